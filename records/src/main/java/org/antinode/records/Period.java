package org.antinode.records;

import java.time.Instant;
import org.antinode.contracts.BadInputException;

/** A stretch of time that includes its start and not its end. */
public record Period(Instant from, Instant to) {
    public Period {
        if (!from.isBefore(to)) {
            throw new BadInputException("'from' (" + from + ") must be before 'to' (" + to + ").");
        }
    }
}
