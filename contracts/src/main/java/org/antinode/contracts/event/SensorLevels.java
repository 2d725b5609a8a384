package org.antinode.contracts.event;

import java.util.ArrayList;
import java.util.List;

/**
 * New levels of one sensor. Each row holds all that is known of its second or minute, so it replaces any earlier row for
 * that time, and reading an event twice is harmless.
 */
public record SensorLevels(String site, String zone, String sensor, List<LevelRow> seconds, List<LevelRow> minutes)
        implements Event {
    private static final int MOST_ROWS = 600;

    /** The same rows in events that each fit a Kafka record. One block of a slow sensor can span hours. */
    public List<SensorLevels> inParts() {
        List<SensorLevels> parts = new ArrayList<>();
        for (int from = 0; from < Math.max(seconds.size(), minutes.size()); from += MOST_ROWS) {
            parts.add(new SensorLevels(site, zone, sensor, part(seconds, from), part(minutes, from)));
        }
        return parts;
    }

    private static List<LevelRow> part(List<LevelRow> rows, int from) {
        return rows.subList(Math.min(from, rows.size()), Math.min(from + MOST_ROWS, rows.size()));
    }
}
