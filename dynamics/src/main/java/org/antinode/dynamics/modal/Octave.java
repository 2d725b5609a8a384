package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.antinode.dynamics.signal.Band;
import org.antinode.dynamics.signal.Decimator;

/**
 * One rung of a ladder of halving sample rates. Each rung looks for modes at four to eight samples a cycle, so every
 * length that is counted in samples is also counted in cycles. Samples wait in a bounded buffer, and are folded into
 * running sums at fixed counts, whatever blocks they came in.
 */
final class Octave {
    /** The ends of the octave as fractions of its rate, and the factor by which it also sees past them. */
    static final double LOW = 0.125;

    static final double HIGH = 0.25;
    static final double OVERLAP = 1.25;

    /** Two to four thousand cycles: enough to hold quiet spells beside busy ones. */
    private static final int FOLD = 16_384;

    private final double rate;
    private final int factor;
    private final Band band;
    private final boolean top;
    private final Decimator[] decimators;
    private final DecayFinder finder;
    private final List<Ringing> decays = new ArrayList<>();
    private Optional<AmbientEvidence> evidence = Optional.empty();
    private Stretch buffer;
    private int size;
    private int run;
    private double runStart;
    private long runLength;
    private boolean folded;

    /** The top rung also answers for everything above its octave. */
    Octave(int channels, double inputRate, int factor, Band band, boolean top) {
        this.rate = inputRate / factor;
        this.factor = factor;
        this.band = band;
        this.top = top;
        decimators = new Decimator[channels];
        finder = new DecayFinder(rate, band, top);
        buffer = new Stretch(rate, new double[channels][0], new double[0], new int[0]);
        restart(0);
    }

    double rate() {
        return rate;
    }

    /** Starts afresh after a gap, at this many seconds of data. */
    void restart(double seconds) {
        Arrays.setAll(decimators, channel -> new Decimator(factor));
        run++;
        runStart = seconds;
        runLength = 0;
    }

    /** Takes samples at the rate of the rung above, and returns them at its own. */
    double[][] push(double[][] input) {
        double[][] output = new double[input.length][];
        Arrays.setAll(output, channel -> factor == 1 ? input[channel] : decimators[channel].push(input[channel]));
        for (int done = 0; done < output[0].length; ) {
            int count = Math.min(output[0].length - done, 2 * FOLD - size);
            append(output, done, count);
            done += count;
            if (size == 2 * FOLD) {
                fold();
            }
        }
        return output;
    }

    /** What the ambient vibration shows, if this octave lies in the band and has had enough cycles. */
    Optional<AmbientEvidence.Findings> ambient() {
        if (!inBand() || (!folded && size < AmbientEvidence.SHORTEST)) {
            return Optional.empty();
        }
        Stretch rest = buffer.slice(0, size);
        AmbientEvidence all = evidence.map(AmbientEvidence::new).orElseGet(() -> new AmbientEvidence(rest, top));
        all.add(rest);
        return all.findings();
    }

    List<Ringing> decays() {
        List<Ringing> all = new ArrayList<>(decays);
        all.addAll(finder.find(buffer.slice(0, size), folded ? DecayFinder.LEAD : 0, size));
        return all;
    }

    private boolean inBand() {
        return LOW * rate < band.high() && (top || HIGH * rate > band.low());
    }

    private void append(double[][] block, int from, int count) {
        if (size + count > buffer.length()) {
            buffer = buffer.slice(0, Math.min(2 * FOLD, 2 * (size + count)));
        }
        for (int channel = 0; channel < block.length; channel++) {
            System.arraycopy(block[channel], from, buffer.samples()[channel], size, count);
        }
        for (int i = 0; i < count; i++, size++, runLength++) {
            buffer.time()[size] = runStart + runLength / rate;
            buffer.run()[size] = run;
        }
    }

    /** Only the older half goes, so that what is left at the end is never too short to judge. */
    private void fold() {
        if (inBand()) {
            Stretch older = buffer.slice(0, FOLD);
            evidence = evidence.or(() -> Optional.of(new AmbientEvidence(older, top)));
            evidence.orElseThrow().add(older);
        }
        decays.addAll(finder.find(buffer, folded ? DecayFinder.LEAD : 0, FOLD + DecayFinder.LEAD));
        Ringing.keepClearest(decays);
        buffer = buffer.slice(FOLD, 3 * FOLD);
        size = FOLD;
        folded = true;
    }
}
