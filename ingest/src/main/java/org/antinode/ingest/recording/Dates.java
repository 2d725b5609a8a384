package org.antinode.ingest.recording;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns one column's dates and times of day into seconds, row after row. */
final class Dates {
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final String MONTH = "(?:" + String.join("|", MONTHS) + ")[a-z]{0,6}";
    private static final String DAY = "(?:[a-z]{3},? )?(?<day>\\d{4}[-/.年]\\d{1,2}[-/.月]\\d{1,2}日?|\\d{8}(?=T)"
            + "|\\d{1,2}[-/.]\\d{1,2}[-/.](?:\\d{4}|\\d{2})|\\d{1,2}[- /]" + MONTH + "[- /](?:\\d{4}|\\d{2})|" + MONTH
            + " \\d{1,2},? \\d{4})";
    private static final Pattern DAY_ALONE = Pattern.compile(DAY, Pattern.CASE_INSENSITIVE);
    private static final Pattern STAMP = Pattern.compile(
            "(?:" + DAY + "(?:T|_|-|,? +))?(?<hour>\\d{1,2}):(?<minute>\\d{2})(?::(?<second>\\d{2}))?"
                    + "(?<fraction>[.,:]\\d{1,20})?(?<suffix>(?:\\h?(?<half>[ap])m)?"
                    + " ?(?<zone>[a-z]{1,4})?(?<offset>[+-]\\d{2}(?::?\\d{2})?)?)",
            Pattern.CASE_INSENSITIVE);

    static final String ORDER_ADVICE = "Say which with --date-order dmy or --date-order mdy.";

    /** Hours from UTC of the abbreviations that mean one thing. CST, IST and BST mean several. */
    private static final Map<String, Integer> ZONES = Map.of(
            "Z|UTC?|GMT|WET", 0,
            "CET|MEZ|WEST", 1,
            "CEST|MESZ|EET", 2,
            "EEST", 3,
            "JST|KST", 9,
            "EDT", -4,
            "EST|CDT", -5,
            "MDT", -6,
            "MST|PDT", -7,
            "PST", -8);

    private final ZoneId localZone;
    private final @Nullable DateOrder givenOrder;

    /** The latest stamp if the day comes first, and if the month does. An order that has proved impossible is NaN. */
    private final double[] latest = new double[2];

    private double seconds = Double.NaN;
    private double wraps;
    private boolean dated;
    private boolean local;
    private boolean ambiguous;

    /** All of the latest stamp but its seconds. Most rows change nothing else, and need no parsing. */
    private String prefix = "";

    private String suffix = "";
    private double minute;

    Dates(ReadOptions options) {
        localZone = options.zone();
        givenOrder = options.dateOrder();
    }

    static String name(ZoneId zone) {
        return zone.getId().equals("Z") ? "UTC" : zone.getId();
    }

    static boolean recognises(String text) {
        return STAMP.matcher(text).matches() || isDay(text);
    }

    static boolean isDay(String text) {
        return DAY_ALONE.matcher(text).matches();
    }

    /** Whether the seconds so far count from 1970. If not, only their differences mean anything. */
    boolean dated() {
        return dated && !ambiguous;
    }

    /** Whether the first stamp's day could be its month. */
    boolean ambiguous() {
        return ambiguous;
    }

    /** Whether a date has come with no offset from UTC. */
    boolean local() {
        return local;
    }

    /** NaN if the text is no stamp. */
    double read(String text) {
        int end = text.length() - suffix.length();
        if (!prefix.isEmpty() && end >= prefix.length() + 2 && text.startsWith(prefix) && text.endsWith(suffix)) {
            double withinMinute = secondsIn(text, prefix.length(), end);
            if (withinMinute < 61) {
                return minute + withinMinute;
            }
        }
        Matcher stamp = STAMP.matcher(text);
        if (!stamp.matches()) {
            return Double.NaN;
        }
        boolean hasSeconds = stamp.group("second") != null;
        // A spreadsheet shows a stamp as 59:59.9, and saves what it shows.
        boolean minutesFirst = !hasSeconds && stamp.group("fraction") != null && stamp.group("day") == null;
        int from = stamp.start(minutesFirst ? "minute" : "second");
        double withinMinute = from < 0 ? 0 : secondsIn(text, from, stamp.start("suffix"));
        int hour = Integer.parseInt(stamp.group("hour"));
        if (stamp.group("half") != null) {
            hour = hour % 12 + (stamp.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        int minutes = minutesFirst ? hour : 60 * hour + Integer.parseInt(stamp.group("minute"));
        double whole = stamp.group("day") == null
                ? unwrap(60.0 * minutes, minutesFirst ? 3600 : 86_400)
                : onDay(stamp, minutes);
        if (!Double.isNaN(whole)) {
            prefix = text.substring(0, Math.max(0, from));
            suffix = stamp.group("suffix");
            minute = whole;
        }
        return whole + withinMinute;
    }

    /** Two digits and any fraction. After a colon, the fraction is a count of milliseconds. */
    private static double secondsIn(String text, int from, int to) {
        double value = 0;
        double divisor = 1;
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            if (i == from + 2 ? ".,:".indexOf(c) < 0 : c < '0' || c > '9') {
                return Double.NaN;
            }
            if (i != from + 2) {
                value = 10 * value + (c - '0');
                divisor *= i > from + 2 ? 10 : 1;
            }
        }
        if (to > from + 2 && text.charAt(from + 2) == ':' && divisor < 1000) {
            return Math.floor(value / divisor) + value % divisor / 1000;
        }
        return value / divisor;
    }

    private double unwrap(double clock, double turn) {
        if (clock + wraps < seconds - 0.95 * turn) {
            wraps += turn;
        }
        seconds = clock + wraps;
        return seconds;
    }

    /** Follows both orders of day and month, and moves on by the smaller step, so that midnight is no leap of a month. */
    private double onDay(Matcher stamp, int minutes) {
        double[] now = new double[2];
        for (int order = 0; order < 2; order++) {
            try {
                now[order] = epochSeconds(
                        day(stamp.group("day"), order == 1).atStartOfDay().plusMinutes(minutes), stamp, latest[order]);
            } catch (DateTimeException e) {
                now[order] = Double.NaN;
            }
        }
        if (Double.isNaN(now[0]) && Double.isNaN(now[1])) {
            return Double.NaN;
        }
        double dayFirst = now[0] - latest[0];
        double monthFirst = now[1] - latest[1];
        double step = Double.isNaN(dayFirst) || Math.abs(monthFirst) < Math.abs(dayFirst) ? monthFirst : dayFirst;
        if (!dated || Double.isNaN(step)) {
            ambiguous |= !dated && Math.abs(now[0] - now[1]) > 0;
            seconds = Double.isNaN(now[0]) ? now[1] : now[0];
        } else {
            seconds += step;
        }
        dated = true;
        System.arraycopy(now, 0, latest, 0, 2);
        return seconds;
    }

    private double epochSeconds(LocalDateTime time, Matcher stamp, double before) {
        ZoneOffset offset = offset(stamp);
        if (offset != null) {
            return (double) time.toEpochSecond(offset);
        }
        local = true;
        // When the clocks go back, an hour comes twice: take the one that follows on.
        ZonedDateTime zoned = time.atZone(localZone);
        double earlier = (double) zoned.withEarlierOffsetAtOverlap().toEpochSecond();
        double later = (double) zoned.withLaterOffsetAtOverlap().toEpochSecond();
        return dated && Math.abs(later - before) < Math.abs(earlier - before) ? later : earlier;
    }

    private static @Nullable ZoneOffset offset(Matcher stamp) {
        if (stamp.group("offset") != null) {
            return ZoneOffset.of(stamp.group("offset"));
        }
        String zone = stamp.group("zone");
        return ZONES.entrySet().stream()
                .filter(known -> zone != null && zone.toUpperCase(Locale.ROOT).matches(known.getKey()))
                .map(known -> ZoneOffset.ofHours(known.getValue()))
                .findFirst()
                .orElse(null);
    }

    private LocalDate day(String text, boolean monthFirst) {
        String[] parts =
                text.replaceFirst("^(\\d{4})(\\d{2})(\\d{2})$", "$1-$2-$3").split("[^0-9A-Za-z]+", -1);
        if (parts[0].matches("\\d{4}") || (givenOrder == DateOrder.YMD && parts[0].length() == 2)) {
            return LocalDate.of(year(parts[0]), month(parts[1]), Integer.parseInt(parts[2]));
        }
        int year = year(parts[2]);
        // Those who write dates with dots put the day first.
        boolean swapped = givenOrder == null ? monthFirst && !text.contains(".") : givenOrder == DateOrder.MDY;
        return parts[0].length() > 2 || (swapped && parts[1].length() <= 2)
                ? LocalDate.of(year, month(parts[0]), Integer.parseInt(parts[1]))
                : LocalDate.of(year, month(parts[1]), Integer.parseInt(parts[0]));
    }

    private static int year(String text) {
        return Integer.parseInt(text) + (text.length() == 2 ? 2000 : 0);
    }

    private static int month(String text) {
        return text.length() <= 2
                ? Integer.parseInt(text)
                : MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1;
    }
}
