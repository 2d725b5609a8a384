package org.antinode.dynamics.source;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Spectral lines at the multiples of one pace, which any repeated force leaves whatever the structure does with it.
 *
 * @param shift a half if the lines stand between the multiples, and otherwise zero
 * @param clearest the multiple of the pace that best shows the force: the lowest that is well clear of the noise
 * @param lowShare the share of the felt response that is below the fourth harmonic
 * @param time where it was found
 */
record Comb(double pace, double shift, double clearest, double lowShare, double time) {
    static final double SLOWEST = 1.3;
    static final double FASTEST = 3.5;
    private static final double SECONDS = 8;
    private static final int HARMONICS = 8;

    /** Times the density between the lines. Noise passes these about once in a hundred and once in thousands. */
    private static final double SEEN = 7;

    private static final double CLEAR = 20;

    /** Sideways, each foot pushes its own way, so those lines stand at the odd multiples of half the pace. */
    static Optional<Comb> at(Motion motion, double time, boolean sideways) {
        Lines lines = motion.lines(time, SECONDS);
        double shift = sideways ? 0.5 : 0;
        Comb best = null;
        double bestScore = 0;
        for (double pace = SLOWEST; pace <= FASTEST; pace *= 1.003) {

            double[] heights = heights(lines, pace, shift);
            double score = 0;
            for (int k = 0; k < heights.length; k++) {
                score += Math.log1p(heights[k]) / Math.sqrt(k + 1.0);
            }
            if (score > bestScore && convincing(heights)) {
                bestScore = score;
                best = new Comb(
                        pace, shift, clearest(heights) + 1 - shift, lines.power(0, 3.5 * pace) / lines.power(), time);
            }
        }
        return Optional.ofNullable(best);
    }

    /** Whether a response is one of the lines, or else the ringing of a mode far above the pace. */
    boolean explains(double frequency) {
        double order = frequency / pace + shift;
        return order > 4.5 || (order > 0.5 && Math.abs(order - Math.rint(order)) < 0.2);
    }

    /** Modes may stand in simple ratios by chance, but they are always there. A line beside the strongest must be new. */
    boolean fresh(Motion motion, double strongest) {
        List<double[]> elsewhere = IntStream.range(0, 16)
                .mapToDouble(i -> (i + 0.5) * motion.length() / 16)
                .filter(other -> Math.abs(other - time) > 2 * SECONDS && motion.measured(other - 4, other + 4) > 7)
                .mapToObj(other -> heights(motion.lines(other, SECONDS), pace, shift))
                .toList();
        double[] now = heights(motion.lines(time, SECONDS), pace, shift);
        return elsewhere.size() < 4
                || IntStream.range(0, now.length)
                        .filter(k -> now[k] > SEEN && Math.abs(strongest / pace + shift - k - 1) > 0.5)
                        .anyMatch(k -> now[k]
                                > SEEN
                                        * new Ranked(elsewhere.stream()
                                                        .mapToDouble(heights -> heights[k])
                                                        .toArray())
                                                .median());
    }

    private static double[] heights(Lines lines, double pace, double shift) {
        double[] heights = new double[(int) Math.min(HARMONICS, lines.top() / pace + shift)];
        // Far below the strongest line there is only the window's leakage and rounding.
        double least = 1e-7 * lines.power();
        Arrays.setAll(heights, k -> {
            double frequency = (k + 1 - shift) * pace;
            return lines.at(frequency) / (least + lines.floor(frequency, 0.2 * pace, (0.6 - shift / 4) * pace));
        });
        return heights;
    }

    /** One line may be a mode, and lines without their neighbours may be two modes or a faster machine. */
    private static boolean convincing(double[] heights) {
        long seen = Arrays.stream(heights).filter(height -> height > SEEN).count();
        if (seen < 2) {
            return false;
        }
        boolean lowPair = heights[0] > CLEAR
                && Arrays.stream(heights, 1, Math.min(4, heights.length)).anyMatch(height -> height > CLEAR);
        int run = 0;
        int longest = 0;
        for (double height : heights) {
            run = height > SEEN ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return lowPair || longest >= 3 || (heights[0] > SEEN && seen >= 4);
    }

    private static int clearest(double[] heights) {
        int best = 0;
        for (int k = 1; k < heights.length && heights[best] < 5 * CLEAR; k++) {
            best = heights[k] > heights[best] ? k : best;
        }
        return best;
    }
}
