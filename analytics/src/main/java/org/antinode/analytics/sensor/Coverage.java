package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.dynamics.signal.Stateful;

/** The stretches of time for which a sensor's samples have come, so that none is counted twice and late ones find a place. */
final class Coverage implements Stateful {
    /** Past this many stretches the shortest gap is forgotten, and samples that come for it later count as repeats. */
    private static final int MOST_STRETCHES = 128;

    /** From the start of each stretch to its end. */
    private final NavigableMap<Long, Long> stretches = new TreeMap<>();

    /** Records a block, and returns the parts of it that are new. Stamps within half a sample count as equal. */
    List<SampleBlock> admit(SampleBlock block) {
        List<SampleBlock> fresh = new ArrayList<>();
        long slack = Nanos.ofSeconds(0.5 / block.rate());
        long from = block.start();
        long to = block.end();
        int next = 0;
        Iterator<Map.Entry<Long, Long>> earlier =
                stretches.headMap(to + slack, true).entrySet().iterator();
        while (earlier.hasNext()) {
            Map.Entry<Long, Long> stretch = earlier.next();
            if (stretch.getValue() + slack >= block.start()) {
                int first = block.indexAt(stretch.getKey());
                if (first > next) {
                    fresh.add(block.slice(next, first));
                }
                next = Math.max(next, block.indexAt(stretch.getValue()));
                from = Math.min(from, stretch.getKey());
                to = Math.max(to, stretch.getValue());
                earlier.remove();
            }
        }
        if (next < block.values().length) {
            fresh.add(next == 0 ? block : block.slice(next, block.values().length));
        }
        put(from, to);
        return fresh;
    }

    /** Records a stretch of time, joining it to those that it touches. */
    void add(long from, long to) {
        Map.Entry<Long, Long> before = stretches.floorEntry(from);
        long start = before != null && before.getValue() >= from ? before.getKey() : from;
        NavigableMap<Long, Long> touched = stretches.subMap(start, true, to, true);
        long end = touched.isEmpty() ? to : Math.max(to, touched.lastEntry().getValue());
        touched.clear();
        put(start, end);
    }

    private void put(long from, long to) {
        stretches.put(from, to);
        if (stretches.size() > MOST_STRETCHES) {
            SensorStatus.Gap shortest =
                    Collections.min(gaps(), Comparator.comparing(gap -> Duration.between(gap.from(), gap.to())));
            long after = Nanos.of(shortest.to());
            stretches.put(stretches.lowerKey(after), stretches.remove(after));
        }
    }

    boolean covers(long from, long to) {
        Map.Entry<Long, Long> stretch = stretches.floorEntry(from);
        return stretch != null && stretch.getValue() >= to;
    }

    /** Newest first. */
    List<SensorStatus.Gap> gaps() {
        List<SensorStatus.Gap> gaps = new ArrayList<>();
        Instant later = null;
        for (Map.Entry<Long, Long> stretch : stretches.descendingMap().entrySet()) {
            if (later != null) {
                gaps.add(new SensorStatus.Gap(Nanos.toInstant(stretch.getValue()), later));
            }
            later = Nanos.toInstant(stretch.getKey());
        }
        return gaps;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(stretches.size());
        for (Map.Entry<Long, Long> stretch : stretches.entrySet()) {
            out.writeLong(stretch.getKey());
            out.writeLong(stretch.getValue());
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            stretches.put(in.readLong(), in.readLong());
        }
    }
}
