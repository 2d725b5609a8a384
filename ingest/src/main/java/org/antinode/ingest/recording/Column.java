package org.antinode.ingest.recording;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.antinode.contracts.text.Wording;
import org.antinode.ingest.recording.Cells.Kind;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table, as its first rows show it.
 *
 * @param index from 0
 * @param kind what most of its cells are
 * @param numbers its first cells, with NaN for those that are not numbers
 * @param unreadable one of its cells that is text, if over a tenth are
 * @param cycles whether it goes round a few values from row to row, as the name of a sensor would
 */
record Column(
        int index,
        Heading heading,
        Kind kind,
        double[] numbers,
        @Nullable String unreadable,
        boolean cycles) {
    /** Gathers a column's first cells. */
    static final class Survey {
        private final DoubleStream.Builder numbers = DoubleStream.builder();
        private final Map<Kind, Integer> kinds = new EnumMap<>(Kind.class);
        private final Set<String> distinct = new HashSet<>();
        private @Nullable String firstText;
        private String previous = "";
        private int changes;

        void add(Kind kind, double number, String text) {
            numbers.add(number);
            kinds.merge(kind, 1, Integer::sum);
            firstText = firstText == null && kind == Kind.TEXT ? text : firstText;
            distinct.add(text);
            changes += text.equals(previous) ? 0 : 1;
            previous = text;
        }

        Column column(int index, Heading heading) {
            double[] all = numbers.build().toArray();
            Kind commonest = kinds.entrySet().stream()
                    .filter(count -> count.getKey().isValue() || count.getKey() == Kind.TEXT)
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(Kind.EMPTY);
            boolean unreadable = kinds.getOrDefault(Kind.TEXT, 0) > Math.max(2, all.length / 10);
            boolean cycles = 4 * distinct.size() <= all.length
                    && 3 * changes > all.length
                    && distinct.size() > 1
                    && !distinct.contains("");
            return new Column(index, heading, commonest, all, unreadable ? firstText : null, cycles);
        }
    }

    String id() {
        return heading.name().isEmpty() ? "column-" + (index + 1) : heading.name();
    }

    /** Whether it holds numbers, or nothing so far, or text that was meant to be numbers. */
    boolean couldBeNumeric() {
        return kind == Kind.TEXT
                ? unreadable != null && unreadable.matches("\\D{0,9}\\d+[.,]\\d.*|-?\\d+ .*")
                : kind != Kind.DATE;
    }

    boolean isWhole() {
        return kind == Kind.NUMBER && Arrays.stream(numbers).noneMatch(value -> Math.abs(value % 1) > 0);
    }

    /** For messages: its position and its heading. */
    @Override
    public String toString() {
        return (index + 1) + (heading.text().isEmpty() ? "" : " " + Wording.quote(heading.text()));
    }
}
