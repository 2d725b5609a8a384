package org.antinode.analytics.stream;

import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** The state stores. Whatever affects a result is in one of them, so a crash changes nothing. */
final class Stores {
    /** Each sensor's {@link SensorStream}, by {@code site/zone/sensor}, and each zone's {@link Journal}. */
    static final String SENSORS = "sensors";

    /** Recent signal, appended and pruned but never rewritten: see {@link Traces}. */
    static final String TRACES = "traces";

    /** Schedules and the state of alerts, as JSON: see {@link ZoneState}. */
    static final String ZONES = "zones";

    private Stores() {}

    static void addTo(StreamsBuilder builder) {
        builder.addStateStore(new Inbox.Builder());
        for (String name : List.of(SENSORS, TRACES, ZONES)) {
            // None has a cache, which Kafka might flush before the inbox has been worked.
            builder.addStateStore(org.apache.kafka.streams.state.Stores.keyValueStoreBuilder(
                    org.apache.kafka.streams.state.Stores.persistentKeyValueStore(name),
                    Serdes.String(),
                    Serdes.ByteArray()));
        }
    }

    static KeyValueStore<String, byte[]> get(ProcessingContext context, String name) {
        return context.getStateStore(name);
    }
}
