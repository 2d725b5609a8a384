package org.antinode.analytics.stream;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Site;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** The stored signal of one site's sensors, keyed by sensor and by the time at which each block ends. */
final class Traces {
    private final KeyValueStore<String, byte[]> store;
    private final String site;

    Traces(ProcessingContext context, Site site) {
        store = Stores.get(context, Stores.TRACES);
        this.site = site.id();
    }

    void append(SampleBlock block) {
        store.put(key(block.sensor(), block.end()), block.encode());
    }

    /** The blocks that end at or after a time, in order. The first may begin long before it. */
    List<SampleBlock> since(String sensor, long time) {
        List<SampleBlock> blocks = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> range = store.range(key(sensor, time), key(sensor, Long.MAX_VALUE))) {
            range.forEachRemaining(entry -> blocks.add(SampleBlock.decode(entry.value)));
        }
        return blocks;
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
