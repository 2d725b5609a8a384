package org.antinode.dynamics.source;

/**
 * The time for which an amplitude stayed up.
 *
 * @param size the median amplitude
 * @param variation the spread of the amplitude over its median: near 0 for a plateau, and 0.28 for the half sine of
 *     someone crossing a span
 */
record Spell(double from, double to, double size, double variation) {
    /** In seconds. */
    static final double SHORTEST_HELD = 12;

    private static final double ENDS_AT = 0.4;
    private static final double LONGEST_GAP = 15;

    /** The spell about a time, in amplitudes that are {@code step} seconds apart and NaN where not known. */
    static Spell about(double time, double[] amplitudes, double step) {
        int centre = (int) Math.min(amplitudes.length - 1, Math.round(time / step));
        int near = (int) Math.ceil(2 / step);
        double least = ENDS_AT * new Ranked(amplitudes, centre - near, centre + near + 1).quantile(0.75);
        int first = reach(amplitudes, centre, -1, least, step);
        int last = reach(amplitudes, centre, 1, least, step);
        Ranked held = new Ranked(amplitudes, first, last + 1);
        return new Spell(first * step, last * step, held.median(), held.spread() / held.median());
    }

    /** A dip of a second, as at a missed beat, does not end a spell. */
    private static int reach(double[] amplitudes, int from, int direction, double least, double step) {
        int reached = from;
        int low = 0;
        for (int i = from; i >= 0 && i < amplitudes.length; i += direction) {
            if (low * step > 1 || Math.abs(i - reached) * step > LONGEST_GAP) {
                break;
            }
            if (amplitudes[i] >= least) {
                reached = i;
                low = 0;
            } else if (amplitudes[i] < least) {
                low++;
            }
        }
        return reached;
    }

    double seconds() {
        return to - from;
    }

    double middle() {
        return (from + to) / 2;
    }

    /** People on the spot hold a level, which a passer-by cannot. The longer it lasts, the more it may vary. */
    boolean held(double shortest) {
        return seconds() >= shortest && variation < 0.11 + 0.085 * Math.log(seconds() / SHORTEST_HELD);
    }
}
