package org.antinode.records;

import java.time.Duration;
import java.time.Instant;
import org.antinode.contracts.BadInputException;

/** A stretch of time that includes its start and not its end. */
public record Period(Instant from, Instant to) {
    public Period {
        if (!from.isBefore(to)) {
            throw new BadInputException("'from' (" + from + ") must be before 'to' (" + to + ").");
        }
    }

    /** The milliseconds into which it divides to give at most {@code points} of them. */
    long slice(int points) {
        return Math.max(1, (Duration.between(from, to).toMillis() + points - 1) / points);
    }
}
