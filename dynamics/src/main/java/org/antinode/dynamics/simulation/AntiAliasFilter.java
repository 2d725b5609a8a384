package org.antinode.dynamics.simulation;

import java.util.Arrays;

/** Takes one channel from the simulator's time steps down to its sample rate, with a Blackman-windowed sinc. */
final class AntiAliasFilter {
    private static final int STEPS = NonlinearSimulator.STEPS_PER_SAMPLE;
    private static final int HALF = NonlinearSimulator.DELAY * STEPS;
    private static final int LENGTH = 2 * HALF + 1;

    /** Where the gain is a half, as a share of the sample rate. It is flat to a fifth of the rate. */
    private static final double CUTOFF = 0.42;

    private static final double[] TAPS = taps();

    /** Each value is kept twice, one length apart, so that the latest always lie in one run. */
    private final double[] ring = new double[2 * LENGTH];

    private int oldest;

    void add(double value) {
        ring[oldest] = value;
        ring[oldest + LENGTH] = value;
        oldest = oldest + 1 == LENGTH ? 0 : oldest + 1;
    }

    double output() {
        int centre = oldest + HALF;
        double sum = TAPS[0] * ring[centre];
        for (int lag = 1; lag < HALF; lag++) {
            sum += TAPS[lag] * (ring[centre - lag] + ring[centre + lag]);
        }
        return sum;
    }

    /** From the centre outwards, as the filter is symmetric. */
    private static double[] taps() {
        double[] taps = new double[HALF];
        taps[0] = 1;
        for (int lag = 1; lag < HALF; lag++) {
            double phase = 2 * Math.PI * CUTOFF * lag / STEPS;
            double across = Math.PI * lag / HALF;
            taps[lag] = Math.sin(phase) / phase * (0.42 + 0.5 * Math.cos(across) + 0.08 * Math.cos(2 * across));
        }
        double gain = 2 * Arrays.stream(taps).sum() - taps[0];
        return Arrays.stream(taps).map(tap -> tap / gain).toArray();
    }
}
