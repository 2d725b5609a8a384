package org.antinode.analytics.sensor;

import java.util.ArrayList;
import java.util.List;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SensorLevels;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.jspecify.annotations.Nullable;

/**
 * What one step of a sensor's stream gave, for the zone's analysers.
 *
 * @param traces its new samples without their offset, at the rate for structural analysis; none is missing or faulty
 * @param paused whether the sensor has stopped sending, so that results should wait for no more
 */
public record Measurement(
        Site site,
        Zone zone,
        String sensor,
        @Nullable SensorLevels levels,
        @Nullable SensorStatus status,
        List<SampleBlock> traces,
        boolean paused) {
    /** A thermometer's readings, which are kept as they are. */
    public static Measurement ofTemperature(Site site, Zone zone, SampleBlock block) {
        return new Measurement(site, zone, block.sensor(), null, null, withoutGaps(block), false);
    }

    /** What of it is published as it is. */
    public List<Event> events() {
        List<Event> events = new ArrayList<>(levels == null ? List.of() : levels.inParts());
        if (status != null) {
            events.add(status);
        }
        return events;
    }

    public Measurement unpaused() {
        return new Measurement(site, zone, sensor, levels, status, traces, false);
    }

    public Measurement pauseAlone() {
        return new Measurement(site, zone, sensor, null, null, List.of(), true);
    }

    static List<SampleBlock> withoutGaps(SampleBlock block) {
        List<SampleBlock> pieces = new ArrayList<>();
        float[] values = block.values();
        int from = 0;
        for (int i = 0; i <= values.length; i++) {
            if (i == values.length || Float.isNaN(values[i])) {
                if (i > from) {
                    pieces.add(block.slice(from, i));
                }
                from = i + 1;
            }
        }
        return pieces;
    }
}
