package org.antinode.analytics.sensor;

import java.io.DataInput;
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

    private final SensorPlan plan;

    /** The least recently used first. */
    private final List<SensorRun> runs = new ArrayList<>();

    private final NavigableMap<Long, Waiting> waiting = new TreeMap<>();

    private record Waiting(SampleBlock block, long arrival) {}

    Sequencer(SensorPlan plan) {
        this.plan = plan;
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
                    outputs.add(measure(run, block, doses));
                }
            }
        } while (openTheWay(arrival, flush, doses, outputs));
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
            outputs.add(measure(run, block.with(run.end(), block.rate(), missing), doses));
        } else {
            double[] leadIn = leadIn(block);
            if (!forced
                    && leadIn.length < leadInLength(block)
                    && waiting.lastEntry().getValue().block.end() < leadInEnd(block)) {
                return false;
            }
            run = new SensorRun(plan, block.rate());
            run.prime(leadIn);
        }
        waiting.remove(block.start());
        outputs.add(measure(run, block, doses));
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

    private SensorRun.Output measure(SensorRun run, SampleBlock block, DoseLedger doses) {
        runs.remove(run);
        runs.add(run);
        SensorRun.Output output = run.measure(block, doses);
        if (runs.size() > MOST_RUNS) {
            runs.remove(runs.get(0).equals(newest()) ? 1 : 0);
        }
        return output;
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
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            double rate = in.readDouble();
            String layout = in.readUTF();
            byte[] state = SavedState.readBytes(in);
            if (layout.equals(plan.layout(rate))) {
                runs.add(SavedState.restore(new SensorRun(plan, rate), state));
            }
        }
        for (int left = in.readInt(); left > 0; left--) {
            add(SampleBlock.decode(SavedState.readBytes(in)), in.readLong());
        }
    }
}
