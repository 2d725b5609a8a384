package org.antinode.dynamics.modal.tracking;

import java.time.Instant;

/**
 * A lasting change of a track's frequency. Both frequencies are at the baseline's temperature.
 *
 * @param change {@code to / from - 1}
 * @param since the first sighting at the new frequency
 */
public record Shift(int track, double from, double to, double change, Instant since) {}
