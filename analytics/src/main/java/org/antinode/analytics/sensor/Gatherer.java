package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.StampedSamples;
import org.antinode.dynamics.signal.Beat;
import org.antinode.dynamics.signal.Stateful;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a sensor's single samples into blocks. It puts them in order, drops repeats, and waits a moment wherever one
 * may be missing. Each piece is then laid on a {@link Grid} together with the samples on either side of it, so the result
 * does not depend on how they were split into messages.
 */
final class Gatherer implements Stateful {
    /** Samples further apart than this are not of one stream, since no accelerometer is slower than 1 Hz. */
    private static final long BREAK = 2500 * Nanos.SECOND / 1000;

    /** Only this many of the latest samples can be waited on, which bounds the state at about 100 kB. */
    private static final int MOST_WAITING = 4096;

    private static final int BEHIND = 256;
    private static final int AHEAD = 16;
    private static final int LONGEST_PIECE = 512;
    private static final int SHORTEST_PIECE = 8;

    /** The live stream, and two uploads of older samples. */
    private static final int MOST_TAILS = 3;

    private final SampleBlock sensor;
    private final double declared;

    /** The stamps that have been used. They differ from the times of the blocks by their jitter. */
    private final Coverage used = new Coverage();

    /** The least recently used first. */
    private final List<Tail> tails = new ArrayList<>();

    private Stamps waiting = new Stamps(0);
    private double interval;
    private double usualStep;

    /** The last samples of a stream that have gone into blocks, and where its grid has got to. */
    private record Tail(Stamps samples, Grid.Position position) {
        long last() {
            return samples.time(samples.size() - 1);
        }
    }

    /** What was new in a record: so many samples, of which {@code measured} have a value, over about so many seconds. */
    record Fresh(int samples, int measured, double seconds) {}

    /** Takes any block of the sensor, for its ids, and its declared rate. */
    Gatherer(SampleBlock sensor, @Nullable Double rate) {
        this.sensor = sensor;
        declared = rate == null ? 0 : 1 / rate;
    }

    Fresh add(StampedSamples samples, long arrival) {
        long[] times = samples.times();
        Stamps unused = new Stamps(times.length);
        for (int i = 0; i < times.length; i++) {
            if (!used.covers(times[i], times[i] + 1)) {
                unused.add(times[i], samples.values()[i], arrival);
            }
        }
        Stamps before = waiting;
        // The faster of the two rates, since a lost sample costs more than one that is counted twice.
        double shorter = declared > 0 && interval > 0 ? Math.min(declared, interval) : Math.max(declared, interval);
        waiting = before.merged(unused, shorter, usualStep);
        int fresh = waiting.size() - before.size();
        double seconds = interval > 0 ? fresh * interval : Nanos.toSeconds(times[times.length - 1] - times[0]);
        return new Fresh(fresh, measured(waiting) - measured(before), seconds);
    }

    private static int measured(Stamps samples) {
        int count = 0;
        for (int i = 0; i < samples.size(); i++) {
            count += Float.isNaN(samples.value(i)) ? 0 : 1;
        }
        return count;
    }

    /**
     * Hands on whatever need wait no longer, each block with the arrival of its samples.
     *
     * @param now when the newest samples came, in milliseconds
     * @param flush whether to wait for nothing, because the sensor has paused
     * @return how many samples had to be dropped, because they share one stamp and nothing tells their rate
     */
    int release(long now, boolean flush, ObjLongConsumer<SampleBlock> blocks) {
        Stamps kept = new Stamps(0);
        int dropped = 0;
        for (int from = 0, end; from < waiting.size(); from = end) {
            long newest = waiting.arrival(from);
            for (end = from + 1; end < waiting.size() && waiting.time(end) - waiting.time(end - 1) <= BREAK; end++) {
                newest = Math.max(newest, waiting.arrival(end));
            }
            boolean over = flush || now - newest >= Sequencer.GRACE_MILLIS || end <= waiting.size() - MOST_WAITING;
            int settled = over ? end : settled(from, end, now);
            int at = from;
            for (int to; (to = endOfPiece(at, settled, over)) > at; at = to) {
                dropped += lay(at, to, Math.min(settled, to + AHEAD), blocks);
            }
            kept.add(waiting, at, end);
        }
        waiting = kept;
        return dropped;
    }

    /** The first sample before which another may yet come. */
    private int settled(int from, int end, long now) {
        Tail tail = tailBefore(waiting.time(from));
        for (int i = Math.max(from, waiting.size() - MOST_WAITING); i < end; i++) {
            long before = i > from ? waiting.time(i - 1) : tail == null ? 0 : tail.last();
            if (now - waiting.arrival(i) < Sequencer.GRACE_MILLIS
                    && Nanos.toSeconds(waiting.time(i) - before) > 1.3 * usualStep) {
                return i;
            }
        }
        return end;
    }

    /** Where the next piece ends, which is where it starts if it must wait. Samples that share a stamp stay together. */
    private int endOfPiece(int from, int settled, boolean over) {
        int ready = settled - from - (over ? 0 : AHEAD);
        if (ready < 1 || !(over || worthABlock(from, ready))) {
            return from;
        }
        int last = from + Math.min(ready, LONGEST_PIECE) - 1;
        int to = waiting.after(last, waiting.time(last));
        return to < settled || over || to - from > MOST_WAITING ? to : waiting.after(from, waiting.time(last) - 1);
    }

    /** Half a second of samples; but at first, enough of them to measure a rate by. */
    private boolean worthABlock(int from, int count) {
        boolean enough = interval > 0
                ? count * interval >= 0.5 || count >= LONGEST_PIECE
                : count >= BEHIND || waiting.time(from + count - 1) - waiting.time(from) > BREAK;
        return enough && count >= SHORTEST_PIECE;
    }

    private int lay(int from, int to, int ahead, ObjLongConsumer<SampleBlock> blocks) {
        Tail tail = tailBefore(waiting.time(from));
        Stamps window = new Stamps(BEHIND + ahead - from);
        if (tail != null) {
            window.add(tail.samples, 0, tail.samples.size());
            tails.remove(tail);
        }
        int first = window.size();
        int end = first + to - from;
        window.add(waiting, from, Math.max(to, ahead));
        Grid grid = new Grid(window, declared, interval);
        Beat beat = grid.beat();
        if (beat.interval() > 0) {
            interval = beat.interval();
            usualStep = beat.step();
        }
        Grid.Position position = tail == null ? null : tail.position;
        int dropped = 0;
        for (int at = first, next; at < end; at = next) {
            next = Math.min(end, grid.endOfStretch(at));
            int placed = grid.endOfPlaceable(at, next);
            dropped += next - placed;
            boolean continues = position != null && at > 0 && !grid.breaksAt(at);
            if (placed > at) {
                SampleBlock block = grid.block(sensor, at, placed, continues ? position : null);
                if (block.values().length > 0) {
                    blocks.accept(block, window.arrival(at));
                }
                position = new Grid.Position(block.end(), block.rate());
            }
            used.add(window.time(continues ? at - 1 : at), window.time(next - 1) + 1);
        }
        if (position != null) {
            tails.add(new Tail(new Stamps(0).add(window, Math.max(0, end - BEHIND), end), position));
        }
        if (tails.size() > MOST_TAILS) {
            tails.remove(0);
        }
        return dropped;
    }

    private @Nullable Tail tailBefore(long time) {
        return tails.stream()
                .filter(tail -> tail.last() < time && time - tail.last() <= BREAK)
                .max(Comparator.comparingLong(Tail::last))
                .orElse(null);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        used.save(out);
        out.writeDouble(interval);
        out.writeDouble(usualStep);
        waiting.save(out);
        out.writeInt(tails.size());
        for (Tail tail : tails) {
            tail.samples.save(out);
            out.writeLong(tail.position.due());
            out.writeDouble(tail.position.rate());
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        used.restore(in);
        interval = in.readDouble();
        usualStep = in.readDouble();
        waiting = Stamps.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            tails.add(new Tail(Stamps.restore(in), new Grid.Position(in.readLong(), in.readDouble())));
        }
    }
}
