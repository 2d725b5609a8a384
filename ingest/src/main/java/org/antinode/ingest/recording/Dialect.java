package org.antinode.ingest.recording;

import java.util.List;
import java.util.regex.Pattern;

/**
 * How a file separates its cells and writes its numbers.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param grouping the mark that separates thousands in this file, or {@link #NONE}; any other is a decimal mark
 */
record Dialect(char separator, char grouping) {
    static final char NONE = 0;

    /** In order of preference. One column is read as if by semicolons, which split no number. */
    private static final char[] SEPARATORS = {'\t', ';', '|', ',', ' '};

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([,;|\t ])\"?[,;\t ]*");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}");
    private static final Pattern HALF_A_NUMBER = Pattern.compile("(-0|-?\\d+(?=,0\\d)),\\d+([eE][+-]?\\d+)?");
    private static final int SAMPLE = 200;

    /** The dialect in which most of the digits in a file's first lines belong to a number or a date. */
    static Dialect of(List<String> head) {
        List<String> sample = head.subList(Math.max(0, head.size() - SAMPLE), head.size());
        var declared = DECLARED.matcher(head.get(0));
        char best = declared.matches() ? declared.group(1).charAt(0) : NONE;
        double bestScore = best == NONE ? 0 : score(sample, best);
        for (char separator : SEPARATORS) {
            double score = score(sample, separator);
            if (score > 1.05 * bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        if (best == ',' && isOneColumnOfDecimalCommas(head)) {
            best = ';';
        } else if (best == NONE || score(sample, NONE) > 1.05 * bestScore) {
            best = ';';
        }
        return new Dialect(best, grouping(head, best));
    }

    String separatorName() {
        return switch (separator) {
            case '\t' -> "tabs";
            case ';' -> "semicolons";
            case '|' -> "bars";
            case ',' -> "commas";
            default -> "spaces";
        };
    }

    /** Whether a number could as well have a thousands separator as a decimal mark. */
    static boolean couldBeGrouped(String number) {
        return GROUPED.matcher(number).matches();
    }

    private static double score(List<String> lines, char separator) {
        Cells cells = new Cells(new Dialect(separator, NONE));
        long digits = 0;
        for (String line : lines) {
            cells.split(line);
            if (cells.isComment() || (cells.count() < 2 && separator != NONE)) {
                continue;
            }
            for (int i = 0; i < cells.count(); i++) {
                if (cells.kind(i).isValue()) {
                    digits += cells.text(i).chars().filter(Character::isDigit).count();
                }
            }
        }
        return digits;
    }

    /** Lines such as {@code -0,25} or {@code 9,081}, which no program writes for two whole numbers. */
    private static boolean isOneColumnOfDecimalCommas(List<String> head) {
        List<String> numeric = head.stream()
                .map(String::strip)
                .filter(line -> line.matches("[+-]?\\d[\\d.,eE+ -]*"))
                .toList();
        if (!numeric.stream().allMatch(line -> line.matches("[+-]?\\d+(,\\d+)?([eE][+-]?\\d+)?"))) {
            return false;
        }
        // A counter in the first column would give as many whole parts as lines.
        long wholeParts =
                numeric.stream().map(line -> line.split(",", -1)[0]).distinct().count();
        boolean twoNames = head.stream().anyMatch(line -> line.matches("[^,:=]*\\p{L}[^,:=]*,[^,:=]*\\p{L}[^,:=]*"));
        return numeric.stream().anyMatch(line -> line.startsWith("-0,"))
                || (!twoNames
                        && wholeParts < numeric.size()
                        && numeric.stream()
                                .anyMatch(line -> HALF_A_NUMBER.matcher(line).matches()));
    }

    /** A mark separates thousands only if the other is plainly the decimal mark, and this one never is. */
    private static char grouping(List<String> head, char separator) {
        Cells cells = new Cells(new Dialect(separator, NONE));
        boolean point = false;
        boolean comma = false;
        for (String line : head) {
            cells.split(line);
            for (int i = 0; i < cells.count() && !cells.isComment() && cells.kind(0) != Cells.Kind.TEXT; i++) {
                String text = cells.text(i);
                int lastPoint = text.lastIndexOf('.');
                int lastComma = text.lastIndexOf(',');
                boolean news = (lastPoint > lastComma && !point) || (lastComma > lastPoint && !comma);
                if (news && !Double.isNaN(cells.number(i)) && !couldBeGrouped(text)) {
                    point |= lastPoint > lastComma;
                    comma |= lastComma > lastPoint;
                }
            }
        }
        return point == comma ? NONE : point ? ',' : '.';
    }
}
