package org.antinode.analytics.alert;

import java.util.List;
import org.antinode.contracts.event.Alert;

/** A watch's next state, and the alerts that changed on the way there. */
public record Step<S>(S state, List<Alert> alerts) {}
