package org.antinode.records;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.records.Table.Column;
import org.antinode.records.Table.Content;
import org.jspecify.annotations.Nullable;

/** A damper's health, whose points are diagnoses. */
final class DamperDiagnoses extends Quantity<DamperDiagnoses.Sum> {
    /** The longest that a diagnosis is taken to stand, in milliseconds. */
    static final long STANDS = Duration.ofDays(1).toMillis();

    private static final List<Column> FIGURES = Table.columns(
            Column.of(Content.REAL, "frequency", "frequency_sd", "damping", "damping_sd", "floor_frequency"),
            Column.of(
                    Content.REAL, "floor_damping", "effective_damping", "effectiveness", "effectiveness_sd", "stroke"));

    static final DamperDiagnoses HEALTH = new DamperDiagnoses();

    /**
     * Some diagnoses.
     *
     * @param millisIn the time in each state between the {@code first} one's time and the {@code last}
     */
    record Sum(
            long diagnoses,
            long first,
            @Nullable Row last,
            Map<DamperState, Long> millisIn,
            @Nullable Spread[] figures) {}

    private DamperDiagnoses() {
        super(
                "damper_health",
                "damper",
                false,
                Table.columns(Column.of(Content.TEXT, "state"), FIGURES),
                Table.columns(Column.of(Content.INTEGER, "diagnoses"), Column.of(Content.BYTES, "summary")));
    }

    static Point point(DamperRecord found) {
        return Point.of(Row.of(
                Document.millis(found.time()),
                0,
                found.state().name(),
                found.frequency(),
                found.frequencySd(),
                found.damping(),
                found.dampingSd(),
                found.floorFrequency(),
                found.floorDamping(),
                found.effectiveDamping(),
                found.effectiveness(),
                found.effectivenessSd(),
                found.stroke()));
    }

    static DamperRecord diagnosis(Row row) {
        return new DamperRecord(
                row.instant(),
                state(row),
                row.optional(1),
                row.optional(2),
                row.optional(3),
                row.optional(4),
                row.optional(5),
                row.optional(6),
                row.optional(7),
                row.optional(8),
                row.optional(9),
                row.optional(10));
    }

    static DamperState state(Row row) {
        return DamperState.valueOf(requireNonNull(row.text(0)));
    }

    /** Takes the time in each state, which also depends on the diagnoses before and after. */
    static DamperSummary published(Sum sum, Map<DamperState, Long> millisIn) {
        Map<DamperState, Double> seconds = new EnumMap<>(DamperState.class);
        millisIn.forEach((state, millis) -> seconds.put(state, millis / 1000.0));
        @Nullable Spread[] of = sum.figures;
        DamperRecord last = sum.last == null ? null : diagnosis(sum.last);
        return new DamperSummary(
                sum.diagnoses, seconds, last, of[0], of[1], of[2], of[3], of[4], of[5], of[6], of[7], of[8], of[9]);
    }

    @Override
    Sum none() {
        return new Sum(0, 0, null, Map.of(), new Spread[FIGURES.size()]);
    }

    @Override
    Sum summarise(Point point) {
        @Nullable Spread[] figures = new Spread[FIGURES.size()];
        for (int i = 0; i < figures.length; i++) {
            figures[i] = Spread.of(point.only().optional(i + 1));
        }
        return new Sum(1, point.time(), point.only(), Map.of(), figures);
    }

    @Override
    Sum plus(Sum earlier, Sum later) {
        if (earlier.last == null || later.last == null) {
            return earlier.last == null ? later : earlier;
        }
        if (later.first < earlier.first) {
            return plus(later, earlier);
        }
        Map<DamperState, Long> millisIn = new EnumMap<>(DamperState.class);
        millisIn.putAll(earlier.millisIn);
        // Late diagnoses that fall among pruned ones add no time: it has been given to those already.
        long between = later.first - earlier.last.time();
        if (between > 0) {
            millisIn.merge(state(earlier.last), Math.min(between, STANDS), Long::sum);
            later.millisIn.forEach((state, millis) -> millisIn.merge(state, millis, Long::sum));
        } else if (later.last.time() > earlier.last.time()) {
            millisIn.merge(state(earlier.last), later.last.time() - earlier.last.time(), Long::sum);
        }
        @Nullable Spread[] figures = new Spread[FIGURES.size()];
        for (int i = 0; i < figures.length; i++) {
            figures[i] = Spread.plus(earlier.figures[i], later.figures[i]);
        }
        Row last = later.last.time() > earlier.last.time() ? later.last : earlier.last;
        return new Sum(earlier.diagnoses + later.diagnoses, earlier.first, last, millisIn, figures);
    }

    @Override
    @Nullable
    Object[] columns(Sum sum) {
        Packer out = new Packer();
        out.integer(sum.first);
        out.rows(sum.last == null ? List.of() : List.of(sum.last));
        out.count(sum.millisIn.size());
        sum.millisIn.forEach((state, millis) -> {
            out.text(state.name());
            out.integer(millis);
        });
        for (Spread figure : sum.figures) {
            out.spread(figure);
        }
        return new Object[] {sum.diagnoses, out.packed()};
    }

    @Override
    Sum summary(Row row) {
        ByteBuffer in = ByteBuffer.wrap(requireNonNull(row.bytes(1)));
        long first = in.getLong();
        List<Row> last = Packer.rows(in);
        Map<DamperState, Long> millisIn = new EnumMap<>(DamperState.class);
        for (int left = in.getInt(); left > 0; left--) {
            millisIn.put(DamperState.valueOf(Packer.text(in)), in.getLong());
        }
        @Nullable Spread[] figures = new Spread[FIGURES.size()];
        for (int i = 0; i < figures.length; i++) {
            figures[i] = Packer.spread(in);
        }
        return new Sum(row.integer(0), first, last.isEmpty() ? null : last.get(0), millisIn, figures);
    }
}
