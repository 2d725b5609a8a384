package org.antinode.analytics.stream;

import java.util.Optional;
import java.util.function.Function;
import org.antinode.analytics.alert.ComfortWatch;
import org.antinode.analytics.alert.DamperWatch;
import org.antinode.analytics.alert.SensorWatch;
import org.antinode.analytics.alert.Step;
import org.antinode.analytics.alert.StructureWatch;
import org.antinode.analytics.structure.Schedule;
import org.antinode.contracts.Json;
import org.antinode.contracts.event.DamperWork;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** Small records kept for a zone, as JSON. A key begins with its record's format version, so a later format can migrate it. */
final class ZoneState {
    private final KeyValueStore<String, byte[]> store;
    private final String prefix;

    ZoneState(ProcessingContext context, Site site, Zone zone) {
        store = Stores.get(context, Stores.ZONES);
        prefix = "1/" + Topics.key(site.id(), zone.id()) + "/";
    }

    Schedule schedule() {
        return get("schedule", Schedule.class).orElse(Schedule.EMPTY);
    }

    void setSchedule(Schedule schedule) {
        put("schedule", schedule);
    }

    /** The last work done on the zone's dampers. */
    Optional<DamperWork> work() {
        return get("work", DamperWork.class);
    }

    void setWork(DamperWork work) {
        put("work", work);
    }

    Step<ComfortWatch> watchComfort(Function<ComfortWatch, Step<ComfortWatch>> next) {
        return step("comfort", ComfortWatch.class, ComfortWatch.QUIET, next);
    }

    Step<SensorWatch> watchSensor(String sensor, Function<SensorWatch, Step<SensorWatch>> next) {
        return step("sensor/" + sensor, SensorWatch.class, SensorWatch.WORKING, next);
    }

    Step<DamperWatch> watchDamper(String damper, Function<DamperWatch, Step<DamperWatch>> next) {
        return step("damper/" + damper, DamperWatch.class, DamperWatch.NEW, next);
    }

    Step<StructureWatch> watchStructure(Function<StructureWatch, Step<StructureWatch>> next) {
        return step("structure", StructureWatch.class, StructureWatch.NEW, next);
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
        return Optional.ofNullable(store.get(prefix + name)).map(json -> Json.read(json, type));
    }

    private void put(String name, Object value) {
        store.put(prefix + name, Json.bytes(value));
    }
}
