package org.antinode.analytics.stream;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antinode.analytics.sensor.Pace;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SampleRecord;
import org.antinode.contracts.event.StampedSamples;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.site.Zone;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Measures each record in its sensor's stream, and notices by the wall clock when a stream stops. */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class SensorProcessor extends ContextualProcessor<String, Batch<SampleRecord>, String, Readout> {
    /** This long before a time-out, Kafka is put to the test. */
    private static final long PROBE_MILLIS = 1000;

    /** Of signal measured in one go. Each gives a row, which for a slow sensor is far larger than its samples. */
    private static final double MOST_SECONDS = 4000;

    /** It holds no state, and is written only to see whether Kafka takes it. */
    private static final String PROBE = "//probe";

    private final Sites sites;

    /** For each zone in the store, a time before which none of its sensors times out. */
    private final Map<Place, Long> timeOuts = new HashMap<>();

    private final Map<Place, ZoneStreams> loaded = new HashMap<>();

    private Pace pace = Pace.BRISK;

    /** The revision of the sites that all those were made for. */
    private int indexed;

    private Listening listening;

    SensorProcessor(Sites sites) {
        this.sites = sites;
    }

    @Override
    public void init(ProcessorContext<String, Readout> context) {
        super.init(context);
        listening = new Listening(context.currentSystemTimeMs(), Workload.worked());
        index();
        context.schedule(Duration.ofMillis(500), PunctuationType.WALL_CLOCK_TIME, now -> {
            listening.tick(now, Workload.worked());
            Workload.time(() -> tick(now));
        });
    }

    private void index() {
        indexed = sites.revision();
        pace = Pace.of(sites);
        loaded.clear();
        timeOuts.clear();
        try (KeyValueIterator<String, byte[]> all = store().all()) {
            all.forEachRemaining(entry -> {
                String[] ids = entry.key.split("/", 3);
                timeOuts.put(new Place(ids[0], ids[1]), 0L);
            });
        }
    }

    @Override
    public void process(Record<String, Batch<SampleRecord>> record) {
        if (indexed != sites.revision()) {
            index();
        }
        Batch<SampleRecord> batch = record.value();
        long now = context().currentSystemTimeMs();
        listening.read(record.timestamp(), now);
        Place place = new Place(batch.site().id(), batch.zone().id());
        ZoneStreams streams = load(place, batch.site(), batch.zone());
        List<Arrived<SampleRecord>> items = batch.items();
        double seconds = 0;
        for (int from = 0, to = 1; to <= items.size(); to++) {
            seconds += seconds(items.get(to - 1).value());
            if (to == items.size() || seconds > MOST_SECONDS) {
                context().forward(record.withValue(streams.measure(items.subList(from, to), now)));
                from = to;
                seconds = 0;
            }
        }
        timeOuts.put(place, streams.nextTimeOut(listening));
    }

    private static double seconds(SampleRecord record) {
        if (record instanceof SampleBlock block) {
            return block.values().length / block.rate();
        }
        // No accelerometer is slower than 1 Hz.
        return record instanceof StampedSamples stamped ? stamped.times().length : 0;
    }

    private void tick(long now) {
        if (indexed != sites.revision()) {
            index();
        }
        long heardTo = listening.heardTo(now, pace.manySensors());
        dueBy(heardTo).forEach(place -> Inbox.of(context()).release(place.key()));
        for (Place place : dueBy(heardTo)) {
            timeOuts.remove(place);
            sites.find(place.site())
                    .ifPresent(site -> site.zone(place.zone()).ifPresent(zone -> {
                        ZoneStreams streams = load(place, site, zone);
                        if (streams.nextTimeOut(listening) <= heardTo) {
                            context().forward(new Record<>(place.key(), streams.timeOut(listening, heardTo, now), now));
                        }
                        timeOuts.put(place, streams.nextTimeOut(listening));
                    }));
        }
        if (!dueBy(now + PROBE_MILLIS).isEmpty()) {
            // If a dead broker is why nothing comes, this commit will hold the task up, and no sensor will be blamed.
            store().put(PROBE, null);
        }
    }

    private List<Place> dueBy(long time) {
        return timeOuts.entrySet().stream()
                .filter(zone -> zone.getValue() <= time)
                .map(Map.Entry::getKey)
                .toList();
    }

    private ZoneStreams load(Place place, Site site, Zone zone) {
        ZoneStreams known = loaded.get(place);
        if (known == null || !known.belongTo(site)) {
            known = new ZoneStreams(site, zone, pace, store());
            loaded.put(place, known);
            context()
                    .forward(
                            new Record<>(place.key(), known.recover(), context().currentSystemTimeMs()));
        }
        return known;
    }

    private KeyValueStore<String, byte[]> store() {
        return Stores.get(context(), Stores.SENSORS);
    }
}
