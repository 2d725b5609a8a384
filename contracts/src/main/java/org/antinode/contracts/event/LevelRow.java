package org.antinode.contracts.event;

import java.time.Instant;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The levels of one sensor over the second, minute or longer that begins at {@code time}.
 *
 * @param reading the worst reading against the zone's criterion; absent where the sensor is not judged or was faulty
 */
public record LevelRow(
        Instant time, Levels levels, @Nullable Reading reading) {
    /** Adds more samples of the same stretch. */
    public LevelRow plus(LevelRow other) {
        return new LevelRow(time, levels.plus(other.levels), Reading.worse(reading, other.reading));
    }

    public LevelRow at(Instant otherTime) {
        return new LevelRow(otherTime, levels, reading);
    }
}
