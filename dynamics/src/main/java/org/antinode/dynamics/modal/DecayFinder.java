package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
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

    private static final int BLOCK = 12;
    private static final int RISE_BLOCKS = 6;
    private static final int BEAT_BLOCKS = 8;
    private static final int BACKGROUND_BLOCKS = 32;
    private static final int LONGEST_BLOCKS = 256;
    private static final int MOST_TRIES = 5;

    /** How far the peak must stand above the envelope before it, and above the envelope at the end. */
    private static final double JUMP = 4;

    private static final double FALL = 2;

    /**
     * Sample numbers of a possible decay. It has an {@code onset} equal to {@code quietFrom} if the recording opens with
     * it.
     */
    record Candidate(int quietFrom, int onset, int peak, int end, double contrast) {
        boolean opening() {
            return onset == quietFrom;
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

    /** The decays that peak from one sample up to another. */
    List<Ringing> find(Stretch stretch, int from, int to) {
        List<Candidate> candidates = new ArrayList<>();
        for (int start = 0, end = 0; inBand && start < stretch.length(); start = end) {
            while (end < stretch.length() && stretch.run()[end] == stretch.run()[start]) {
                end++;
            }
            for (double[] channel : stretch.samples()) {
                candidates.addAll(new Envelope(channel, start, end).candidates());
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

        Envelope(double[] channel, int start, int end) {
            this.start = start;
            swing = new double[end - start];
            blocks = new double[swing.length / BLOCK];
            double drift = 0;
            for (int t = 0; t < Math.min(swing.length, 4 * BLOCK); t++) {
                drift += channel[start + t] / (4 * BLOCK);
            }
            for (int t = 0; t < blocks.length * BLOCK; t++) {
                drift += 0.04 * (channel[start + t] - drift);
                swing[t] = Math.abs(channel[start + t] - drift);
                if (swing[t] > blocks[t / BLOCK]) {
                    blocks[t / BLOCK] = swing[t];
                }
            }
        }

        List<Candidate> candidates() {
            List<Candidate> candidates = new ArrayList<>();
            for (int block = 0; block + 3 < blocks.length; block++) {
                if (blocks[block] > largest(block - 4, block) && blocks[block] >= largest(block, block + 5)) {
                    candidateAt(block).ifPresent(candidates::add);
                }
            }
            return candidates;
        }

        private Optional<Candidate> candidateAt(int top) {
            double height = blocks[top];
            int riseFrom = Math.max(0, top - RISE_BLOCKS);
            boolean opening = riseFrom < 2;
            double background = opening ? 0 : mean(Math.max(0, riseFrom - BACKGROUND_BLOCKS), riseFrom);
            if (height < JUMP * background || height < largest(riseFrom, top)) {
                return Optional.empty();
            }
            int end = end(top, background);
            if (height < FALL * largest(end - 2, end)) {
                return Optional.empty();
            }
            // With nothing before it, a decay must fill the recording or tower over the rest of it.
            double contrast = height / Math.max(1e-6 * height, opening ? mean(end, blocks.length) : background);
            if (contrast < JUMP && end < 0.7 * blocks.length) {
                return Optional.empty();
            }
            int onset = firstAbove(0.3 * height, riseFrom);
            int rise = firstAbove(0.75 * height, riseFrom) - onset;
            int fallen = top;
            while (fallen < end && largest(fallen, fallen + 2) > 0.3 * height) {
                fallen++;
            }
            // A passer-by swells as slowly as they fade.
            if (rise > 2 * BLOCK && rise > 0.15 * (fallen - top) * BLOCK) {
                return Optional.empty();
            }
            int quietTo = opening ? 0 : riseFrom * BLOCK;
            return Optional.of(new Candidate(
                    start + Math.max(0, quietTo - LEAD + RISE_BLOCKS * BLOCK),
                    start + quietTo,
                    start + firstAbove(0.75 * height, riseFrom),
                    start + end * BLOCK,
                    contrast));
        }

        /** Where the ringing is lost in the background, or a new blow comes. Beats only return to where they were. */
        private int end(int top, double background) {
            int last = Math.min(blocks.length, top + LONGEST_BLOCKS);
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
            for (int block = Math.max(0, from); block < Math.min(blocks.length, to); block++) {
                largest = Math.max(largest, blocks[block]);
            }
            return largest;
        }

        private double mean(int from, int to) {
            return Arrays.stream(blocks, from, to).average().orElse(0);
        }
    }
}
