package org.antinode.analytics.stream;

import java.util.function.Function;
import org.antinode.analytics.alert.Step;
import org.antinode.contracts.Json;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** Small records kept for a zone, as JSON. A key carries its record's format version, so a later format can migrate it. */
final class ZoneState {
    private final KeyValueStore<String, byte[]> store;
    private final String prefix;

    ZoneState(ProcessingContext context, Site site, Zone zone) {
        store = Stores.get(context, Stores.ZONES);
        prefix = "1/" + Topics.key(site.id(), zone.id()) + "/";
    }

    <T> T get(String name, Class<T> type, T initial) {
        byte[] json = store.get(prefix + name);
        return json == null ? initial : Json.read(json, type);
    }

    void put(String name, Object value) {
        store.put(prefix + name, Json.bytes(value));
    }

    /** Moves a watch on by one step, and stores it if it changed. */
    <T> Step<T> step(String name, Class<T> type, T initial, Function<T, Step<T>> next) {
        T before = get(name, type, initial);
        Step<T> step = next.apply(before);
        if (!step.state().equals(before)) {
            put(name, step.state());
        }
        return step;
    }
}
