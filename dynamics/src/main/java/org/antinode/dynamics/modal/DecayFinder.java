package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.antinode.dynamics.signal.Band;

/**
 * Looks for a sudden rise that then dies away, in the envelope of each channel. One finder answers for the decays whose
 * strongest mode has 12 to 24 samples a cycle at its rate, which leaves room to fit higher modes with it.
 */
final class DecayFinder {
    /** Fractions of the rate. */
    static final double LOW = 1.0 / 24;

    static final double HIGH = 1.0 / 12;

    /** The samples before a decay that show the vibration it must be told from. */
    static final int LEAD = 2048;

    /** The most samples of a decay that are fitted: 128 to 256 cycles. */
    static final int LONGEST = 3072;

    private static final int BLOCK = 12;
    private static final int RISE_BLOCKS = 6;
    private static final int BEAT_BLOCKS = 8;
    private static final int BACKGROUND_BLOCKS = 32;
    private static final int MOST_TRIES = 8;

    /** How far the peak must stand above the envelope before it, and above the envelope at the end. */
    private static final double JUMP = 4;

    private static final double FALL = 1.3;

    /**
     * A possible decay, in sample numbers: the quiet before it, its rise, where it has fallen back to the level of its
     * onset, and its end. The peak is {@code contrast} times the background, and {@code fall} times the end.
     */
    record Candidate(
            int quietFrom, int quietTo, int onset, int peak, int fallen, int end, double contrast, double fall) {
        /** Whether the recording opens with it, so that the blow was not seen. */
        boolean opening() {
            return quietTo == quietFrom;
        }

        /** A passer-by swells as slowly as they fade. Takes the samples in a cycle. */
        boolean isSudden(double period) {
            return peak - onset <= Math.max(0.8 * period, 0.06 * (fallen - peak));
        }
    }

    private final Band band;
    private final Band own;
    private final boolean inBand;

    DecayFinder(double rate, Band band, boolean top) {
        this.band = band;
        own = new Band(LOW / 1.2 * rate, top ? rate / 2 : HIGH * 1.2 * rate);
        inBand = own.low() < band.high() && own.high() > band.low();
    }

    boolean inBand() {
        return inBand;
    }

    /** The decays that peak from one sample up to another. */
    List<Ringing> find(Stretch stretch, int from, int to) {
        List<Candidate> candidates = new ArrayList<>();
        double[] swing = new double[inBand ? stretch.length() : 0];
        for (int start = 0, end; inBand && start < stretch.length(); start = end) {
            end = stretch.endOfRun(start);
            for (double[] channel : stretch.samples()) {
                candidates.addAll(new Envelope(channel, start, end, swing).candidates());
            }
        }
        candidates.removeIf(candidate -> candidate.peak() < from || candidate.peak() >= to);
        candidates.sort(Comparator.comparingDouble(Candidate::contrast).reversed());
        List<Candidate> tried = new ArrayList<>();
        List<Ringing> found = new ArrayList<>();
        for (Candidate candidate : candidates) {
            boolean seen =
                    tried.stream().anyMatch(other -> candidate.peak() < other.end() && other.peak() < candidate.end());
            if (!seen && tried.size() < MOST_TRIES) {
                tried.add(candidate);
                new DecayReading(stretch, candidate).ringing(own, band).ifPresent(found::add);
            }
        }
        return found;
    }

    /** The largest swing in each block of one unbroken run of one channel. */
    private static final class Envelope {
        private final int start;
        private final double[] swing;
        private final double[] blocks;

        /** Overwrites {@code swing}, which is only room to work in. */
        Envelope(double[] channel, int start, int end, double[] swing) {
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
            return Optional.of(new Candidate(
                    start + (quietBlocks == 0 ? quietTo : quietFrom(quietBlocks, background)),
                    start + quietTo,
                    start + onset,
                    start + peak,
                    start + fallen * BLOCK,
                    start + end * BLOCK,
                    contrast,
                    fall));
        }

        /** Back to the ringing of an earlier blow, or as far as is kept. */
        private int quietFrom(int quietBlocks, double background) {
            int block = quietBlocks - 1;
            int earliest = Math.max(0, quietBlocks - LEAD / BLOCK + 2 * RISE_BLOCKS);
            while (block > earliest && blocks[block - 1] <= JUMP * background) {
                block--;
            }
            // The older half of such a pause still holds that ringing's tail.
            return (block > earliest ? (block + quietBlocks) / 2 : block) * BLOCK;
        }

        /** Where the ringing is lost in the background, or a new blow comes. Beats only return to where they were. */
        private int end(int top, double background) {
            int last = Math.min(blocks.length, top + LONGEST / BLOCK);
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
}
