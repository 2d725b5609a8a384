package org.antinode.analytics.stream;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Site;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** The stored signal of one site's sensors, in {@link Bundle}s keyed by sensor and by the time at which each ends. */
final class Traces {
    private final KeyValueStore<String, byte[]> store;
    private final String site;
    private final Map<String, Bundle> unwritten = new HashMap<>();

    Traces(ProcessingContext context, Site site) {
        store = Stores.get(context, Stores.TRACES);
        this.site = site.id();
    }

    /** Adds a block, which only this instance knows of until {@link #write}. */
    void append(SampleBlock block) {
        Bundle bundle = unwritten.computeIfAbsent(block.sensor(), sensor -> new Bundle());
        if (!bundle.takes(block)) {
            write(block.sensor(), bundle);
        }
        bundle.add(block);
    }

    /** Stores a block at once and by itself, so that a later one with the same end replaces it. */
    void put(SampleBlock block) {
        Bundle alone = new Bundle();
        alone.add(block);
        write(block.sensor(), alone);
    }

    void write() {
        unwritten.forEach(this::write);
    }

    private void write(String sensor, Bundle bundle) {
        if (!bundle.isEmpty()) {
            store.put(key(sensor, bundle.end()), bundle.encode());
            bundle.clear();
        }
    }

    /** The blocks that end at or after a time, in order. The first may begin long before it. */
    List<SampleBlock> since(String sensor, long time) {
        // A late block may lie in a gap within a bundle, and one that was recovered may be in two.
        NavigableMap<Long, SampleBlock> blocks = new TreeMap<>();
        Consumer<byte[]> take =
                value -> Bundle.decode(site, sensor, value).forEach(block -> blocks.put(block.end(), block));
        try (KeyValueIterator<String, byte[]> range = store.range(key(sensor, time), key(sensor, Long.MAX_VALUE))) {
            range.forEachRemaining(entry -> take.accept(entry.value));
        }
        Bundle open = unwritten.get(sensor);
        if (open != null && !open.isEmpty()) {
            take.accept(open.encode());
        }
        return List.copyOf(blocks.tailMap(time).values());
    }

    void dropBefore(String sensor, long time) {
        try (KeyValueIterator<String, byte[]> range = store.range(key(sensor, 0), key(sensor, time - 1))) {
            range.forEachRemaining(entry -> store.put(entry.key, null));
        }
    }

    private String key(String sensor, long end) {
        return site + "/" + sensor + "/" + HexFormat.of().toHexDigits(end);
    }
}
