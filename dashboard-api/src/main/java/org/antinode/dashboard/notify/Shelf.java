package org.antinode.dashboard.notify;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.antinode.contracts.Json;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Records of one kind in the notifier's store, as JSON, with a copy at hand. A key begins with its format's version. */
final class Shelf<T> {
    static final String STORE = "outbox";

    private final KeyValueStore<String, byte[]> store;
    private final String prefix;
    private final NavigableMap<String, T> held = new TreeMap<>();

    Shelf(ProcessingContext context, String kind, Class<T> type) {
        store = context.getStateStore(STORE);
        prefix = "1/" + kind + "/";
        try (KeyValueIterator<String, byte[]> all = store.prefixScan(prefix, new StringSerializer())) {
            all.forEachRemaining(entry -> held.put(entry.key.substring(prefix.length()), Json.read(entry.value, type)));
        }
    }

    Optional<T> get(String key) {
        return Optional.ofNullable(held.get(key));
    }

    /** In the order of their keys. */
    NavigableMap<String, T> all() {
        return Collections.unmodifiableNavigableMap(held);
    }

    void put(String key, T value) {
        if (!value.equals(held.put(key, value))) {
            store.put(prefix + key, Json.bytes(value));
        }
    }

    void remove(String key) {
        held.remove(key);
        store.delete(prefix + key);
    }
}
