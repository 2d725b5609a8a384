package org.antinode.ingest.recording;

import java.util.Arrays;
import org.antinode.contracts.text.Wording;

/**
 * One column of a table, as its first rows show it.
 *
 * @param index from 0
 * @param kind what most of its cells are
 * @param numbers its first cells, with NaN for those that are not numbers
 */
record Column(int index, Heading heading, Cells.Kind kind, double[] numbers) {
    String id() {
        return heading.name().isEmpty() ? "column-" + (index + 1) : heading.name();
    }

    /** Whether it holds numbers, or nothing so far. */
    boolean couldBeNumeric() {
        return kind != Cells.Kind.TEXT && kind != Cells.Kind.DATE;
    }

    boolean isWhole() {
        return kind == Cells.Kind.NUMBER && Arrays.stream(numbers).noneMatch(value -> Math.abs(value % 1) > 0);
    }

    /** For messages: its position and its heading. */
    @Override
    public String toString() {
        return (index + 1) + (heading.text().isEmpty() ? "" : " " + Wording.quote(heading.text()));
    }
}
