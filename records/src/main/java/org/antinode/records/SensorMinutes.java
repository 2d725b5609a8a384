package org.antinode.records;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antinode.contracts.event.LevelRow;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.records.Table.Column;
import org.antinode.records.Table.Content;
import org.jspecify.annotations.Nullable;

/** A sensor's levels, whose points are minutes. */
final class SensorMinutes extends Quantity<LevelSummary> {
    private static final List<Column> MINUTE = Table.columns(
            Column.of(Content.INTEGER, "samples"),
            Column.of(Content.REAL, "seconds", "peak", "squares", "weighted_squares", "weighted_fourths"),
            Column.of(Content.REAL, "mtvv", "mtvv_exponential", "reading", "reading_limit"));

    static final SensorMinutes LEVELS = new SensorMinutes();

    private SensorMinutes() {
        super(
                "levels",
                "sensor",
                false,
                MINUTE,
                Table.columns(MINUTE, Column.of(Content.REAL, "seconds_judged", "seconds_over")));
    }

    Point point(LevelRow minute) {
        if (!(minute.levels().seconds() >= 0 && Double.isFinite(minute.levels().seconds()))) {
            throw RecordsException.refusal("The levels of " + minute.time() + " last for "
                    + minute.levels().seconds() + " s, so nothing can be made of them");
        }
        @Nullable Object[] values = columns(new LevelSummary(minute.levels(), minute.reading(), 0, 0));
        return Point.of(Row.of(Document.millis(minute.time()), 0, Arrays.copyOf(values, MINUTE.size())));
    }

    @Override
    LevelSummary none() {
        return LevelSummary.NONE;
    }

    @Override
    LevelSummary summarise(Point point) {
        return minute(point.only());
    }

    static LevelSummary minute(Row row) {
        Levels levels = levels(row);
        Reading reading = reading(row);
        return new LevelSummary(
                levels,
                reading,
                reading == null ? 0 : levels.seconds(),
                reading != null && reading.exceeds() ? levels.seconds() : 0);
    }

    @Override
    LevelSummary plus(LevelSummary earlier, LevelSummary later) {
        return earlier.plus(later);
    }

    @Override
    @Nullable
    Object[] columns(LevelSummary summary) {
        Levels levels = summary.levels();
        Reading worst = summary.worst();
        return new @Nullable Object[] {
            levels.samples(),
            levels.seconds(),
            levels.peak(),
            levels.squares(),
            levels.weightedSquares(),
            levels.weightedFourths(),
            levels.mtvv(),
            levels.mtvvExponential(),
            worst == null ? null : worst.value(),
            worst == null ? null : worst.limit(),
            summary.secondsJudged(),
            summary.secondsOver()
        };
    }

    @Override
    LevelSummary summary(Row row) {
        return new LevelSummary(levels(row), reading(row), row.real(10), row.real(11));
    }

    /** The figures that people read, from a row of any tier. One whose sum was left out is left out too. */
    static Map<String, Double> plain(Row row) {
        Levels levels = levels(row);
        Reading reading = reading(row);
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("rms", row.optional(3) == null ? Double.NaN : levels.rms());
        figures.put("weighted_rms", row.optional(4) == null ? Double.NaN : levels.weightedRms());
        figures.put("vdv", row.optional(5) == null ? Double.NaN : levels.vdv());
        figures.put("ratio", reading == null ? Double.NaN : reading.ratio());
        figures.values().removeIf(value -> !Double.isFinite(value));
        return figures;
    }

    private static Levels levels(Row row) {
        return new Levels(
                row.integer(0),
                row.real(1),
                row.real(2),
                row.real(3),
                row.real(4),
                row.real(5),
                row.real(6),
                row.real(7));
    }

    private static @Nullable Reading reading(Row row) {
        Double value = row.optional(8);
        Double limit = row.optional(9);
        return value == null || limit == null ? null : new Reading(value, limit);
    }

    /** A minute only ever gains samples. One with fewer is an old event read again, or a processor without its state. */
    @Override
    boolean replaces(Point point, Point stored) {
        return point.only().integer(0) >= stored.only().integer(0);
    }

    /** A rate that does not divide a minute leaves a whole one short by up to a sample. */
    @Override
    double shortfall(Point point) {
        double seconds = point.only().real(1);
        double missing = 60 - seconds;
        return missing > 0.99 * seconds / Math.max(1, point.only().integer(0)) ? missing : 0;
    }
}
