package org.antinode.analytics.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antinode.analytics.sensor.Measurement;
import org.antinode.analytics.sensor.Pace;
import org.antinode.analytics.sensor.SavedState;
import org.antinode.analytics.sensor.SensorStream;
import org.antinode.contracts.event.ClockFault;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SampleRecord;
import org.antinode.contracts.event.StampedSamples;
import org.antinode.contracts.kafka.Topics;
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
final class SensorProcessor extends ContextualProcessor<String, Intake.Accepted, String, Measurement> {
    private static final long STALL_MILLIS = 15_000;

    /** A producer's stamps may be wrong, and must not put off the notice of silence for ever. */
    private static final long LONGEST_WAIT_MILLIS = 600_000;

    private final Sites sites;

    /** An index of the store, so that each tick need not read all of it. */
    private final Map<Watched, Long> timeOuts = new HashMap<>();

    /** Each stream as it was last saved, so that it need not be rebuilt for every block. */
    private final Map<Watched, SensorStream> streams = new HashMap<>();

    private Pace pace = Pace.BRISK;

    /** The revision of the sites that all those were made for. */
    private int indexed;

    private long listeningSince;
    private long lastTick;

    /** When the last record was read, and how long it had waited in Kafka. */
    private long readAt;

    private long behind;

    private record Watched(String site, String zone, String sensor) {
        String key() {
            return Topics.key(site, zone) + "/" + sensor;
        }
    }

    SensorProcessor(Sites sites) {
        this.sites = sites;
    }

    @Override
    public void init(ProcessorContext<String, Measurement> context) {
        super.init(context);
        lastTick = 0;
        index();
        context.schedule(Duration.ofMillis(500), PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    private void index() {
        indexed = sites.revision();
        pace = Pace.of(sites);
        streams.clear();
        timeOuts.clear();
        try (KeyValueIterator<String, byte[]> all = store().all()) {
            all.forEachRemaining(entry -> {
                String[] ids = entry.key.split("/", 3);
                if (sites.find(ids[0]).isPresent()) {
                    timeOuts.put(new Watched(ids[0], ids[1], ids[2]), 0L);
                }
            });
        }
    }

    @Override
    public void process(Record<String, Intake.Accepted> record) {
        if (indexed != sites.revision()) {
            index();
        }

        Site site = record.value().site();
        Zone zone = record.value().zone();
        SampleRecord samples = record.value().record();
        if (zone.thermometer(samples.sensor()).isPresent()) {
            if (samples instanceof SampleBlock block) {
                context().forward(record.withValue(Measurement.ofTemperature(site, zone, block)));
            } else if (samples instanceof StampedSamples readings) {
                context().forward(record.withValue(Measurement.ofTemperature(site, zone, readings)));
            }
            return;
        }
        Watched sensor = new Watched(site.id(), zone.id(), samples.sensor());
        SensorStream stream = load(sensor, site, zone);
        long now = context().currentSystemTimeMs();
        readAt = now;
        behind = now - record.timestamp();
        Measurement measurement;
        if (samples instanceof SampleBlock block) {
            measurement = stream.accept(block, record.timestamp(), now);
        } else if (samples instanceof StampedSamples stamped) {
            measurement = stream.accept(stamped, record.timestamp(), now);
        } else {
            measurement = stream.accept((ClockFault) samples, record.timestamp());
        }
        save(sensor, stream);
        // Most single samples only join those that wait, and the zone's state need not be read for them.
        if (samples instanceof SampleBlock || !measurement.isEmpty()) {
            context().forward(record.withValue(measurement));
        }
    }

    private void tick(long now) {
        // A sensor is not blamed for time in which this process was stopped, asleep or stalled.
        if (now - lastTick > STALL_MILLIS) {
            listeningSince = now;
        }
        lastTick = now;
        long heardTo = heardTo(now);
        if (indexed != sites.revision()) {
            index();
        }
        List<Measurement> measurements = new ArrayList<>();
        for (Watched sensor : timeOuts.entrySet().stream()
                .filter(due -> due.getValue() <= heardTo)
                .map(Map.Entry::getKey)
                .toList()) {
            Site site = sites.get(sensor.site);
            if (site.zone(sensor.zone)
                    .flatMap(zone -> zone.sensor(sensor.sensor))
                    .isEmpty()) {
                // It has left the site file.
                timeOuts.remove(sensor);
                continue;
            }
            SensorStream stream = load(sensor, site, site.getZone(sensor.zone));
            if (stream.nextTimeOut(listeningSince) <= heardTo) {
                measurements.add(stream.timeOut(now));
                save(sensor, stream);
            } else {
                timeOuts.put(sensor, stream.nextTimeOut(listeningSince));
            }
        }
        // Every flushed trace goes ahead of every pause, so that the analysis that a pause sets off has them all.
        measurements.forEach(measurement -> forward(measurement.unpaused(), now));
        measurements.stream()
                .filter(Measurement::paused)
                .forEach(measurement -> forward(measurement.pauseAlone(), now));
    }

    /**
     * The time up to which samples have been read. Among many, a sensor is not blamed for those that wait in Kafka: a delay would pause
     * every sensor, and the work of that would add to the delay.
     */
    private long heardTo(long now) {
        boolean reading = pace.manySensors() && now - readAt < STALL_MILLIS;
        return reading ? readAt - Math.max(0, Math.min(LONGEST_WAIT_MILLIS, behind)) : now;
    }

    private void forward(Measurement measurement, long now) {
        context()
                .forward(new Record<>(
                        Topics.key(measurement.site().id(), measurement.zone().id()), measurement, now));
    }

    private SensorStream load(Watched sensor, Site site, Zone zone) {
        SensorStream known = streams.get(sensor);
        if (known != null && known.belongsTo(site)) {
            return known;
        }
        SensorStream stream =
                new SensorStream(site, zone, zone.sensor(sensor.sensor).orElseThrow(), pace);
        byte[] saved = store().get(sensor.key());
        streams.put(sensor, saved == null ? stream : SavedState.restore(stream, saved));
        return stream;
    }

    private void save(Watched sensor, SensorStream stream) {
        store().put(sensor.key(), SavedState.of(stream));
        timeOuts.put(sensor, stream.nextTimeOut(listeningSince));
    }

    private KeyValueStore<String, byte[]> store() {
        return Stores.get(context(), Stores.SENSORS);
    }
}
