package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antinode.dynamics.modal.Lines.Sighting;

/**
 * How far to trust each sample of a stretch, from the load that it seems to have been under.
 *
 * <p>An autoregression fitted to the quiet spells undoes the structure, and what it cannot predict stands for the load.
 * A sample weighs the inverse of that load's variance, as maximum likelihood has it, so a blow counts for little and the
 * ringing after it for much. Where the added load is a line, as under walking or dancing, the sample is left out.
 */
final class LoadWeights {
    private static final int BLOCK = 16;
    private static final int LAGS = 24;
    private static final double QUIET_SHARE = 0.05;
    private static final int FEWEST_QUIET_BLOCKS = 12;

    /** A steady load all but never exceeds its mean variance by this factor over three blocks. */
    private static final double LOUD = 2.8;

    /** A block this far below the median is a dropout, not a quiet spell. */
    private static final double DEAD = 1e-8;

    private final Stretch stretch;
    private final double[] signal;
    private final double[] weights;
    private final List<Sighting> footfalls;

    LoadWeights(Stretch stretch, List<Sighting> steady) {
        this.stretch = stretch;
        signal = stretch.samples()[0];
        weights = new double[signal.length];
        double[] level = blockVariances(highPass(signal));
        if (level.length < 2 * FEWEST_QUIET_BLOCKS) {
            double variance = Matrices.dot(signal, signal) / signal.length;
            Arrays.fill(weights, variance > 1e-200 ? 1 / variance : 0);
            footfalls = List.of();
            return;
        }
        double dead = Math.max(1e-200, DEAD * quantile(level, 0, 0.5));
        double[] load = load(level, dead, quiet(level, dead));
        double[] loadLevel = alive(blockVariances(load), level, dead);
        load = load(loadLevel, 0, LOUD * usual(loadLevel));
        loadLevel = alive(blockVariances(load), level, dead);
        double usual = usual(loadLevel);
        boolean[] loud = new boolean[signal.length];
        for (int block = 0; block < level.length; block++) {
            // Steps of four lose little against exact weights, and leave a steady load evenly weighted.
            double steps = Math.max(0, Math.ceil(Math.log(loadLevel[block] / (LOUD * usual)) / Math.log(4)));
            int end = Math.min(signal.length, (block + 1) * BLOCK);
            Arrays.fill(weights, block * BLOCK, end, loadLevel[block] > 0 ? Math.pow(4, -steps) / usual : 0);
            Arrays.fill(loud, block * BLOCK, end, steps > 0);
        }
        footfalls = new ArrayList<>();
        for (Sighting spell : RhythmicSpells.find(signal, load, loud, steady)) {
            for (int t = spell.from(); t < spell.to(); t++) {
                weights[t] = loud[t] ? 0 : weights[t];
            }
            if (steady.stream().noneMatch(line -> SteadyLines.coincide(line, spell))) {
                footfalls.add(spell);
            }
        }
    }

    double[] weights() {
        return weights;
    }

    /** The lines that were too brief to be seen as steady: people passing. */
    List<Sighting> footfalls() {
        return footfalls;
    }

    double usedShare(int from, int to) {
        return (double) Arrays.stream(weights, from, to).filter(w -> w > 0).count() / (to - from);
    }

    /** The least weight in a range. */
    static double least(double[] weights, int from, int to) {
        double least = weights[to - 1];
        for (int t = from; t < to; t += BLOCK) {
            least = Math.min(least, weights[t]);
        }
        return least;
    }

    /** The prediction error, near this octave, of a model fitted to the blocks whose level is within limits. */
    private double[] load(double[] level, double above, double upTo) {
        double[] rows = new double[signal.length];
        for (int t = LAGS; t < signal.length; t++) {
            double here = level[t / BLOCK];
            rows[t - LAGS] = here > above && here <= upTo && stretch.unbroken(t - LAGS, t + 1) ? 1 : 0;
        }
        double[][] sums = new LagMoments(new double[][] {signal}, LAGS + 1).sum(rows, 0, rows.length);
        double[] coefficients = Matrices.transpose(Matrices.solvePositive(
                Matrices.block(sums, 0, LAGS, 0, LAGS), Matrices.block(sums, 0, LAGS, LAGS, 1), 1e-9))[0];
        double[] error = signal.clone();
        double[] lagged = new double[signal.length];
        for (int lag = 0; lag < LAGS; lag++) {
            System.arraycopy(signal, lag, lagged, LAGS, signal.length - LAGS);
            Matrices.addScaled(error, -coefficients[lag], lagged);
        }
        for (int t = 0; t < error.length; t++) {
            // Nothing predicts the first samples after a gap.
            error[t] = stretch.unbroken(t - LAGS, t + 1) ? error[t] : 0;
        }
        return highPass(error);
    }

    private static double[] alive(double[] loadLevel, double[] level, double dead) {
        Arrays.setAll(loadLevel, block -> level[block] > dead ? loadLevel[block] : 0);
        return loadLevel;
    }

    private static double quiet(double[] level, double dead) {
        return quantile(level, dead, Math.max(QUIET_SHARE, (double) FEWEST_QUIET_BLOCKS / level.length));
    }

    /** The mean variance of the quiet load, whose lowest twentieth lies a third below it. */
    private static double usual(double[] loadLevel) {
        return Math.max(1e-200, 1.5 * quiet(loadLevel, 0));
    }

    private static double quantile(double[] values, double above, double share) {
        double[] sorted = Arrays.stream(values).filter(v -> v > above).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }

    /** The mean square of each block together with its two neighbours. */
    private static double[] blockVariances(double[] values) {
        double[] variances = new double[(values.length + BLOCK - 1) / BLOCK];
        for (int block = 0; block < variances.length; block++) {
            int from = Math.max(0, (block - 1) * BLOCK);
            int to = Math.min(values.length, (block + 2) * BLOCK);
            double sum = 0;
            for (int t = from; t < to; t++) {
                sum += values[t] * values[t];
            }
            variances[block] = sum / (to - from);
        }
        return variances;
    }

    /** Two Butterworth sections with their corner under the octave: a load far below it is no reason to lose data. */
    private static double[] highPass(double[] input) {
        double k = Math.tan(Math.PI * 0.6 * Octave.LOW);
        double gain = 1 / (1 + Math.sqrt(2) * k + k * k);
        double a1 = 2 * (k * k - 1) * gain;
        double a2 = (1 - Math.sqrt(2) * k + k * k) * gain;
        double[] output = input.clone();
        for (int section = 0; section < 2; section++) {
            double first = 0;
            double second = 0;
            for (int t = 0; t < output.length; t++) {
                double in = gain * output[t];
                output[t] = in + first;
                first = second - 2 * in - a1 * output[t];
                second = in - a2 * output[t];
            }
        }
        return output;
    }
}
