package org.antinode.dynamics.signal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** A running digital filter. */
public final class Filter implements Stateful {
    /** Far below any signal. A state left to decay past it turns subnormal, and arithmetic on that is very slow. */
    private static final double NEGLIGIBLE = 1e-60;

    private final FilterDesign design;
    private final double[] delays;
    private final double[] history;

    Filter(FilterDesign design) {
        this.design = design;
        delays = new double[2 * design.sections.size()];
        history = new double[design.taps.length - 1];
    }

    /** Filters the next samples, which must be finite, into a new array. */
    public double[] apply(double[] samples) {
        int lead = history.length;
        double[] work = Arrays.copyOf(history, lead + samples.length);
        System.arraycopy(samples, 0, work, lead, samples.length);
        for (int s = 0; s < design.sections.size(); s++) {
            Biquad section = design.sections.get(s);
            double first = delays[2 * s];
            double second = delays[2 * s + 1];
            for (int i = lead; i < work.length; i++) {
                double in = work[i];
                double out = section.b0() * in + first;
                first = section.b1() * in - section.a1() * out + second;
                second = section.b2() * in - section.a2() * out;
                work[i] = out;
            }
            delays[2 * s] = Math.abs(first) < NEGLIGIBLE ? 0 : first;
            delays[2 * s + 1] = Math.abs(second) < NEGLIGIBLE ? 0 : second;
        }
        System.arraycopy(work, samples.length, history, 0, lead);
        double[] filtered = new double[samples.length];
        // A tap at a time, so that no sum waits for the one before it.
        for (int k = 0; k <= lead; k++) {
            double tap = design.taps[k];
            for (int i = 0; i < filtered.length; i++) {
                filtered[i] += tap * work[i + lead - k];
            }
        }
        return filtered;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        Stateful.save(out, delays);
        Stateful.save(out, history);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        Stateful.restore(in, delays);
        Stateful.restore(in, history);
    }
}
