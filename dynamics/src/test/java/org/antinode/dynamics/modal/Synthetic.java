package org.antinode.dynamics.modal;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.antinode.dynamics.signal.Band;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/** Simulated signals with known poles. Responses come from transfer functions, so no integrator shifts the truth. */
final class Synthetic {
    private Synthetic() {}

    record Pole(double frequency, double damping) {
        /** The characteristic polynomial at s, with s in Hz. */
        Complex at(Complex s) {
            return s.multiply(s).add(s.multiply(2 * damping * frequency)).add(frequency * frequency);
        }

        /** Acceleration over force, for a unit mass. */
        Complex accelerance(Complex s) {
            return s.multiply(s).divide(at(s));
        }

        /** The ringing of this pole from a given time on. */
        DoubleUnaryOperator ringing(double start, double amplitude) {
            double omega = 2 * Math.PI * frequency;
            return t -> t < start
                    ? 0
                    : amplitude
                            * Math.exp(-damping * omega * (t - start))
                            * Math.cos(omega * Math.sqrt(1 - damping * damping) * (t - start));
        }
    }

    /** A mode with a tuned mass damper of this mass ratio. */
    record Damped(Pole floor, Pole damper, double ratio) {
        private Complex follows(Complex s) {
            return Complex.ONE.subtract(damper.accelerance(s));
        }

        private Complex accelerance(Complex s) {
            Complex squared = s.multiply(s);
            return squared.divide(floor.at(s).add(squared.multiply(follows(s)).multiply(ratio)));
        }

        /** The floor's acceleration and the damper's. */
        double[][] respond(double[] force, double rate) {
            double[] below = filter(force, rate, this::accelerance);
            return new double[][] {below, filter(below, rate, this::follows)};
        }

        /** The roots of the coupled quartic, by frequency. */
        Pole[] poles() {
            double a = floor.frequency * floor.frequency;
            double b = 2 * floor.damping * floor.frequency;
            double c = damper.frequency * damper.frequency;
            double d = 2 * damper.damping * damper.frequency;
            double[] quartic = {a * c, a * d + b * c, a + b * d + c * (1 + ratio), b + d * (1 + ratio), 1};
            return Arrays.stream(new LaguerreSolver(1e-12).solveAllComplex(quartic, 0))
                    .filter(root -> root.getImaginary() > 0)
                    .sorted((one, other) -> Double.compare(one.norm(), other.norm()))
                    .map(root -> new Pole(root.norm(), -root.getReal() / root.norm()))
                    .toArray(Pole[]::new);
        }
    }

    static double[] noise(Random random, double seconds, double rate, double sd) {
        return sampled(seconds, rate, t -> sd * random.nextGaussian());
    }

    static double[] sampled(double seconds, double rate, DoubleUnaryOperator signal) {
        double[] samples = new double[(int) Math.round(seconds * rate)];
        Arrays.setAll(samples, i -> signal.applyAsDouble(i / rate));
        return samples;
    }

    static double[] sine(double seconds, double rate, double frequency, double amplitude) {
        return sampled(seconds, rate, t -> amplitude * Math.sin(2 * Math.PI * frequency * t + 1));
    }

    /** A mode's steady response to a white force, scaled to a root mean square of about 1. */
    static double[] ambient(Random random, double seconds, double rate, Pole pole) {
        double sd = Math.sqrt(2 * pole.damping * rate / (Math.PI * pole.frequency));
        // The transform is circular, so a part of a longer record is taken.
        double[] response = filter(noise(random, 1.25 * seconds, rate, sd), rate, pole::accelerance);
        return Arrays.copyOf(response, (int) Math.round(seconds * rate));
    }

    /** Adds footfalls whose pace wanders by 1 % from second to second. */
    static void addFootfalls(double[] force, Random random, double rate, double start, double seconds, double pace) {
        double phase = 0;
        double wander = 0;
        int count = Math.min((int) (seconds * rate), force.length - (int) (start * rate));
        for (int i = 0; i < count; i++) {
            wander = i % (int) rate == 0 ? 0.01 * random.nextGaussian() : wander;
            phase += 2 * Math.PI * pace * (1 + wander) / rate;
            double envelope = Math.pow(Math.sin(Math.PI * i / count), seconds > 60 ? 0.2 : 1);
            force[(int) (start * rate) + i] += envelope * (6 * Math.sin(phase) + 1.2 * Math.sin(2 * phase + 1));
        }
    }

    static double[] filter(double[] signal, double rate, UnaryOperator<Complex> transfer) {
        int size = 2 * Integer.highestOneBit(signal.length);
        double[] lines = Arrays.copyOf(signal, size);
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        fft.realForward(lines);
        for (int k = 1; k < size / 2; k++) {
            Complex line = transfer.apply(new Complex(0, k * rate / size))
                    .multiply(new Complex(lines[2 * k], lines[2 * k + 1]));
            lines[2 * k] = line.getReal();
            lines[2 * k + 1] = line.getImaginary();
        }
        lines[0] = 0;
        fft.realInverse(lines, true);
        return Arrays.copyOf(lines, signal.length);
    }

    static double[] scaled(double factor, double[] signal) {
        return Arrays.stream(signal).map(value -> factor * value).toArray();
    }

    static double[] sum(double[]... signals) {
        double[] sum = new double[signals[0].length];
        Arrays.setAll(sum, t -> Arrays.stream(signals).mapToDouble(s -> s[t]).sum());
        return sum;
    }

    static ModalResult analyse(double rate, double[]... channels) {
        return analyse(rate, ModalAnalysis.DEFAULT_BAND, channels);
    }

    static ModalResult analyse(double rate, Band band, double[]... channels) {
        ModalAnalysis analysis = new ModalAnalysis(channels.length, rate, band);
        analysis.add(channels);
        return analysis.result();
    }
}
