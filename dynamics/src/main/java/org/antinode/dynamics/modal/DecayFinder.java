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

    private static final int MOST_TRIES = 8;

    /** A fit of the whole signal that explains this much leaves nothing for its octaves to show. */
    private static final double COMPLETE = 0.999;

    /**
     * A possible decay, in sample numbers: the quiet before it, its rise, where it has fallen back to the level of its
     * onset, its end, and the end of the tail in which weaker modes may still ring. The peak is {@code contrast} times the background, and {@code fall} times the end.
     */
    record Candidate(
            int quietFrom,
            int quietTo,
            int onset,
            int peak,
            int fallen,
            int end,
            int tail,
            double contrast,
            double fall) {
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
                candidates.addAll(new DecayEnvelope(channel, start, end, swing).candidates());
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
                DecayRecord record = new DecayRecord(stretch, candidate);
                Optional<Ringing> whole = new DecayReading(record).ringing(own, band);
                whole.ifPresent(found::add);
                if (whole.filter(ringing -> ringing.decay().explained() > COMPLETE)
                        .isEmpty()) {
                    found.addAll(BandReading.ringing(record, own, band));
                }
            }
        }
        return found;
    }
}
