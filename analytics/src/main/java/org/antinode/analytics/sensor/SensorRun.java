package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SensorState;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.units.AccelerationUnit;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.comfort.CriterionMeter;
import org.antinode.dynamics.comfort.LevelMeter;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.dynamics.signal.Decimator;
import org.antinode.dynamics.signal.OffsetRemover;
import org.antinode.dynamics.signal.Stateful;
import org.jspecify.annotations.Nullable;

/**
 * Measures one unbroken stretch of a sensor's samples. The stream processors and {@code analyze} both measure through
 * this class, which is why they give the same numbers.
 */
public final class SensorRun implements Stateful {

    private final SensorPlan plan;
    private final String layout;
    private final long longestGap;
    private final double rate;
    private final OffsetRemover offsets;
    private final LevelMeter levels;
    private final @Nullable CriterionMeter criterion;
    private final SignalCheck check;
    private final Decimator decimator;
    private long end;

    /** Samples taken in, less those that the trace has accounted for. */
    private long traceLag;

    /**
     * What a block gave.
     *
     * @param rows its levels, cut at whole seconds
     * @param centred its samples without their offset
     * @param trace those samples at the rate for structural analysis, with NaN where the sensor was faulty
     */
    public record Output(List<LevelRow> rows, double[] centred, SampleBlock trace) {}

    public SensorRun(SensorPlan plan, double sampleRate) {
        this.plan = plan;
        // Sensors whose clocks differ by a hair then share one filter design.
        rate = new BigDecimal(sampleRate).round(new MathContext(4)).doubleValue();
        Timescale timescale = plan.timescale(rate);
        layout = plan.layout(rate);
        longestGap = Nanos.ofSeconds(timescale.leadIn());
        offsets = new OffsetRemover(timescale.offsetCorner(), rate);
        levels = new LevelMeter(plan.weighting(), rate);
        Criterion rule = plan.criterion();
        criterion = rule != null && CriterionMeter.canJudge(rule, plan.axis(), rate)
                ? new CriterionMeter(rule, plan.axis(), rate)
                : null;
        check = new SignalCheck(rate);
        decimator = new Decimator(timescale.decimation(rate));
    }

    /** Looks ahead at the first samples to find the offset. They must then be measured like any others. */
    public void prime(double[] leadIn) {
        offsets.prime(leadIn);
    }

    /** Measures the next block, which must follow on from the last. */
    public Output measure(SampleBlock block, DoseLedger doses) {
        double[] raw = block.samples();
        double[] centred = offsets.apply(raw);
        double[] believed = bridged(centred);
        List<LevelRow> rows = new ArrayList<>();
        for (int from = 0, to; from < raw.length; from = to) {
            long second = Math.floorDiv(block.timeOf(from) + 100, Nanos.SECOND);
            // The small allowances keep a sample that is due on the second from falling before it by rounding.
            double next = Nanos.toSeconds((second + 1) * Nanos.SECOND - 100 - block.start()) * block.rate();
            to = (int) Math.max(from + 1, Math.min(raw.length, Math.ceil(next)));
            if (check.clips(raw, from, to) || check.stuck()) {
                Arrays.fill(believed, from, to, Double.NaN);
            }
            LevelRow row =
                    measure(Instant.ofEpochSecond(second), Arrays.copyOfRange(centred, from, to), block.rate(), doses);
            if (row.levels().samples() > 0) {
                rows.add(row);
            }
        }
        double[] trace = decimator.push(believed);
        long traceStart = block.start() - Nanos.ofSeconds((double) traceLag / block.rate());
        traceLag += raw.length - (long) trace.length * decimator.factor();
        end = block.end();
        return new Output(rows, centred, block.with(traceStart, block.rate() / decimator.factor(), trace));
    }

    /** A copy with one or two missing samples drawn in as a straight line, which harms a mode far less than a break would. */
    private static double[] bridged(double[] samples) {
        double[] whole = samples.clone();
        int last = -1;
        for (int i = 0; i < whole.length; i++) {
            if (!Double.isNaN(whole[i])) {
                for (int missing = last + 1; last >= 0 && i - last <= 3 && missing < i; missing++) {
                    whole[missing] = whole[last] + (whole[i] - whole[last]) * (missing - last) / (i - last);
                }
                last = i;
            }
        }
        return whole;
    }

    private LevelRow measure(Instant second, double[] centred, double blockRate, DoseLedger doses) {
        Levels measured = levels.measure(centred, 1 / blockRate);
        SensorStatus.Dose dose = doses.add(second, measured);
        Reading reading = criterion == null ? null : criterion.read(centred, measured, dose.vdv(), dose.night());
        // A stuck sensor would read as comfortable, and one that reads many g at rest would raise false alarms. One
        // that is clipped or
        // in the wrong unit reads low, so it can show an exceedance and never comfort.
        boolean believed =
                reading != null && !check.stuck() && !overReads() && (reading.exceeds() || state() == SensorState.OK);
        return new LevelRow(second, measured, believed ? reading : null);
    }

    private boolean overReads() {
        return Math.abs(offset()) > 2 * AccelerationUnit.STANDARD_GRAVITY;
    }

    public SensorState state() {
        // Gravity sent in g but declared in m/s² reads 1. A horizontal sensor reads that from a slight tilt.
        boolean underReads = plan.axis().vertical() && Math.abs(Math.abs(offset()) - 1) < 0.08;
        SensorState signal = check.state();
        return signal == SensorState.OK && (underReads || overReads()) ? SensorState.WRONG_UNIT : signal;
    }

    public double offset() {
        return offsets.offset();
    }

    /** The rate that its filters were made for. */
    public double rate() {
        return rate;
    }

    /** See {@link SensorPlan#layout}. */
    String layout() {
        return layout;
    }

    /** When its next sample is due. */
    public long end() {
        return end;
    }

    /** Gaps up to this long, in nanoseconds, are coasted over as missing samples. A longer one needs a new run. */
    public long longestGap() {
        return longestGap;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(end);
        out.writeLong(traceLag);
        for (Stateful part : parts()) {
            part.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        end = in.readLong();
        traceLag = in.readLong();
        for (Stateful part : parts()) {
            part.restore(in);
        }
    }

    private List<Stateful> parts() {
        return criterion == null
                ? List.of(offsets, levels, check, decimator)
                : List.of(offsets, levels, check, decimator, criterion);
    }
}
