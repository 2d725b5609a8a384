package org.antinode.analytics.stream;

import org.antinode.contracts.kafka.Topics;

/** A zone by its ids, which outlast any reading of its site file. */
record Place(String site, String zone) {
    String key() {
        return Topics.key(site, zone);
    }
}
