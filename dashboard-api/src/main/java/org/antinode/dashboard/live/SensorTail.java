package org.antinode.dashboard.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SampleBlock;

/** The newest samples and seconds of one sensor, by its own time, so that a chart opens already filled. */
final class SensorTail {
    private static final long WAVEFORM_NANOS = 2 * Nanos.MINUTE;
    private static final int MOST_SAMPLES = 60_000;
    private static final Duration LONGEST_TRANSIT = Duration.ofMinutes(1);
    private static final int MOST_SECONDS = 900;

    /** What all sensors share: 80 MB of samples, and 180 MB of seconds. */
    private static final int SHARED_SAMPLES = 20_000_000;

    private static final int SHARED_SECONDS = 2_000_000;

    private final NavigableMap<Long, SampleBlock> blocks = new TreeMap<>();
    private final RecentSeconds seconds;
    private final int mostSamples;
    private int samples;
    private Duration transit = Duration.ZERO;

    /** Takes how many sensors share the memory. */
    SensorTail(int sensors) {
        mostSamples = Math.min(MOST_SAMPLES, SHARED_SAMPLES / sensors);
        seconds = new RecentSeconds(Math.max(2, Math.min(MOST_SECONDS, SHARED_SECONDS / sensors)));
    }

    /** Takes when the block reached Kafka, in milliseconds. Returns whether it is recent enough to be kept. */
    synchronized boolean add(SampleBlock block, long arrival) {
        Duration taken = Duration.between(Nanos.toInstant(block.end()), Instant.ofEpochMilli(arrival));
        transit = taken.isNegative() || taken.compareTo(LONGEST_TRANSIT) > 0 ? Duration.ZERO : taken;
        SampleBlock replaced = blocks.put(block.start(), block);
        samples += block.values().length - (replaced == null ? 0 : replaced.values().length);
        long oldest = blocks.lastEntry().getValue().end() - WAVEFORM_NANOS;
        while ((samples > mostSamples && blocks.size() > 1)
                || blocks.firstEntry().getValue().end() < oldest) {
            samples -= blocks.pollFirstEntry().getValue().values().length;
        }
        return blocks.containsKey(block.start());
    }

    /** From the end of the newest block to its arrival. It is zero for an old recording, whose age is no delay. */
    synchronized Duration transit() {
        return transit;
    }

    /** Returns the rows that are recent enough to be kept. */
    synchronized List<LevelRow> add(List<LevelRow> rows) {
        return seconds.add(rows);
    }

    /** In time order, without overlaps. */
    synchronized List<Waveform> waveform() {
        List<Waveform> pieces = new ArrayList<>();
        long shown = 0;
        for (SampleBlock block : blocks.values()) {
            int from = block.indexAt(shown);
            if (from < block.values().length) {
                pieces.add(Waveform.of(block.slice(from, block.values().length)));
                shown = block.end();
            }
        }
        return pieces;
    }

    synchronized List<LevelRow> seconds() {
        return seconds.rows();
    }
}
