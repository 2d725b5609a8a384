package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.dynamics.signal.Stateful;
import org.jspecify.annotations.Nullable;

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

    /** Drift that is followed at once however long the block, since it is too little to pass for damage. */
    private static final double CRYSTAL_ERROR = 0.001;

    private static final double SAME_RATE = 0.003;

    /** In seconds. A step that recurs and is shorter than this is taken for a slow clock without a warning. */
    private static final double SHORTEST_PAUSE = 0.25;

    /** The tracker starts as if it had seen a few blocks, and settles on the memory of about eighty. */
    private static final int FIRST_WEIGHT = 4;

    private static final int LAST_WEIGHT = 80;

    /** From here on, the tracker knows the rate better than two joins do. */
    private static final int SETTLED_WEIGHT = 16;

    private final boolean watched;
    private final Joins joins = new Joins();

    /** When the next sample is due; 0 before the first. */
    private long due;

    /** The newest samples, by which a real overlap or a repeat is told from an early stamp. */
    private double[] tail = {};

    /** The true interval between samples over the declared one. */
    private double stretch = 1;

    /** How many blocks have been tracked; 0 while the stamps have been exact. */
    private int weight;

    /** Takes whether {@link #mayHidePauses} is reported. If it is not, what may be a pause stays a gap. */
    BlockClock(boolean watched) {
        this.watched = watched;
    }

    /** Whether a block is from well before those that this clock is following, and not just out of order among them. */
    boolean hasPassed(SampleBlock block) {
        return block.end() < due - 10 * Nanos.SECOND;
    }

    /** What it knows of the last joins, which is stored apart because earlier formats lack it. */
    Stateful joins() {
        return joins;
    }

    /**
     * Whether it is closing steps so long that they may be a logger's pauses, which stamps cannot tell from a slow clock.
     * Takes the site file's rate, which settles it if it agrees.
     */
    boolean mayHidePauses(@Nullable Double declared) {
        return couldBePause(stretch - 1)
                && (declared == null || Math.abs(joins.rate() / stretch / declared - 1) > SAME_RATE);
    }

    private boolean couldBePause(double rateError) {
        return rateError > SAME_RATE && rateError * joins.seconds() > SHORTEST_PAUSE;
    }

    SampleBlock steady(SampleBlock block) {
        int length = block.values().length;
        double seconds = length / block.rate();
        double late = Nanos.toSeconds(block.start() - due);
        double near = Math.min(seconds / 2, Math.max(JITTER_SECONDS, 2 * MOST_RATE_ERROR * seconds));
        if (weight > 0 && Math.abs(late + seconds * stretch) < near && repeatsTail(block, length)) {
            return restamped(block, due - Nanos.ofSeconds(seconds), block.rate());
        }
        SampleBlock steady;
        if (Math.abs(late) >= near) {
            // A sensor whose rate is known to be off keeps it across a loss.
            steady = late > 0 && isLongAsBefore(seconds) ? stretched(block) : block;
        } else if (believable(block, late)) {
            steady = block;
        } else {
            steady = Math.abs(late) < tolerance(seconds) ? follow(block, late, seconds) : step(block, late, seconds);
        }
        if (steady.end() > due) {
            due = steady.end();
            tail = steady.slice(Math.max(0, length - TAIL), length).samples();
            joins.note(block);
        }
        return steady;
    }

    private static double tolerance(double seconds) {
        return Math.max(JITTER_SECONDS, CRYSTAL_ERROR * seconds);
    }

    private boolean isLongAsBefore(double seconds) {
        return 2 * MOST_RATE_ERROR * seconds > JITTER_SECONDS
                && seconds < 2 * joins.seconds()
                && seconds > joins.seconds() / 2;
    }

    /** A long block that is further out than jitter explains. That is a real gap or overlap, unless the last was too. */
    private SampleBlock step(SampleBlock block, double late, double seconds) {
        if (Math.abs(joins.step(block)) * block.rate() < EXACT_SAMPLES) {
            stretch = 1;
            weight = 0;
            return block;
        }
        double error = joins.rateError(block, tolerance(seconds));
        boolean far = Math.abs(late) > 2 * tolerance(seconds);
        if (Math.abs(error) <= MOST_RATE_ERROR
                && (far || weight < SETTLED_WEIGHT)
                && (watched || !couldBePause(error))) {
            stretch = 1 + error;
            weight = FIRST_WEIGHT;
            return far ? stretched(block) : follow(block, late, seconds);
        }
        return isLongAsBefore(seconds) ? stretched(block) : block;
    }

    private SampleBlock stretched(SampleBlock block) {
        return restamped(block, block.start(), block.rate() / stretch);
    }

    /** Whether a stamp is exact: it follows on, or leaves out or repeats a whole number of samples. */
    private boolean believable(SampleBlock block, double late) {
        double samples = late * block.rate();
        int whole = (int) Math.round(samples);
        return weight == 0 && Math.abs(samples - whole) < EXACT_SAMPLES && (whole >= 0 || repeatsTail(block, -whole));
    }

    private boolean repeatsTail(SampleBlock block, int end) {
        for (int back = 1; back <= Math.min(end, tail.length); back++) {
            if (Double.compare(block.values()[end - back], tail[tail.length - back]) != 0) {
                return false;
            }
        }
        return true;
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
