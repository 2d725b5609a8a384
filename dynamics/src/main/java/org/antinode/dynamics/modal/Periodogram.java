package org.antinode.dynamics.modal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** The energy spectrum of a transient, which needs no window, summed over channels. Frequencies are per sample. */
final class Periodogram {
    /** A transform's tables cost more than running it. The sizes are powers of two, so there are few of them. */
    private static final Map<Integer, DoubleFFT_1D> TRANSFORMS = new ConcurrentHashMap<>();

    private final double[] power;

    /** Pads with zeros to at least {@code padding} times the length. */
    Periodogram(double[][] channels, int padding) {
        int size = 2 * Integer.highestOneBit(padding * channels[0].length - 1);
        DoubleFFT_1D fft = TRANSFORMS.computeIfAbsent(size, DoubleFFT_1D::new);
        power = new double[size / 2];
        for (double[] channel : channels) {
            double[] lines = Arrays.copyOf(channel, size);
            fft.realForward(lines);
            for (int k = 1; k < power.length; k++) {
                power[k] += lines[2 * k] * lines[2 * k] + lines[2 * k + 1] * lines[2 * k + 1];
            }
        }
    }

    /** The spectrum of a steady signal, under a Hann window. */
    static Periodogram tapered(double[] signal) {
        double[] tapered = new double[signal.length];
        // The recurrence for a cosine costs far less than calling it.
        double twice = 2 * Math.cos(2 * Math.PI / signal.length);
        double before = twice / 2;
        double cos = 1;
        for (int t = 0; t < signal.length; t++) {
            tapered[t] = signal[t] * (1 - cos);
            double next = twice * cos - before;
            before = cos;
            cos = next;
        }
        return new Periodogram(new double[][] {tapered}, 1);
    }

    /** The frequencies of the strongest peaks that stand so many times above the lines around them. */
    double[] spikes(double prominence, int most) {
        return IntStream.iterate(6, k -> k + 8 < power.length * 19 / 20, k -> k + 8)
                .map(k -> highestIn(k, k + 8))
                .filter(k -> isSpike(k, prominence))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -power[k]))
                .limit(most)
                .mapToDouble(this::frequency)
                .toArray();
    }

    private int highestIn(int from, int to) {
        int highest = from;
        for (int k = from + 1; k < to; k++) {
            highest = power[k] > power[highest] ? k : highest;
        }
        return highest;
    }

    private boolean isSpike(int line, double prominence) {
        int from = Math.max(1, line - 32);
        int to = Math.min(power.length, line + 33);
        if (highestIn(line - 4, line + 5) != line) {
            return false;
        }
        int dwarfed = 0;
        for (int k = from; k < to; k++) {
            dwarfed += prominence * power[k] < power[line] ? 1 : 0;
        }
        return 2 * dwarfed > to - from;
    }

    /** The frequency of the highest peak among those allowed. */
    OptionalDouble highest(DoublePredicate allowed) {
        int best = 0;
        for (int k = 2; k + 1 < power.length; k++) {
            if (power[k] > power[best] && isPeak(k) && allowed.test(frequency(k))) {
                best = k;
            }
        }
        return best == 0 ? OptionalDouble.empty() : OptionalDouble.of(frequency(best));
    }

    /** Half the relative width, at half its height, of the highest peak within {@code reach} of a frequency. */
    OptionalDouble halfPowerDamping(double near, double reach) {
        OptionalDouble peak = highest(frequency -> Math.abs(frequency - near) <= reach + frequency(1));
        if (peak.isEmpty()) {
            return peak;
        }
        int line = (int) Math.round(peak.getAsDouble() * 2 * power.length);
        double damping = (halfPower(line, 1) - halfPower(line, -1)) / (2 * line);
        return Double.isFinite(damping) ? OptionalDouble.of(damping) : OptionalDouble.empty();
    }

    private double halfPower(int peak, int direction) {
        double half = power[peak] / 2;
        for (int k = peak + direction; k > peak / 2 && k < Math.min(power.length, 3 * peak / 2); k += direction) {
            if (power[k] < half) {
                return k - direction * (half - power[k]) / (power[k - direction] - power[k]);
            }
        }
        return Double.NaN;
    }

    private boolean isPeak(int line) {
        return power[line] > power[line - 1] && power[line] >= power[line + 1];
    }

    private double frequency(int line) {
        return line / (2.0 * power.length);
    }
}
