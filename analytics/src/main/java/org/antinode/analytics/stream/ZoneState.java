package org.antinode.analytics.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.antinode.analytics.alert.ComfortWatch;
import org.antinode.analytics.alert.DamperWatch;
import org.antinode.analytics.alert.SensorWatch;
import org.antinode.analytics.alert.ServiceWatch;
import org.antinode.analytics.alert.Step;
import org.antinode.analytics.alert.StructureWatch;
import org.antinode.analytics.memory.DamperMemory;
import org.antinode.analytics.structure.Schedule;
import org.antinode.contracts.Json;
import org.antinode.contracts.event.DamperWork;
import org.antinode.contracts.kafka.Topics;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Small records kept for a zone, as JSON. A key begins with its record's format version, so a later format can migrate it. */
final class ZoneState {
    static final String COMFORT = "comfort";
    static final String SENSOR = "sensor";
    static final String DAMPER = "damper";
    static final String SERVICE = "service";
    static final String MEMORY = "memory";
    static final String STRUCTURE = "structure";
    static final String ROUND = "round";

    private final KeyValueStore<String, byte[]> store;
    private final String prefix;
    private final Parsed parsed;

    /** The subject is a sensor's or damper's id, and empty for what is the whole zone's. */
    record Key(String site, String zone, String kind, String subject) {}

    ZoneState(ProcessingContext context, String site, String zone) {
        this(context, site, zone, new Parsed());
    }

    ZoneState(ProcessingContext context, String site, String zone, Parsed parsed) {
        this.parsed = parsed;
        store = Stores.get(context, Stores.ZONES);
        prefix = "1/" + Topics.key(site, zone) + "/";
    }

    /** All that this task holds, for every zone. */
    static List<Key> keys(ProcessingContext context) {
        List<Key> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all =
                Stores.get(context, Stores.ZONES).all()) {
            all.forEachRemaining(entry -> {
                String[] parts = (entry.key + "/").split("/", -1);
                keys.add(new Key(parts[1], parts[2], parts[3], parts[4]));
            });
        }
        return keys;
    }

    Schedule schedule() {
        return get("schedule", Schedule.class).orElse(Schedule.EMPTY);
    }

    void setSchedule(Schedule schedule) {
        String key = prefix + "schedule";
        store.put(key, parsed.write(key, schedule));
    }

    /** The analysis that is due and has not been published. */
    Optional<ZoneRound.Request> round() {
        return get(ROUND, ZoneRound.Request.class);
    }

    void setRound(ZoneRound.Request request) {
        put(ROUND, request);
    }

    void clearRound() {
        store.put(prefix + ROUND, null);
    }

    /** The last work done on the zone's dampers. */
    Optional<DamperWork> work() {
        return get("work", DamperWork.class);
    }

    void setWork(DamperWork work) {
        put("work", work);
    }

    Step<ComfortWatch> watchComfort(Function<ComfortWatch, Step<ComfortWatch>> next) {
        return step(COMFORT, ComfortWatch.class, ComfortWatch.QUIET, next);
    }

    Step<SensorWatch> watchSensor(String sensor, Function<SensorWatch, Step<SensorWatch>> next) {
        return step(SENSOR + "/" + sensor, SensorWatch.class, SensorWatch.WORKING, next);
    }

    Step<DamperWatch> watchDamper(String damper, Function<DamperWatch, Step<DamperWatch>> next) {
        return step(DAMPER + "/" + damper, DamperWatch.class, DamperWatch.NEW, next);
    }

    DamperWatch damperWatch(String damper) {
        return get(DAMPER + "/" + damper, DamperWatch.class).orElse(DamperWatch.NEW);
    }

    ServiceWatch serviceWatch(String damper) {
        return get(SERVICE + "/" + damper, ServiceWatch.class).orElse(ServiceWatch.NEW);
    }

    Step<ServiceWatch> watchService(String damper, Function<ServiceWatch, Step<ServiceWatch>> next) {
        return step(SERVICE + "/" + damper, ServiceWatch.class, ServiceWatch.NEW, next);
    }

    DamperMemory memory(String damper) {
        return get(MEMORY + "/" + damper, DamperMemory.class).orElse(DamperMemory.EMPTY);
    }

    DamperMemory remember(String damper, UnaryOperator<DamperMemory> next) {
        return step(
                        MEMORY + "/" + damper,
                        DamperMemory.class,
                        DamperMemory.EMPTY,
                        memory -> new Step<>(next.apply(memory), List.of()))
                .state();
    }

    Step<StructureWatch> watchStructure(Function<StructureWatch, Step<StructureWatch>> next) {
        return step(STRUCTURE, StructureWatch.class, StructureWatch.NEW, next);
    }

    private <T> Step<T> step(String name, Class<T> type, T initial, Function<T, Step<T>> next) {
        T before = get(name, type).orElse(initial);
        Step<T> step = next.apply(before);
        if (!step.state().equals(before)) {
            put(name, step.state());
        }
        return step;
    }

    private <T> Optional<T> get(String name, Class<T> type) {
        String key = prefix + name;
        return Optional.ofNullable(store.get(key)).map(json -> parsed.read(key, json, type));
    }

    private void put(String name, Object value) {
        store.put(prefix + name, Json.bytes(value));
    }
}
