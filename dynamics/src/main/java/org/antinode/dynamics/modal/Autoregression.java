package org.antinode.dynamics.modal;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A least-squares prediction of each sample of a stretch's first channel from those before it. */
final class Autoregression {
    /** A multiple of four. */
    private static final int LAGS = 24;

    private final Stretch stretch;
    private final double[] signal;

    /** Oldest sample first. */
    private final double[] coefficients;

    private final DoubleSummaryStatistics range;

    /** Takes the weight of each sample. */
    Autoregression(Stretch stretch, IntToDoubleFunction weight) {
        this.stretch = stretch;
        signal = stretch.samples()[0];
        double[] rows = new double[signal.length];
        for (int t = LAGS; t < signal.length; t++) {
            rows[t - LAGS] = stretch.unbroken(t - LAGS, t + 1) ? weight.applyAsDouble(t) : 0;
        }
        double[][] sums = new LagMoments(new double[][] {signal}, LAGS + 1).sum(rows, 0, rows.length);
        coefficients = Matrices.transpose(Matrices.solvePositive(
                Matrices.block(sums, 0, LAGS, 0, LAGS), Matrices.block(sums, 0, LAGS, LAGS, 1), 1e-9))[0];
        range = IntStream.rangeClosed(5, 40)
                .mapToDouble(k -> spectrum(k / 100.0))
                .summaryStatistics();
    }

    /** What the model does not predict; zero just after a gap, where it cannot try. */
    double[] errors() {
        double[] errors = signal.clone();
        for (int lag = 0; lag < LAGS; lag += 4) {
            subtractFourLags(errors, signal, lag);
        }
        for (int t = 0; t < errors.length; t++) {
            errors[t] = stretch.unbroken(t - LAGS, t + 1) ? errors[t] : 0;
        }
        return errors;
    }

    private void subtractFourLags(double[] errors, double[] samples, int lag) {
        double p = coefficients[lag];
        double q = coefficients[lag + 1];
        double r = coefficients[lag + 2];
        double s = coefficients[lag + 3];
        for (int t = LAGS, i = lag; t < errors.length; t++, i++) {
            errors[t] = errors[t] - p * samples[i] - q * samples[i + 1] - r * samples[i + 2] - s * samples[i + 3];
        }
    }

    /** Whether the model's spectrum is far from flat, and above its floor at this frequency in cycles a sample. */
    boolean risesAboveNoise(double frequency) {
        return range.getMax() > 20 * range.getMin() && spectrum(frequency) > 4 * range.getMin();
    }

    private double spectrum(double frequency) {
        double re = 1;
        double im = 0;
        for (int lag = 1; lag <= LAGS; lag++) {
            re -= coefficients[LAGS - lag] * Math.cos(2 * Math.PI * frequency * lag);
            im += coefficients[LAGS - lag] * Math.sin(2 * Math.PI * frequency * lag);
        }
        return 1 / (re * re + im * im);
    }
}
