package org.antinode.dashboard.evidence;

import java.time.Instant;
import java.util.List;
import org.antinode.contracts.event.Entry;
import org.jspecify.annotations.Nullable;

/** What a look at an alert or a complaint has given, and when to look again if it is not finished. */
record Progress(List<Entry> entries, @Nullable Instant again) {

    static Progress waitUntil(Instant time) {
        return new Progress(List.of(), time);
    }
}
