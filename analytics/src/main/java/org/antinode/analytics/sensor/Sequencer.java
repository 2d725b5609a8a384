package org.antinode.analytics.sensor;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.dynamics.signal.Stateful;
import org.jspecify.annotations.Nullable;

/**
 * Puts a sensor's new samples through its runs in time order. A block that follows on from a run is measured at once. Any
 * other waits a moment, in case the one before it is merely late, and then bridges the gap or starts a run of its own. So
 * an upload of old data is measured beside the live stream, and disturbs neither.
 */
final class Sequencer implements Stateful {
    static final long GRACE_MILLIS = 3000;

    /** When a backlog is sent at speed, this many blocks behind a gap show that it will not be filled. */
    private static final int PATIENCE_BLOCKS = 16;

    /** All of a sensor's state must fit one Kafka record of 1 MB. */
    private static final int MOST_WAITING_SAMPLES = 100_000;

    private static final int MOST_WAITING_BLOCKS = 512;
    private static final int MOST_RUNS = 3;
    private static final int MAX_PASSED_OVER = 64;

    private final SensorPlan plan;

    /** A block with the sensor's names. */
    private final SampleBlock names;

    private final FaultLog log;

    /** The blocks that have been measured since one last held samples back. */
    private int passedOver;

    /** The least recently used first. */
    private final List<SensorRun> runs = new ArrayList<>();

    private final NavigableMap<Long, Waiting> waiting = new TreeMap<>();

    private record Waiting(SampleBlock block, long arrival) {}

    Sequencer(SensorPlan plan, SampleBlock names, FaultLog log) {
        this.plan = plan;
        this.names = names;
        this.log = log;
    }

    void add(SampleBlock block, long arrival) {
        waiting.put(block.start(), new Waiting(block, arrival));
    }

    /**
     * Measures whatever need wait no longer.
     *
     * @param arrival when the newest block came, in milliseconds
     * @param flush whether to wait for nothing, because the sensor has paused
     */
    List<SensorRun.Output> release(long arrival, boolean flush, DoseLedger doses) {
        List<SensorRun.Output> outputs = new ArrayList<>();
        do {
            for (Iterator<Waiting> blocks = waiting.values().iterator(); blocks.hasNext(); ) {
                SampleBlock block = blocks.next().block;
                SensorRun run = runBefore(block);
                if (run != null && missingBetween(run, block) == 0) {
                    blocks.remove();
                    measure(run, block, doses, outputs);
                }
            }
        } while (openTheWay(arrival, flush, doses, outputs));
        if (flush) {
            runs.forEach(run -> flush(run, doses, outputs));
        }
        return outputs;
    }

    /** Bridges the gap before the earliest waiting block, or starts a run with it. False if it must wait longer. */
    private boolean openTheWay(long arrival, boolean flush, DoseLedger doses, List<SensorRun.Output> outputs) {
        if (waiting.isEmpty()) {
            return false;
        }
        boolean forced = flush || full();
        Waiting candidate = waiting.firstEntry().getValue();
        SampleBlock block = candidate.block;
        if (!forced && arrival - candidate.arrival < GRACE_MILLIS && waiting.size() <= PATIENCE_BLOCKS) {
            return false;
        }
        SensorRun run = runBefore(block);
        if (run != null) {
            double[] missing = new double[missingBetween(run, block)];
            Arrays.fill(missing, Double.NaN);
            measure(run, block.with(run.end(), block.rate(), missing), doses, outputs);
        } else {
            double[] leadIn = leadIn(block);
            if (!forced
                    && leadIn.length < leadInLength(block)
                    && waiting.lastEntry().getValue().block.end() < leadInEnd(block)) {
                return false;
            }
            run = new SensorRun(plan, block.rate(), log);
            SensorRun earlier = newest();
            if (earlier != null && earlier.end() <= block.end()) {
                flush(earlier, doses, outputs);
                run.follow(earlier);
            }
            run.prime(leadIn);
        }
        waiting.remove(block.start());
        measure(run, block, doses, outputs);
        return true;
    }

    private boolean full() {
        return waiting.size() > MOST_WAITING_BLOCKS
                || waiting.values().stream()
                                .mapToInt(each -> each.block.values().length)
                                .sum()
                        > MOST_WAITING_SAMPLES;
    }

    private int leadInLength(SampleBlock first) {
        return (int) Math.round(plan.timescale(first.rate()).leadIn() * first.rate());
    }

    private long leadInEnd(SampleBlock first) {
        return first.timeOf(leadInLength(first));
    }

    /** The waiting samples from this block on, as far as the lead-in goes, with NaN between blocks that do not meet. */
    private double[] leadIn(SampleBlock first) {
        double[] samples = new double[leadInLength(first)];
        Arrays.fill(samples, Double.NaN);
        int filled = 0;
        for (Waiting each : waiting.subMap(first.start(), leadInEnd(first)).values()) {
            int at = (int) Math.round(Nanos.toSeconds(each.block.start() - first.start()) * first.rate());
            for (int i = 0; i < each.block.values().length && at + i < samples.length; i++) {
                samples[at + i] = each.block.values()[i];
                filled = at + i + 1;
            }
        }
        return Arrays.copyOf(samples, filled);
    }

    /** The run that ends closest before this block, if it is near enough to carry on. */
    private @Nullable SensorRun runBefore(SampleBlock block) {
        SensorRun closest = null;
        for (SensorRun run : runs) {
            if (block.hasRateNear(run.rate())
                    && missingBetween(run, block) >= 0
                    && Math.abs(block.start() - run.end()) <= run.longestGap()) {
                closest = later(closest, run);
            }
        }
        return closest;
    }

    private static SensorRun later(@Nullable SensorRun first, SensorRun second) {
        return first == null || second.end() > first.end() ? second : first;
    }

    private static int missingBetween(SensorRun run, SampleBlock block) {
        double samples = Nanos.toSeconds(block.start() - run.end()) * block.rate();
        // Coverage trims to the nearest sample, so an overlap of half a sample is as close as two blocks can meet.
        return Math.abs(samples) <= 0.51 ? 0 : (int) Math.round(samples);
    }

    private void measure(SensorRun run, SampleBlock block, DoseLedger doses, List<SensorRun.Output> outputs) {
        passedOver = Math.min(passedOver, MAX_PASSED_OVER) + 1;
        runs.remove(run);
        runs.add(run);
        outputs.add(run.measure(block, doses));
        if (run.holdsSamples()) {
            passedOver = 0;
        } else if (passedOver == MAX_PASSED_OVER) {
            // An upload of old samples has ended, and the live stream will never pause to let its last ones go.
            runs.stream().filter(other -> !other.equals(newest())).forEach(other -> flush(other, doses, outputs));
        }
        if (runs.size() > MOST_RUNS) {
            flush(runs.remove(runs.get(0).equals(newest()) ? 1 : 0), doses, outputs);
        }
    }

    private void flush(SensorRun run, DoseLedger doses, List<SensorRun.Output> outputs) {
        if (run.holdsSamples()) {
            outputs.add(run.flush(names, doses));
        }
    }

    /** The run with the newest samples. */
    @Nullable
    SensorRun newest() {
        SensorRun newest = null;
        for (SensorRun run : runs) {
            newest = later(newest, run);
        }
        return newest;
    }

    boolean holdsSamples() {
        return !waiting.isEmpty();
    }

    boolean holdsSamplesBetween(long from, long to) {
        for (SensorRun run : runs) {
            if (run.holdsSamples() && run.measuredTo() < to && run.end() > from) {
                return true;
            }
        }
        return holdsSamples() && waiting.headMap(to).values().stream().anyMatch(each -> each.block.end() > from);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(runs.size());
        for (SensorRun run : runs) {
            out.writeDouble(run.rate());
            out.writeUTF(run.layout());
            SavedState.writeBytes(out, SavedState.of(run));
        }
        out.writeInt(waiting.size());
        for (Waiting each : waiting.values()) {
            SavedState.writeBytes(out, each.block.encode());
            out.writeLong(each.arrival);
        }
        out.writeByte(passedOver);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        restore(in, SensorStream.FORMAT);
    }

    /** Takes the version of the sensor's state. */
    void restore(DataInput in, int format) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            double rate = in.readDouble();
            String layout = in.readUTF();
            byte[] state = SavedState.readBytes(in);
            if (layout.equals(plan.layout(rate))) {
                SensorRun run = new SensorRun(plan, rate, log);
                DataInput saved = new DataInputStream(new ByteArrayInputStream(state));
                if (format < 5) {
                    run.restoreEarlier(saved);
                } else {
                    run.restore(saved);
                }
                runs.add(run);
            }
        }
        for (int left = in.readInt(); left > 0; left--) {
            add(SampleBlock.decode(SavedState.readBytes(in)), in.readLong());
        }
        passedOver = format < 5 ? 0 : in.readByte();
    }
}
