package org.antinode.dashboard.history;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.comfort.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The records keep a reading's limit, but not its measure. So a reading whose limit is not the present criterion's has
 * no known unit, and only its share of that limit may be shown.
 */
final class EarlierCriterion {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH);

    private EarlierCriterion() {}

    static boolean judged(@Nullable Reading reading, Criterion present) {
        return reading != null && !present.sets(reading.limit());
    }

    /** A sentence to follow another. Takes the end of the last such reading's step. */
    static String words(Instant until, ZoneId zone) {
        return " The criterion has changed: readings up to about "
                + DAY.format(until.minusSeconds(1).atZone(zone))
                + " were judged by an earlier one, and are given only as a share of the limit then in force.";
    }
}
