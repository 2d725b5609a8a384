package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.dynamics.signal.Stateful;

/** The rate that a sensor's stamps have shown over about the last minute, whatever rate it declares. */
final class TrueRate implements Stateful {
    private static final double MEMORY_SECONDS = 60;

    private double samples;
    private double seconds;

    void note(SampleBlock block) {
        double length = block.values().length / block.rate();
        double kept = seconds > 0 && block.hasRateNear(samples / seconds) ? Math.exp(-length / MEMORY_SECONDS) : 0;
        samples = kept * samples + block.values().length;
        seconds = kept * seconds + length;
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
