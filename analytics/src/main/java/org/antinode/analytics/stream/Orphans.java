package org.antinode.analytics.stream;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.antinode.analytics.alert.ComfortWatch;
import org.antinode.analytics.alert.DamperWatch;
import org.antinode.analytics.alert.SensorWatch;
import org.antinode.analytics.alert.ServiceWatch;
import org.antinode.analytics.alert.Step;
import org.antinode.analytics.alert.StructureWatch;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.site.Zone;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Clears the alerts of zones, sensors and dampers that have left their site file, since no samples will ever clear them.
 * What was learned of them is kept, in case they come back. A site that is not being served at all is left alone.
 */
final class Orphans {
    private Orphans() {}

    static List<Alert> clear(ProcessingContext context, Sites sites, Instant now) {
        List<Alert> cleared = new ArrayList<>();
        for (ZoneState.Key key : ZoneState.keys(context)) {
            sites.find(key.site()).ifPresent(site -> {
                Optional<Zone> zone = site.zone(key.zone());
                ZoneState state = new ZoneState(context, key.site(), key.zone());
                if (key.kind().equals(ZoneState.SENSOR)
                        && zone.flatMap(found -> found.sensor(key.subject())).isEmpty()) {
                    cleared.addAll(state.watchSensor(
                                    key.subject(),
                                    watch -> ending(SensorWatch.WORKING, Stream.ofNullable(watch.alert()), now))
                            .alerts());
                } else if (key.kind().equals(ZoneState.DAMPER)
                        && zone.flatMap(found -> found.damper(key.subject())).isEmpty()) {
                    cleared.addAll(state.watchDamper(
                                    key.subject(),
                                    watch -> ending(DamperWatch.NEW, Stream.ofNullable(watch.alert()), now))
                            .alerts());
                } else if (key.kind().equals(ZoneState.SERVICE)
                        && zone.flatMap(found -> found.damper(key.subject())).isEmpty()) {
                    cleared.addAll(
                            state.watchService(key.subject(), watch -> ending(ServiceWatch.NEW, watch.alerts(), now))
                                    .alerts());
                } else if (key.kind().equals(ZoneState.COMFORT) && zone.isEmpty()) {
                    cleared.addAll(state.watchComfort(watch -> ending(
                                    ComfortWatch.QUIET,
                                    watch.episodes().stream().map(ComfortWatch.Episode::alert),
                                    now))
                            .alerts());
                } else if (key.kind().equals(ZoneState.STRUCTURE) && zone.isEmpty()) {
                    cleared.addAll(state.watchStructure(watch -> ending(
                                    new StructureWatch(watch.modes(), watch.bare(), Map.of(), watch.fed()),
                                    watch.alerts().values().stream(),
                                    now))
                            .alerts());
                }
            });
        }
        return cleared;
    }

    private static <S> Step<S> ending(S state, Stream<Alert> alerts, Instant now) {
        return new Step<>(
                state,
                alerts.filter(Alert::raised).map(alert -> alert.cleared(now)).toList());
    }
}
