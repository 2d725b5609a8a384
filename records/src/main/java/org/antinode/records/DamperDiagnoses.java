package org.antinode.records;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.antinode.dynamics.damper.Assessment.Cause;
import org.antinode.dynamics.damper.Assessment.Verdict;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.records.Table.Column;
import org.antinode.records.Table.Content;
import org.jspecify.annotations.Nullable;

/** A damper's health, whose points are diagnoses. */
final class DamperDiagnoses extends Quantity<DamperDiagnoses.Sum> {
    /** The longest that a diagnosis is taken to stand, in milliseconds. */
    static final long STANDS = Duration.ofDays(1).toMillis();

    /** A row holds the state, then these, then the verdict and the cause. */
    private static final List<Column> FIGURES = Table.columns(
            Column.of(Content.REAL, "frequency", "frequency_sd", "damping", "damping_sd", "floor_frequency"),
            Column.of(
                    Content.REAL, "floor_damping", "effective_damping", "effectiveness", "effectiveness_sd", "stroke"),
            Column.of(Content.REAL, "peak_stroke", "level", "temperature"));

    /** Rows and summaries that were stored without an assessment end after this many figures. */
    private static final int FIRST_FIGURES = 10;

    private static final int VERDICT = FIGURES.size() + 1;
    private static final int CAUSE = VERDICT + 1;

    /** The figures that a passing condition would spoil. */
    private static final Set<String> OF_EFFECT = Set.of("effective_damping", "effectiveness", "effectiveness_sd");

    static final DamperDiagnoses HEALTH = new DamperDiagnoses();

    /**
     * Some diagnoses. Those that {@link DamperRecord#leavesStanding leave an earlier one standing} are neither the first nor the last.
     *
     * @param millisIn the time with each finding between the {@code first} one's time and the {@code last}
     * @param newest the latest of any kind
     */
    record Sum(
            long diagnoses,
            long first,
            @Nullable Row last,
            Map<DamperFinding, Long> millisIn,
            @Nullable Spread[] figures,
            @Nullable Row newest) {}

    private DamperDiagnoses() {
        super(
                "damper_health",
                "damper",
                false,
                Table.columns(Column.of(Content.TEXT, "state"), FIGURES, Column.of(Content.TEXT, "verdict", "cause")),
                Table.columns(Column.of(Content.INTEGER, "diagnoses"), Column.of(Content.BYTES, "summary")));
    }

    static Point point(DamperRecord found) {
        Cause cause = found.cause();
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
                found.stroke(),
                found.peakStroke(),
                found.level(),
                found.temperature(),
                found.verdict().name(),
                cause == null ? null : cause.name()));
    }

    static DamperRecord diagnosis(Row stored) {
        Row row = widened(stored);
        DamperState state = DamperState.valueOf(requireNonNull(row.text(0)));
        String verdict = row.text(VERDICT);
        String cause = row.text(CAUSE);
        DamperFinding implied = DamperFinding.of(state);
        return new DamperRecord(
                row.instant(),
                state,
                row.optional(1),
                row.optional(2),
                row.optional(3),
                row.optional(4),
                row.optional(5),
                row.optional(6),
                row.optional(7),
                row.optional(8),
                row.optional(9),
                row.optional(10),
                row.optional(11),
                row.optional(12),
                row.optional(13),
                verdict == null ? implied.verdict() : Verdict.valueOf(verdict),
                verdict == null ? implied.fault() : cause == null ? null : Cause.valueOf(cause));
    }

    private static Row widened(Row row) {
        return new Row(row.time(), row.ordinal(), Arrays.copyOf(row.values(), CAUSE + 1));
    }

    /** Takes the time with each finding, which also depends on the diagnoses before and after. */
    static DamperSummary published(Sum sum, Map<DamperFinding, Long> millisIn) {
        Map<DamperState, Double> seconds = new EnumMap<>(DamperState.class);
        byState(millisIn).forEach((state, millis) -> seconds.put(state, millis / 1000.0));
        Map<Cause, Double> atFault = new EnumMap<>(Cause.class);
        long sound = 0;
        for (Map.Entry<DamperFinding, Long> each : millisIn.entrySet()) {
            Cause fault = each.getKey().fault();
            sound += each.getKey().verdict() == Verdict.SOUND ? each.getValue() : 0;
            if (fault != null) {
                atFault.merge(fault, each.getValue() / 1000.0, Double::sum);
            }
        }
        @Nullable Spread[] of = sum.figures;
        DamperRecord last = sum.last == null ? null : diagnosis(sum.last);
        return new DamperSummary(
                sum.diagnoses,
                seconds,
                last,
                of[0],
                of[1],
                of[2],
                of[3],
                of[4],
                of[5],
                of[6],
                of[7],
                of[8],
                of[9],
                of[10],
                of[11],
                of[12],
                sound / 1000.0,
                atFault);
    }

    private static Map<DamperState, Long> byState(Map<DamperFinding, Long> millisIn) {
        Map<DamperState, Long> byState = new EnumMap<>(DamperState.class);
        millisIn.forEach((finding, millis) -> byState.merge(finding.state(), millis, Long::sum));
        return byState;
    }

    @Override
    Sum none() {
        return new Sum(0, 0, null, Map.of(), new Spread[FIGURES.size()], null);
    }

    @Override
    Sum summarise(Point point) {
        Row row = widened(point.only());
        DamperRecord found = diagnosis(row);
        @Nullable Spread[] figures = new Spread[FIGURES.size()];
        for (int i = 0; i < figures.length; i++) {
            boolean counts =
                    found.representative() || !OF_EFFECT.contains(FIGURES.get(i).name());
            figures[i] = counts ? Spread.of(row.optional(i + 1)) : null;
        }
        return found.leavesStanding()
                ? new Sum(1, 0, null, Map.of(), figures, row)
                : new Sum(1, point.time(), row, Map.of(), figures, row);
    }

    @Override
    Sum plus(Sum earlier, Sum later) {
        if (earlier.last != null && later.last != null && later.first < earlier.first) {
            return plus(later, earlier);
        }
        @Nullable Spread[] figures = new Spread[FIGURES.size()];
        for (int i = 0; i < figures.length; i++) {
            figures[i] = Spread.plus(earlier.figures[i], later.figures[i]);
        }
        return new Sum(
                earlier.diagnoses + later.diagnoses,
                earlier.last == null ? later.first : earlier.first,
                latest(earlier.last, later.last),
                millisIn(earlier, later),
                figures,
                latest(earlier.newest, later.newest));
    }

    private static Map<DamperFinding, Long> millisIn(Sum earlier, Sum later) {
        if (earlier.last == null || later.last == null) {
            return earlier.last == null ? later.millisIn : earlier.millisIn;
        }
        Map<DamperFinding, Long> millisIn = new HashMap<>(earlier.millisIn);
        // Late diagnoses that fall among pruned ones add no time: it has been given to those already.
        long between = later.first - earlier.last.time();
        if (between > 0) {
            millisIn.merge(DamperFinding.of(earlier.last), Math.min(between, STANDS), Long::sum);
            later.millisIn.forEach((finding, millis) -> millisIn.merge(finding, millis, Long::sum));
        } else if (later.last.time() > earlier.last.time()) {
            millisIn.merge(DamperFinding.of(earlier.last), later.last.time() - earlier.last.time(), Long::sum);
        }
        return millisIn;
    }

    private static @Nullable Row latest(@Nullable Row one, @Nullable Row other) {
        return one == null || (other != null && other.time() > one.time()) ? other : one;
    }

    /** What concerns the assessment comes last, so that a summary without it is read by the same steps. */
    @Override
    @Nullable
    Object[] columns(Sum sum) {
        Packer out = new Packer();
        out.integer(sum.first);
        out.rows(sum.last == null ? List.of() : List.of(sum.last));
        pack(out, byState(sum.millisIn), DamperState::name);
        for (Spread figure : sum.figures) {
            out.spread(figure);
        }
        out.rows(sum.newest == null || sum.newest.equals(sum.last) ? List.of() : List.of(sum.newest));
        pack(out, sum.millisIn, DamperFinding::encode);
        return new Object[] {sum.diagnoses, out.packed()};
    }

    private static <K> void pack(Packer out, Map<K, Long> millisIn, Function<K, String> name) {
        Map<String, Long> sorted = new TreeMap<>();
        millisIn.forEach((key, millis) -> sorted.put(name.apply(key), millis));
        out.count(sorted.size());
        sorted.forEach((key, millis) -> {
            out.text(key);
            out.integer(millis);
        });
    }

    private static Map<DamperFinding, Long> unpack(ByteBuffer in, Function<String, DamperFinding> finding) {
        Map<DamperFinding, Long> millisIn = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            millisIn.put(finding.apply(Packer.text(in)), in.getLong());
        }
        return millisIn;
    }

    @Override
    Sum summary(Row row) {
        ByteBuffer in = ByteBuffer.wrap(requireNonNull(row.bytes(1)));
        long first = in.getLong();
        Row last = Packer.rows(in).stream()
                .findFirst()
                .map(DamperDiagnoses::widened)
                .orElse(null);
        Map<DamperFinding, Long> byState = unpack(in, name -> DamperFinding.of(DamperState.valueOf(name)));
        @Nullable Spread[] figures = new Spread[FIGURES.size()];
        for (int i = 0; i < figures.length && (i < FIRST_FIGURES || in.hasRemaining()); i++) {
            figures[i] = Packer.spread(in);
        }
        if (!in.hasRemaining()) {
            return new Sum(row.integer(0), first, last, byState, figures, last);
        }
        Row newest = Packer.rows(in).stream().findFirst().orElse(last);
        return new Sum(row.integer(0), first, last, unpack(in, DamperFinding::decode), figures, newest);
    }
}
