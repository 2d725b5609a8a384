package org.antinode.analytics.sensor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Draws a few missing samples in as a straight line, which harms a mode far less than a break would. */
final class Bridging {
    private static final int MAX_MISSING = 2;

    private Bridging() {}

    /**
     * Draws short glitches into samples without their offset, and gives a copy for structural analysis: with any one or two
     * missing samples drawn in too, and NaN where the sensor was faulty.
     */
    static double[] forModes(double[] centred, List<GlitchFilter.Gap> glitches, BitSet faulty) {
        for (GlitchFilter.Gap gap : glitches) {
            int end = gap.from() + gap.length();
            // Among samples that are left out anyway, a line would stand alone.
            if (gap.length() <= Leap.MAX_RANDOM_SAMPLES && !(end < centred.length && Double.isNaN(centred[end]))) {
                draw(centred, gap.from(), end, gap.before(), gap.after());
            }
        }
        double[] whole = centred.clone();
        int last = -1;
        for (int i = 0; i < whole.length; i++) {
            if (!Double.isNaN(whole[i])) {
                if (last >= 0 && i - last > 1 && i - last <= MAX_MISSING + 1) {
                    draw(whole, last + 1, i, whole[last], whole[i]);
                }
                last = i;
            }
        }
        for (int from = faulty.nextSetBit(0); from >= 0; from = faulty.nextSetBit(faulty.nextClearBit(from))) {
            Arrays.fill(whole, from, faulty.nextClearBit(from), Double.NaN);
        }
        return whole;
    }

    private static void draw(double[] samples, int from, int to, double before, double after) {
        for (int i = from; i < to; i++) {
            samples[i] = before + (after - before) * (i - from + 1) / (to - from + 1);
        }
    }
}
