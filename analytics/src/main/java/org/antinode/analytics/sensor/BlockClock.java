package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.stream.IntStream;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.dynamics.signal.Stateful;

/**
 * Evens out the stamps of a sensor that reads them from a wall clock. Its samples follow on without a break, but each
 * stamp is some milliseconds out, and its true rate is not quite the one that it declares. Taken at their word, such
 * stamps would cut a gap or an overlap at every block. Exact stamps are left exactly as they are.
 */
final class BlockClock implements Stateful {
    private static final double JITTER_SECONDS = 0.08;
    private static final double MOST_RATE_ERROR = 0.025;
    private static final double EXACT_SAMPLES = 0.02;
    private static final int TAIL = 8;

    /** The tracker starts as if it had seen a few blocks, and settles on the memory of about eighty. */
    private static final int FIRST_WEIGHT = 4;

    private static final int LAST_WEIGHT = 80;

    /** When the next sample is due; 0 before the first. */
    private long due;

    /** The newest samples, by which a real overlap or a repeat is told from an early stamp. */
    private double[] tail = {};

    /** The true interval between samples over the declared one. */
    private double stretch = 1;

    /** How many blocks have been tracked; 0 while the stamps have been exact. */
    private int weight;

    /** Whether a block is from well before those that this clock is following, and not just out of order among them. */
    boolean hasPassed(SampleBlock block) {
        return block.end() < due - 10 * Nanos.SECOND;
    }

    SampleBlock steady(SampleBlock block) {
        int length = block.values().length;
        double seconds = length / block.rate();
        double tolerance = Math.min(seconds / 2, Math.max(JITTER_SECONDS, 2 * MOST_RATE_ERROR * seconds));
        double late = Nanos.toSeconds(block.start() - due);
        if (weight > 0 && Math.abs(late + seconds * stretch) < tolerance && repeatsTail(block, length)) {
            return restamped(block, due - Nanos.ofSeconds(seconds), block.rate());
        }
        SampleBlock steady =
                Math.abs(late) < tolerance && !believable(block, late) ? follow(block, late, seconds) : block;
        if (steady.end() > due) {
            due = steady.end();
            tail = steady.slice(Math.max(0, length - TAIL), length).samples();
        }
        return steady;
    }

    /** Whether a stamp is exact: it follows on, or leaves out or repeats a whole number of samples. */
    private boolean believable(SampleBlock block, double late) {
        double samples = late * block.rate();
        int whole = (int) Math.round(samples);
        return weight == 0 && Math.abs(samples - whole) < EXACT_SAMPLES && (whole >= 0 || repeatsTail(block, -whole));
    }

    private boolean repeatsTail(SampleBlock block, int end) {
        return IntStream.rangeClosed(1, Math.min(end, tail.length))
                .allMatch(back -> Double.compare(block.values()[end - back], tail[tail.length - back]) == 0);
    }

    /** A least-squares line through the stamps, as an alpha-beta tracker. The block takes up a share of its lateness. */
    private SampleBlock follow(SampleBlock block, double late, double seconds) {
        weight = Math.min(LAST_WEIGHT, Math.max(FIRST_WEIGHT, weight + 1));
        double terms = (weight + 1.0) * (weight + 2);
        stretch = plausible(stretch + 6 / terms * late / seconds);
        return restamped(block, due, block.rate() / plausible(stretch + 2 * (2 * weight + 1) / terms * late / seconds));
    }

    private static double plausible(double ratio) {
        return Math.max(1 - MOST_RATE_ERROR, Math.min(1 + MOST_RATE_ERROR, ratio));
    }

    private static SampleBlock restamped(SampleBlock block, long start, double rate) {
        return new SampleBlock(
                block.site(),
                block.zone(),
                block.sensor(),
                start,
                Math.min(rate, SampleBlock.HIGHEST_RATE),
                block.values());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(due);
        out.writeDouble(stretch);
        out.writeInt(weight);
        out.writeInt(tail.length);
        Stateful.save(out, tail);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        due = in.readLong();
        stretch = in.readDouble();
        weight = in.readInt();
        tail = new double[in.readInt()];
        Stateful.restore(in, tail);
    }
}
