package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import org.antinode.contracts.event.BlockRules;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.dynamics.signal.Stateful;
import org.jspecify.annotations.Nullable;

/** The rate that a sensor's stamps have shown over about the last minute, whatever rate it declares. */
final class TrueRate implements Stateful {
    private static final double MEMORY_SECONDS = 60;

    /** Less than this is no measure of a rate. */
    private static final double FEWEST_SECONDS = 2;

    private static final double FEWEST_SAMPLES = 32;

    private double samples;
    private double seconds;

    void note(SampleBlock block) {
        double length = block.values().length / block.rate();
        double kept = seconds > 0 && block.hasRateNear(samples / seconds) ? Math.exp(-length / MEMORY_SECONDS) : 0;
        samples = kept * samples + block.values().length;
        seconds = kept * seconds + length;
    }

    /**
     * Whether it is further from a declared rate than a block's may be. Takes the last answer, which stands while there
     * is too little to go by, and until the rate is well back within the limit.
     */
    boolean leaves(@Nullable Double declared, boolean before) {
        if (declared == null || seconds < FEWEST_SECONDS || samples < FEWEST_SAMPLES) {
            return declared != null && before;
        }
        // A block at the very limit is allowed, and rounding must not put it past.
        return Math.abs(samples / seconds / declared - 1) > (before ? 0.9 : 1.0001) * BlockRules.RATE_TOLERANCE;
    }

    /** To four figures. */
    double orElse(double rate) {
        return seconds > 0
                ? new BigDecimal(samples / seconds).round(new MathContext(4)).doubleValue()
                : rate;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(samples);
        out.writeDouble(seconds);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        samples = in.readDouble();
        seconds = in.readDouble();
    }
}
