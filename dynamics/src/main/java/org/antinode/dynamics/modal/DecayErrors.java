package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/**
 * The uncertainty of a decay's fit. The textbook covariance takes the residual to be white, but ambient vibration rings
 * at the very frequencies being fitted, and hides in the fit. So real disturbances are put through the fit instead: the
 * vibration before the blow, and the residual both slid along and piece by piece. The worst of the three is stated.
 */
final class DecayErrors {
    private static final int TRIALS = 24;

    private record Trial(List<Complex> exponents, List<ComplexVector> shapes) {}

    private final DampedSines sines;
    private final double[][] quiet;
    private final DampedSines.Sensitivity sensitivity;
    private final List<List<Trial>> kinds = new ArrayList<>();

    DecayErrors(DampedSines sines, double[][] quiet) {
        this.sines = sines;
        this.quiet = quiet;
        sensitivity = sines.new Sensitivity();
        double[][] residual =
                Arrays.stream(sines.residual()).map(sines.domain()::toSamples).toArray(double[][]::new);
        kinds.add(slid(residual));
        kinds.add(pieces(residual));
        if (quiet[0].length > 0) {
            kinds.add(slid(quiet));
        }
    }

    /** {@code modelError} is the least standard deviation, as a part of the damping. */
    Mode mode(int index, double rate, boolean confirmed, double modelError) {
        Complex exponent = sines.exponents().get(index);
        double frequency = exponent.norm() * rate / (2 * Math.PI);
        ToDoubleFunction<Trial> ofFrequency =
                trial -> trial.exponents().get(index).divide(exponent).getReal();
        ToDoubleFunction<Trial> ofDamping =
                trial -> trial.exponents().get(index).divide(exponent).getImaginary();
        // A disturbance's phase is chance, and it moves frequency and damping alike: pooling them steadies both.
        double relative = widening(exponent)
                * Math.sqrt(kinds.stream()
                        .mapToDouble(
                                trials -> (sumOfSquares(trials, ofFrequency) + sumOfSquares(trials, ofDamping)) / 2)
                        .max()
                        .orElseThrow());
        ComplexVector shape = sines.shape(index);
        List<Double> shapeSd = kinds.stream()
                .map(trials -> shape.realShapeSd(
                        trials.stream().map(trial -> trial.shapes().get(index)).toList()))
                .max(Comparator.comparingDouble(Collections::max))
                .orElseThrow();
        // The filters are flat to one part in ten thousand, which bounds what even a noiseless decay can tell.
        double damping = -exponent.getReal() / exponent.norm();
        double sd = Math.max(relative, Math.max(1e-4, modelError) * Math.abs(damping));
        return new Mode(
                frequency,
                sd * frequency,
                damping,
                sd,
                shape.realShape(),
                shapeSd,
                shape.complexity(),
                1,
                confirmed,
                Mode.Source.DECAY,
                shape.largestNorm()
                        * effectiveEnvelope(-exponent.getReal(), sines.domain().samples()));
    }

    /**
     * The part of its first amplitude at which a decay has the fitted frequency and damping, if they change in
     * proportion to amplitude. Least squares takes the slope of the log envelope with weights of the envelope squared,
     * so this is the slope of the envelope's integral under those weights.
     */
    private static double effectiveEnvelope(double decayRate, int length) {
        double step = Math.exp(-decayRate);
        double envelope = 1;
        double integral = 0;
        double weights = 0;
        double time = 0;
        double timeSquared = 0;
        double level = 0;
        double product = 0;
        for (int t = 0; t < length && envelope > 1e-6; t++) {
            double weight = envelope * envelope;
            weights += weight;
            time += weight * t;
            timeSquared += weight * t * t;
            level += weight * integral;
            product += weight * t * integral;
            integral += envelope * (1 + step) / 2;
            envelope *= step;
        }
        return (weights * product - time * level) / (weights * timeSquared - time * time);
    }

    /**
     * Allows for judging the disturbance from a sample of it. If the mode itself was ringing before the blow, that sample
     * is only so many of its time constants long.
     */
    private double widening(Complex exponent) {
        int period = (int) Math.round(2 * Math.PI / exponent.getImaginary());
        double repeated = 0;
        for (double[] channel : quiet) {
            for (int t = period; t < channel.length; t++) {
                repeated += channel[t] * channel[t - period];
            }
        }
        boolean rang = repeated > 0.2 * DampedSines.energy(quiet);
        return rang ? 1.2 + 1 / Math.max(1, Math.abs(exponent.getReal()) * quiet[0].length) : 1.1;
    }

    private static double sumOfSquares(List<Trial> trials, ToDoubleFunction<Trial> error) {
        return trials.stream().mapToDouble(error).map(e -> e * e).sum();
    }

    /** A record slid round in a ring, and scaled so that the trials' squares add up to their mean. */
    private List<Trial> slid(double[][] noise) {
        List<Trial> trials = new ArrayList<>();
        int period = noise[0].length;
        double[][] disturbance = new double[noise.length][sines.domain().samples()];
        double scale = 1 / Math.sqrt(TRIALS);
        for (int trial = 0; trial < TRIALS; trial++) {
            for (int channel = 0; channel < noise.length; channel++) {
                for (int t = 0, source = trial * period / TRIALS; t < disturbance[channel].length; t++) {
                    disturbance[channel][t] = scale * noise[channel][source];
                    source = source + 1 == period ? 0 : source + 1;
                }
            }
            trials.add(trial(disturbance));
        }
        return trials;
    }

    private List<Trial> pieces(double[][] residual) {
        List<Trial> trials = new ArrayList<>();
        int length = residual[0].length;
        for (int piece = 0; piece < TRIALS; piece++) {
            int from = piece * length / TRIALS;
            double[][] disturbance = new double[residual.length][length];
            for (int channel = 0; channel < residual.length; channel++) {
                System.arraycopy(
                        residual[channel], from, disturbance[channel], from, (piece + 1) * length / TRIALS - from);
            }
            trials.add(trial(disturbance));
        }
        return trials;
    }

    private Trial trial(double[][] samples) {
        double[][] disturbance =
                Arrays.stream(samples).map(sines.domain()::fromSamples).toArray(double[][]::new);
        return new Trial(sensitivity.exponentErrors(disturbance, 0), sensitivity.shapeErrors(disturbance));
    }
}
