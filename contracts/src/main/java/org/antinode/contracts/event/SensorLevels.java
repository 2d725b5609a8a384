package org.antinode.contracts.event;

import java.util.List;

/**
 * New levels of one sensor. Each row holds all that is known of its second or minute, so it replaces any earlier row for
 * that time, and reading an event twice is harmless.
 */
public record SensorLevels(String site, String zone, String sensor, List<LevelRow> seconds, List<LevelRow> minutes)
        implements Event {}
