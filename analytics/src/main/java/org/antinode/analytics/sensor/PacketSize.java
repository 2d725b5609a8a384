package org.antinode.analytics.sensor;

/**
 * How many samples should share a stamp, by a sensor's rate. All times are in seconds.
 *
 * @param interval between samples, or 0 if it is unknown
 * @param usualStep between stamps as it has been measured, or 0
 * @param shortestStep between the stamps at hand, or infinity if there is only one
 */
record PacketSize(double interval, double usualStep, double shortestStep) {
    /** Rates are allowed 10 %, and stamps jitter. */
    private static final double SMALLEST_SHARE = 0.85;

    private static final double LARGEST_SHARE = 1.1;

    /** With no rate to go by, more copies of a run than this are the signal's own. */
    private static final int MOST_COPIES = 3;

    /** Until steps are measured, fewer samples than this under a stamp may be one sample and its repeats. */
    private static final int FEWEST = 4;

    /** The fewest to which so many samples under one stamp may be cut, if they are whole copies of a run. */
    int least(int count, int run) {
        if (usualStep == 0 && count < FEWEST) {
            return 1;
        }
        double expected = expected();
        if (expected > 0) {
            return (int) Math.min(count, Math.round(SMALLEST_SHARE * expected));
        }
        return count >= 2 * FEWEST && (interval > 0 || count > MOST_COPIES * run) ? count : 1;
    }

    /** Whether one packet has room for so many samples. */
    boolean holds(int count) {
        return (usualStep > 0 || count >= FEWEST) && count <= LARGEST_SHARE * expected();
    }

    /** 0 if nothing tells. */
    private double expected() {
        double step = usualStep > 0 ? Math.min(usualStep, shortestStep) : shortestStep;
        return interval > 0 && Double.isFinite(step) ? step / interval : 0;
    }
}
