package org.antinode.dynamics.damper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antinode.dynamics.signal.WindowedFft;

/**
 * Picks the stretches in which the load has a smooth spectrum: ambient vibration and free decays. People put passing
 * lines into the spectrogram, and the times at which one stands out from the background are left out. No model is
 * used, so the choice cannot favour one. Lines that never stop are part of the background, and are left to the fit.
 */
final class QuietStretches {
    private static final int FRAME_CYCLES = 16;
    /** The cells that are watched, from a quarter of the mode's frequency: a pace shows best at its fundamental. */
    private static final int LOWEST = 4;

    private static final int HIGHEST = 24;
    /** A cell of noise exceeds its mean by this factor once in e¹² times. */
    private static final double LINE = 12;
    /** A line that has been seen is followed until it falls to this. */
    private static final double FADING = 3;

    private static final int SHORTEST_CYCLES = 14;
    private static final int SHORTEST_DECAY = 5;

    private final List<double[]> runs;
    private final double perCycle;
    private final int frame;
    private final int hop;
    private final int cells;
    /** By run, frame and cell. */
    private final double[][][] power;

    private final boolean[][] driven;

    private QuietStretches(List<double[]> runs, double perCycle) {
        this.runs = runs;
        this.perCycle = perCycle;
        hop = (int) Math.round(FRAME_CYCLES * perCycle / 4);
        frame = 4 * hop;
        cells = Math.min(HIGHEST, frame / 2 - 1) - LOWEST + 1;
        WindowedFft fft = new WindowedFft(frame, 1);
        power = new double[runs.size()][][];
        driven = new boolean[runs.size()][];
        for (int r = 0; r < power.length; r++) {
            power[r] = new double[Math.max(0, runs.get(r).length / hop - 3)][cells];
            driven[r] = new boolean[power[r].length];
            for (int t = 0; t < power[r].length; t++) {
                double[] lines = fft.transform(runs.get(r), t * hop);
                Arrays.setAll(power[r][t], c -> square(lines[2 * (LOWEST + c)]) + square(lines[2 * (LOWEST + c) + 1]));
            }
        }
    }

    /** Takes the length of an impact in cycles. */
    static List<Stretch> of(List<double[]> runs, double perCycle, double contact) {
        QuietStretches finder = new QuietStretches(runs, perCycle);
        for (int pass = 0; pass < 4; pass++) {
            double[] background = finder.background(pass == 0);
            for (int r = 0; r < runs.size() && background.length > 0; r++) {
                finder.driven[r] = finder.markLines(finder.power[r], background);
            }
        }
        List<Stretch> stretches = new ArrayList<>();
        for (int r = 0; r < runs.size(); r++) {
            finder.cut(r, contact, stretches);
        }
        return stretches;
    }

    /** The mean spectrum of the frames not yet marked, from a low quantile at first since people may fill most. */
    private double[] background(boolean first) {
        List<double[]> quiet = new ArrayList<>();
        for (int r = 0; r < power.length; r++) {
            for (int t = 0; t < power[r].length; t++) {
                if (!driven[r][t]) {
                    quiet.add(power[r][t]);
                }
            }
        }
        if (quiet.size() < 4) {
            return new double[0];
        }
        double share = first ? Math.min(0.5, Math.max(0.1, 8.0 / quiet.size())) : 0.5;
        double[] background = new double[cells];
        double[] column = new double[quiet.size()];
        for (int c = 0; c < cells; c++) {
            for (int t = 0; t < column.length; t++) {
                column[t] = quiet.get(t)[c];
            }
            background[c] = meanFromQuantile(column, share) + Double.MIN_NORMAL;
        }
        return background;
    }

    private boolean[] markLines(double[][] frames, double[] background) {
        double[][] excess = new double[frames.length][cells];
        double[] levels = new double[frames.length];
        for (int t = 0; t < frames.length; t++) {
            for (int c = 0; c < cells; c++) {
                excess[t][c] = frames[t][c] / background[c];
            }
            levels[t] = meanFromQuantile(excess[t].clone(), 0.5);
        }
        // A gust raises all cells alike and does no harm, so each frame is measured against its surroundings.
        for (int t = 0; t < frames.length; t++) {
            double[] around = Arrays.copyOfRange(levels, Math.max(0, t - 12), Math.min(frames.length, t + 13));
            Arrays.sort(around);
            for (int c = 0; c < cells; c++) {
                excess[t][c] /= around[around.length / 2];
            }
        }
        boolean[] marked = new boolean[frames.length];
        for (int t = 0; t < frames.length; t++) {
            for (int c = 0; c < cells; c++) {
                if (excess[t][c] > LINE) {
                    marked[t] = true;
                    follow(excess, t, c, 1, marked);
                    follow(excess, t, c, -1, marked);
                }
            }
        }
        return marked;
    }

    private static void follow(double[][] excess, int from, int cell, int direction, boolean[] marked) {
        for (int t = from + direction; t >= 0 && t < marked.length; t += direction) {
            if (!(excess[t][cell] > FADING && excess[t][cell] <= LINE)) {
                return;
            }
            marked[t] = true;
        }
    }

    private void cut(int run, double contact, List<Stretch> into) {
        boolean[] usable = new boolean[runs.get(run).length];
        boolean[] marked = driven[run];
        for (int n = 0; n < usable.length; n++) {
            int centred = Math.max(0, Math.min(marked.length - 1, (2 * n + hop - frame) / (2 * hop)));
            usable[n] = marked.length == 0 || !marked[centred];
        }
        boolean[] decays = new boolean[usable.length + 1];
        for (FreeDecays.Impact impact : FreeDecays.in(runs.get(run), perCycle, contact)) {
            Arrays.fill(usable, impact.from(), impact.free(), false);
            Arrays.fill(usable, impact.free(), impact.to(), true);
            decays[impact.free()] = impact.to() > impact.free();
        }
        int from = 0;
        for (int n = 0; n <= usable.length; n++) {
            if (n == usable.length || !usable[n]) {
                double shortest =
                        (decays[from] && n - from < 2 * SHORTEST_CYCLES * perCycle ? SHORTEST_DECAY : SHORTEST_CYCLES)
                                * perCycle;
                into.addAll(Stretch.covering(run, from, n, shortest, Stretch.LONGEST_CYCLES * perCycle));
                from = n + 1;
            }
        }
    }

    /** The mean of exponentially distributed values, unmoved by outliers above the quantile. Sorts them. */
    private static double meanFromQuantile(double[] values, double share) {
        Arrays.sort(values);
        return values[(int) (share * values.length)] / -Math.log1p(-share);
    }

    private static double square(double value) {
        return value * value;
    }
}
