package org.antinode.dynamics.signal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Lowers the rate of a stream by a whole factor, without aliases or phase shift up to 0.4 of the new rate.
 *
 * <p>Output k stands at the time of input k × factor, and appears once 13 further outputs' worth of input has come. The
 * signal is taken as zero before its start, so remove any offset first. A NaN spoils every output that it reaches.
 */
public final class Decimator implements Stateful {
    private final int factor;
    private final double[] taps;
    private double[] pending;

    public Decimator(int factor) {
        if (factor < 1) {
            throw new IllegalArgumentException("The factor must be at least 1, not " + factor);
        }
        this.factor = factor;
        int half = factor == 1 ? 0 : KaiserSinc.HALF_WIDTH * factor - 1;
        taps = new double[2 * half + 1];
        Arrays.setAll(taps, i -> KaiserSinc.at((double) (i - half) / factor) / factor);
        pending = new double[half];
    }

    /** The largest factor that keeps frequencies up to {@code highest}. */
    public static int factorFor(double rate, double highest) {
        return Math.max(1, (int) (Band.USABLE * rate / highest + 1e-9));
    }

    public int factor() {
        return factor;
    }

    /** Takes the next samples, and returns the outputs that they complete. */
    public double[] push(double[] samples) {
        double[] input = Arrays.copyOf(pending, pending.length + samples.length);
        System.arraycopy(samples, 0, input, pending.length, samples.length);
        int count = input.length < taps.length ? 0 : (input.length - taps.length) / factor + 1;
        double[] output = new double[count];
        int half = taps.length / 2;
        for (int k = 0; k < count; k++) {
            int centre = k * factor + half;
            double sum = taps[half] * input[centre];
            for (int i = 1; i <= half; i++) {
                sum += taps[half + i] * (input[centre - i] + input[centre + i]);
            }
            output[k] = sum;
        }
        pending = Arrays.copyOfRange(input, count * factor, input.length);
        return output;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(pending.length);
        Stateful.save(out, pending);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        pending = new double[in.readInt()];
        Stateful.restore(in, pending);
    }
}
