package org.antinode.records;

import java.time.Instant;
import org.antinode.contracts.BadInputException;

/** A stretch of time that includes its start and not its end. */
public record Period(Instant from, Instant to) {
    /** Every time that a record can have. */
    public static final Period ALWAYS = new Period(Instant.EPOCH, Instant.parse("2200-01-01T00:00:00Z"));

    public Period {
        if (!from.isBefore(to)) {
            throw new BadInputException("'from' (" + from + ") must be before 'to' (" + to + ").");
        }
    }
}
