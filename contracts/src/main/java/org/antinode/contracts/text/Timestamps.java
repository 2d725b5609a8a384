package org.antinode.contracts.text;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Reads a date and time with an offset, in the spellings of ISO 8601 and RFC 3339 that programs write. */
@API(status = API.Status.INTERNAL)
public final class Timestamps {
    private static final Pattern OTHER_SPELLING = Pattern.compile(
            "(?i)(\\d{4})-?(\\d\\d)-?(\\d\\d)[T ](\\d\\d):?(\\d\\d):?(\\d\\d)(?:[.,](\\d{1,9})\\d*)? ?(?:Z|UTC|GMT|([+-]\\d\\d):?(\\d\\d)?(?: UTC)?)");

    private Timestamps() {}

    /** Raises {@link DateTimeParseException} for anything else. A time with no offset could be in any zone, so it is one of those. */
    public static Instant parse(String text) {
        Matcher parts = OTHER_SPELLING.matcher(text);
        if (!parts.matches()) {
            return OffsetDateTime.parse(text).toInstant();
        }
        String offset =
                parts.group(8) == null ? "Z" : parts.group(8) + ":" + Objects.requireNonNullElse(parts.group(9), "00");
        return OffsetDateTime.parse(parts.group(1) + "-" + parts.group(2) + "-" + parts.group(3) + "T" + parts.group(4)
                        + ":" + parts.group(5) + ":" + parts.group(6) + "."
                        + Objects.requireNonNullElse(parts.group(7), "0") + offset)
                .toInstant();
    }
}
