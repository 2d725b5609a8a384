package org.antinode.analytics.sensor;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.dynamics.signal.Beat;
import org.antinode.dynamics.signal.UnevenSignal;
import org.jspecify.annotations.Nullable;

/**
 * Lays stamped samples on an even beat. Those that were taken evenly keep their values, and their block follows a line
 * fitted through their stamps, so drift does not add up. Only those that were really taken unevenly are resampled.
 */
final class Grid {
    /** Up to this many lost samples stay in their block as missing ones. More make a gap. */
    private static final int LONGEST_HOLE = 2;

    private static final int ENOUGH_FOR_A_SLOPE = 32;

    /** Stamps that scatter by less than this share of an interval are as good as even. */
    private static final double SMALL_SCATTER = 0.02;

    /** How far a block's rate may leave the mean in order to catch up with the stamps. */
    private static final double MOST_SLEW = 0.02;

    /** The longest, in seconds, that samples can be spread past their stamp. */
    private static final double LONGEST_PACKET = 60;

    /** However wild its stamps, a block stays within so many seconds of them, and cannot take later samples' time. */
    private static final double FURTHEST = 5;

    private static final double LONGEST_INTERVAL = 1;

    private final Stamps samples;
    private final long origin;
    private final double declared;
    private final Beat beat;
    private final double[] times;
    private final long[] slots;

    /** When the next sample of a stream is due, and the rate of its last block. */
    record Position(long due, double rate) {}

    /** Seconds from the origin against the number of a sample. */
    private record Line(double offset, double slope) {
        double at(long slot) {
            return offset + slope * (double) slot;
        }
    }

    /** Takes the declared interval and the one last measured, in seconds, or 0 for one that is unknown. */
    Grid(Stamps samples, double declared, double known) {
        this.samples = samples;
        this.declared = declared;
        origin = samples.time(0);
        double[] stamps = new double[samples.size()];
        Arrays.setAll(stamps, i -> Nanos.toSeconds(samples.time(i) - origin));
        beat = Beat.of(stamps, declared, known);
        times = beat.times();
        slots = beat.slots();
    }

    Beat beat() {
        return beat;
    }

    boolean breaksAt(int index) {
        return beat.missing()[index] > LONGEST_HOLE;
    }

    int endOfStretch(int index) {
        int end = index + 1;
        while (end < times.length && !breaksAt(end)) {
            end++;
        }
        return end;
    }

    /** Where a time can no longer be told for each sample: past a minute under one stamp, or at once with no rate. */
    int endOfPlaceable(int from, int to) {
        int end = from;
        while (end < to
                && (beat.interval() > 0 || end == from)
                && times[end] - Nanos.toSeconds(samples.time(end) - origin) < LONGEST_PACKET) {
            end++;
        }
        return end;
    }

    /** The block for some samples of one stretch, following on from a position if there is one. It may be empty. */
    SampleBlock block(SampleBlock sensor, int from, int to, @Nullable Position position) {
        int begin = from;
        while (begin > 0 && !breaksAt(begin)) {
            begin--;
        }
        int end = endOfStretch(from);
        Line line = fit(begin, end);
        if (!beat.packets() && (beat.scatter() > SMALL_SCATTER * line.slope || tooSlow(line))) {
            int[] real = IntStream.range(begin, end)
                    .filter(i -> !Float.isNaN(samples.value(i)))
                    .toArray();
            double[] values = Arrays.stream(real).mapToDouble(samples::value).toArray();
            UnevenSignal signal = new UnevenSignal(
                    Arrays.stream(real).mapToDouble(i -> times[i]).toArray(), values, line.slope);
            if (real.length > 0
                    && (tooSlow(line) || (real.length >= ENOUGH_FOR_A_SLOPE && signal.followsItsStamps()))) {
                long start = position == null ? origin + Nanos.ofSeconds(times[from]) : position.due;
                double rate = steadyRate(1 / line.slope, position);
                DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
                return sensor.with(start, rate, resampled(signal, range, start, rate, from, to));
            }
        }
        // Samples far off the line show that the rate has been changed, and the past is then no guide.
        return strays(line, from, to)
                ? unchanged(sensor, fit(from, end), from, to, position)
                : unchanged(sensor, line, from, to, position);
    }

    private static boolean tooSlow(Line line) {
        return line.slope > (1 + MOST_SLEW) * LONGEST_INTERVAL;
    }

    /** By least squares, but on the beat's own interval where the samples are too few for a slope. */
    private Line fit(int from, int to) {
        double slot = Arrays.stream(slots, from, to).average().orElseThrow();
        double time = Arrays.stream(times, from, to).average().orElseThrow();
        double both = 0;
        double squares = 0;
        for (int i = from; i < to; i++) {
            double off = (double) slots[i] - slot;
            both += off * (times[i] - time);
            squares += off * off;
        }
        double usual = beat.interval() > 0 ? beat.interval() : LONGEST_INTERVAL;
        double slope = to - from >= ENOUGH_FOR_A_SLOPE && both > 0 ? both / squares : usual;
        return new Line(time - slope * slot, slope);
    }

    /** How far stamps may be from a line that still fits them, in seconds. */
    private double slack(Line line) {
        return Math.min(FURTHEST, 2 * line.slope + 12 * beat.scatter());
    }

    private boolean strays(Line line, int from, int to) {
        long far = IntStream.range(from, to)
                .filter(i -> Math.abs(times[i] - line.at(slots[i])) > slack(line))
                .count();
        return far > (to - from) / 2;
    }

    private SampleBlock unchanged(SampleBlock sensor, Line line, int from, int to, @Nullable Position position) {
        long first = position == null ? slots[from] : slots[from - 1] + 1;
        double[] values = new double[(int) (slots[to - 1] + 1 - first)];
        Arrays.fill(values, Double.NaN);
        for (int i = from; i < to; i++) {
            values[(int) (slots[i] - first)] = samples.value(i);
        }
        double fitted = Math.max(times[from] - FURTHEST, Math.min(times[from] + FURTHEST, line.at(first)));
        long start = origin + Nanos.ofSeconds(fitted);
        if (position != null && Math.abs(Nanos.toSeconds(position.due - start)) <= slack(line)) {
            start = position.due;
        }
        double wanted = (line.at(slots[to - 1] + 1) - Nanos.toSeconds(start - origin)) / values.length;
        double rate = 1 / Math.max((1 - MOST_SLEW) * line.slope, Math.min((1 + MOST_SLEW) * line.slope, wanted));
        double room = times[to - 1] + FURTHEST - Nanos.toSeconds(start - origin);
        rate = Math.max(rate, values.length / Math.max(LONGEST_INTERVAL, room));
        // A round rate that ends the block within a microsecond is the true one, seen through rounded stamps.
        double round = Math.rint(100 * rate) / 100;
        boolean exact = Math.abs(values.length / round - values.length / rate) < 1e-6;
        return sensor.with(start, possible(exact ? round : rate), values);
    }

    /** The rate of the last block or else the declared one, while the mean stays near it. */
    private double steadyRate(double mean, @Nullable Position position) {
        double steady = position == null ? 1 / declared : position.rate;
        return possible(Math.abs(mean / steady - 1) < 2 * MOST_SLEW ? steady : mean);
    }

    private static double possible(double rate) {
        return Math.max((1 - MOST_SLEW) / LONGEST_INTERVAL, Math.min(SampleBlock.HIGHEST_RATE, rate));
    }

    private double[] resampled(
            UnevenSignal signal, DoubleSummaryStatistics range, long start, double rate, int from, int to) {
        double first = Nanos.toSeconds(start - origin);
        double[] values = new double[(int) Math.max(0, Math.floor((times[to - 1] - first) * rate + 1e-6) + 1)];
        for (int k = 0, next = from; k < values.length; k++) {
            double time = first + k / rate;
            while (next < to - 1 && times[next] < time) {
                next++;
            }
            float after = samples.value(next);
            float before = next == 0 || breaksAt(next) ? Float.POSITIVE_INFINITY : samples.value(next - 1);
            if (Float.isNaN(before) || Float.isNaN(after)) {
                values[k] = Double.NaN;
            } else {
                // A clipped signal keeps its plateaus and does not overshoot them, so that it is still seen to clip.
                boolean plateau = before == after && (after == range.getMin() || after == range.getMax());
                values[k] = plateau ? after : Math.max(range.getMin(), Math.min(range.getMax(), signal.at(time)));
            }
        }
        return values;
    }
}
