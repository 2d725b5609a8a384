package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * A least-squares fit of decaying sines and a straight line to several channels. The channels share the exponents,
 * which are per sample. For given exponents the amplitudes are linear, so only the exponents are searched (variable
 * projection, with Kaufman's Jacobian).
 */
final class DampedSines {
    private static final double RIDGE = 1e-13;
    private static final int TREND = 2;

    private final double[][] data;
    private final List<Complex> exponents;
    private final double[][] basis;
    private final double[][] basisGram;
    private final double[][] amplitudes;
    private final double[][] residual;
    private final double misfit;

    DampedSines(double[][] data, List<Complex> exponents) {
        this.data = data;
        this.exponents = List.copyOf(exponents);
        int length = data[0].length;
        basis = new double[TREND + 2 * exponents.size()][length];
        Arrays.fill(basis[0], 1);
        fillRamp(basis[1]);
        for (int mode = 0; mode < exponents.size(); mode++) {
            fillSine(exponents.get(mode), basis[TREND + 2 * mode], basis[TREND + 2 * mode + 1]);
        }
        basisGram = Matrices.gram(basis);
        amplitudes = amplitudesOf(data);
        residual = without(data, amplitudes);
        misfit = energy(residual);
    }

    private static void fillRamp(double[] ramp) {
        double length = ramp.length;
        double twice = 0;
        for (int t = 0; t < ramp.length; t++, twice += 2) {
            ramp[t] = twice / length - 1;
        }
    }

    private static void fillSine(Complex exponent, double[] cos, double[] sin) {
        Complex step = exponent.exp();
        double stepRe = step.getReal();
        double stepIm = step.getImaginary();
        // Stopping early also keeps clear of subnormal numbers, which are slow.
        int alive = (int) Math.ceil(Math.min(cos.length, 30 / Math.max(1e-9, -exponent.getReal())));
        double re = 1;
        double im = 0;
        cos[0] = 1;
        for (int t = 1; t < alive; t++) {
            double next = re * stepRe - im * stepIm;
            im = im * stepRe + re * stepIm;
            re = next;
            cos[t] = re;
            sin[t] = im;
        }
    }

    static double energy(double[][] channels) {
        return Arrays.stream(channels).mapToDouble(x -> Matrices.dot(x, x)).sum();
    }

    List<Complex> exponents() {
        return exponents;
    }

    double[][] residual() {
        return residual;
    }

    double misfit() {
        return misfit;
    }

    DampedSines with(Complex exponent) {
        List<Complex> more = new ArrayList<>(exponents);
        more.add(exponent);
        return new DampedSines(data, more);
    }

    /** The complex amplitude of one sine in each channel. */
    ComplexVector shape(int mode) {
        return shapeIn(amplitudes, mode);
    }

    /** One sine as it appears in each channel. */
    double[][] component(int mode) {
        ComplexVector shape = shape(mode);
        double[][] pair = Arrays.copyOfRange(basis, TREND + 2 * mode, TREND + 2 * mode + 2);
        double[][] component = new double[data.length][];
        Arrays.setAll(component, i -> Matrices.combine(new double[] {shape.re()[i], -shape.im()[i]}, pair));
        return component;
    }

    /** Levenberg–Marquardt steps to the nearest minimum. */
    DampedSines refined() {
        DampedSines best = this;
        double caution = 1e-3;
        for (int iteration = 0; iteration < 30; iteration++) {
            Sensitivity sensitivity = best.new Sensitivity();
            DampedSines next = best;
            for (; next.misfit >= best.misfit && caution < 1e3; caution *= 10) {
                next = best.moved(sensitivity.exponentErrors(best.residual, caution));
            }
            caution /= 100;
            if (next.misfit > best.misfit * (1 - 1e-4)) {
                return next.misfit < best.misfit ? next : best;
            }
            best = next;
        }
        return best;
    }

    private DampedSines moved(List<Complex> steps) {
        List<Complex> moved = new ArrayList<>();
        for (int mode = 0; mode < exponents.size(); mode++) {
            Complex exponent = exponents.get(mode).add(steps.get(mode));
            boolean possible = exponent.getReal() < 1.0 / data[0].length
                    && exponent.getImaginary() > -exponent.getReal()
                    && exponent.getImaginary() > 0
                    && exponent.getImaginary() < Math.PI;
            moved.add(possible ? exponent : exponents.get(mode));
        }
        return new DampedSines(data, moved);
    }

    private static ComplexVector shapeIn(double[][] amplitudes, int mode) {
        return new ComplexVector(
                Arrays.stream(amplitudes).mapToDouble(a -> a[TREND + 2 * mode]).toArray(),
                Arrays.stream(amplitudes)
                        .mapToDouble(a -> -a[TREND + 2 * mode + 1])
                        .toArray());
    }

    private double[][] amplitudesOf(double[][] signals) {
        double[][] products =
                Arrays.stream(signals).map(x -> Matrices.times(basis, x)).toArray(double[][]::new);
        return Matrices.transpose(Matrices.solvePositive(basisGram, Matrices.transpose(products), RIDGE));
    }

    private double[][] without(double[][] signals, double[][] parts) {
        double[][] rest = Matrices.copy(signals);
        for (int i = 0; i < rest.length; i++) {
            Matrices.addCombination(rest[i], -1, parts[i], basis);
        }
        return rest;
    }

    /** How the fit answers, to first order, a disturbance added to the data. */
    final class Sensitivity {
        /** The time derivatives' part that the amplitudes cannot absorb. */
        private final double[][] slopes;

        /** For each channel, how each exponent's two parts combine those slopes. */
        private final double[][][] mixes = new double[data.length][][];

        private final double[][] normal;

        Sensitivity() {
            int size = 2 * exponents.size();
            double[][] ramps = new double[size][data[0].length];
            for (int k = 0; k < size; k++) {
                for (int t = 0; t < ramps[k].length; t++) {
                    ramps[k][t] = t * basis[TREND + k][t];
                }
            }
            slopes = without(ramps, amplitudesOf(ramps));
            double[][] gram = Matrices.gram(slopes);
            normal = new double[size][size];
            for (int channel = 0; channel < data.length; channel++) {
                double[][] mix = new double[size][size];
                for (int k = 0; k < size; k += 2) {
                    double cos = amplitudes[channel][TREND + k];
                    double sin = amplitudes[channel][TREND + k + 1];
                    mix[k][k] = cos;
                    mix[k][k + 1] = sin;
                    mix[k + 1][k] = sin;
                    mix[k + 1][k + 1] = -cos;
                }
                mixes[channel] = mix;
                Matrices.add(normal, Matrices.times(Matrices.times(mix, gram), Matrices.transpose(mix)));
            }
        }

        /** The change of each exponent. A {@code caution} above zero shortens the step, as Marquardt did. */
        List<Complex> exponentErrors(double[][] disturbance, double caution) {
            double[] gradient = new double[normal.length];
            for (int channel = 0; channel < data.length; channel++) {
                Matrices.addScaled(
                        gradient, 1, Matrices.times(mixes[channel], Matrices.times(slopes, disturbance[channel])));
            }
            double[][] damped = Matrices.copy(normal);
            for (int k = 0; k < damped.length; k++) {
                damped[k][k] *= 1 + caution;
            }
            double[][] step = Matrices.solvePositive(damped, Matrices.transpose(new double[][] {gradient}), RIDGE);
            List<Complex> errors = new ArrayList<>();
            for (int k = 0; k < step.length; k += 2) {
                errors.add(new Complex(step[k][0], step[k + 1][0]));
            }
            return errors;
        }

        /** The change of each sine's shape. */
        List<ComplexVector> shapeErrors(double[][] disturbance) {
            double[][] parts = amplitudesOf(disturbance);
            List<ComplexVector> errors = new ArrayList<>();
            for (int mode = 0; mode < exponents.size(); mode++) {
                errors.add(shapeIn(parts, mode));
            }
            return errors;
        }
    }
}
