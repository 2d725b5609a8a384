package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.antinode.dynamics.modal.DecayFinder.Candidate;
import org.antinode.dynamics.signal.Ranks;

/** The largest swing in each block of one unbroken run of one channel, and the candidate decays in it. */
final class DecayEnvelope {
    private static final int BLOCK = 12;
    private static final int RISE_BLOCKS = 6;
    private static final int BEAT_BLOCKS = 8;
    private static final int BACKGROUND_BLOCKS = 32;

    /** How far the peak must stand above the envelope before it, and above the envelope at the end. */
    private static final double JUMP = 4;

    private static final double FALL = 1.3;

    /** The most blocks before an onset that may be its run-up. */
    private static final int RUN_UP_BLOCKS = 4;

    private final int start;
    private final double[] swing;
    private final double[] blocks;

    /** Overwrites {@code swing}, which is only room to work in. */
    DecayEnvelope(double[] channel, int start, int end, double[] swing) {
        this.start = start;
        this.swing = swing;
        blocks = new double[(end - start) / BLOCK];
        double drift = 0;
        for (int t = 0; t < Math.min(end - start, 4 * BLOCK); t++) {
            drift += channel[start + t] / (4 * BLOCK);
        }
        for (int block = 0; block < blocks.length; block++) {
            drift = measure(channel, block, drift);
        }
    }

    /** Takes the drift before a block, and gives that after it. */
    private double measure(double[] channel, int block, double before) {
        double drift = before;
        // Sizes order as their bits do, and the greater of two whole numbers is found without a branch.
        long largest = 0;
        for (int t = block * BLOCK; t < (block + 1) * BLOCK; t++) {
            double sample = channel[start + t];
            drift = 0.96 * drift + 0.04 * sample;
            double size = Math.abs(sample - drift);
            swing[t] = size;
            long excess = Double.doubleToRawLongBits(size) - largest;
            largest += excess & ~(excess >> 63);
        }
        blocks[block] = Double.longBitsToDouble(largest);
        return drift;
    }

    List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>();
        for (int block = 0; block + 3 < blocks.length; block++) {
            if (towers(block)
                    && blocks[block] > largest(block - 4, block)
                    && blocks[block] >= largest(block, block + 5)) {
                candidateAt(block).ifPresent(candidates::add);
            }
        }
        return candidates;
    }

    /** Wherever its rise begins, a blow towers over one of these blocks. Steady vibration hardly ever does. */
    private boolean towers(int top) {
        boolean towers = top <= RISE_BLOCKS + 1;
        for (int block = top - 2; !towers && block > top - RISE_BLOCKS - 4 && block >= 0; block -= 3) {
            towers = blocks[top] >= JUMP * blocks[block] && blocks[top] >= JUMP * blocks[Math.max(0, block - 1)];
        }
        return towers;
    }

    private Optional<Candidate> candidateAt(int top) {
        double height = blocks[top];
        int riseFrom = Math.max(0, top - RISE_BLOCKS);
        int onset = firstAbove(height / JUMP, riseFrom);
        int quietTo = Math.max(0, onset - BLOCK / 2);
        int quietBlocks = quietTo / BLOCK;
        double background = mean(Math.max(0, quietBlocks - BACKGROUND_BLOCKS), quietBlocks);
        if (height < JUMP * Math.max(background, largest(quietBlocks - 4, quietBlocks))
                || height < largest(riseFrom, top)) {
            return Optional.empty();
        }
        int end = end(top, background);
        double fall = height / Math.max(1e-6 * height, largest(end - 2, end));
        // With little before it, a decay must fill the recording or tower over the rest of it.
        double after = quietBlocks < BACKGROUND_BLOCKS / 2 ? mean(end, blocks.length) : 0;
        double contrast = height / Math.max(1e-6 * height, Math.max(background, after));
        if (fall < FALL || (contrast < JUMP && end < 0.7 * blocks.length)) {
            return Optional.empty();
        }
        int peak = firstAbove(0.75 * height, riseFrom);
        int fallen = top;
        while (fallen < end && largest(fallen, fallen + 2) > height / JUMP) {
            fallen++;
        }
        int calmBlocks = beforeRunUp(quietBlocks);
        int calmTo = calmBlocks < quietBlocks ? calmBlocks * BLOCK : quietTo;
        return Optional.of(new Candidate(
                start + (quietBlocks == 0 ? quietTo : quietFrom(calmBlocks, background)),
                start + calmTo,
                start + onset,
                start + peak,
                start + fallen * BLOCK,
                start + end * BLOCK,
                start + tail(top, end, background) * BLOCK,
                contrast,
                fall));
    }

    /** Shaking that swells over a few blocks must not pass for the vibration that was there before it. */
    private int beforeRunUp(int quietBlocks) {
        if (quietBlocks < 2 * RUN_UP_BLOCKS) {
            return quietBlocks;
        }
        double usual =
                Ranks.median(Arrays.copyOfRange(blocks, Math.max(0, quietBlocks - BACKGROUND_BLOCKS), quietBlocks));
        int block = quietBlocks;
        while (block > quietBlocks - RUN_UP_BLOCKS && blocks[block - 1] > JUMP * usual) {
            block--;
        }
        return block;
    }

    /** Back to the ringing of an earlier blow, or as far as is kept. */
    private int quietFrom(int quietBlocks, double background) {
        int block = quietBlocks - 1;
        int earliest = Math.max(0, quietBlocks - DecayFinder.LEAD / BLOCK + 2 * RISE_BLOCKS);
        while (block > earliest && blocks[block - 1] <= JUMP * background) {
            block--;
        }
        // The older half of such a pause still holds that ringing's tail.
        return (block > earliest ? (block + quietBlocks) / 2 : block) * BLOCK;
    }

    /** Where the ringing is lost in the background, or a new blow comes. Beats only return to where they were. */
    private int end(int top, double background) {
        int last = Math.min(blocks.length, top + DecayFinder.LONGEST / BLOCK);
        for (int block = top + 4; block < last; block++) {
            double recent = largest(block - BEAT_BLOCKS, block);
            if (blocks[block] > 1.3 * recent) {
                return block - 1;
            }
            if (recent < Math.max(2 * background, 0.02 * blocks[top])) {
                return Math.max(top + 4, block - BEAT_BLOCKS / 2);
            }
        }
        return last;
    }

    /** As long again as it took to reach the background, unless a new blow comes. Many modes beat deeply. */
    private int tail(int top, int end, double background) {
        int last = Math.min(blocks.length, top + DecayFinder.LONGEST / BLOCK);
        for (int block = end; block < last; block++) {
            double recent = largest(block - BEAT_BLOCKS, block);
            if (blocks[block] > 2 * recent) {
                return Math.max(end, block - 2);
            }
            if (recent < 2 * background) {
                last = Math.min(last, 2 * block - top);
            }
        }
        return last;
    }

    private int firstAbove(double level, int fromBlock) {
        int t = fromBlock * BLOCK;
        while (swing[t] < level) {
            t++;
        }
        return t;
    }

    private double largest(int from, int to) {
        double largest = 0;
        for (int block = Math.max(0, from), end = Math.min(blocks.length, to); block < end; block++) {
            largest = blocks[block] > largest ? blocks[block] : largest;
        }
        return largest;
    }

    private double mean(int from, int to) {
        double sum = 0;
        for (int block = from; block < to; block++) {
            sum += blocks[block];
        }
        return sum / Math.max(1, to - from);
    }
}
