package org.antinode.analytics.stream;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.antinode.analytics.sensor.Measurement;
import org.antinode.analytics.sensor.Timescale;
import org.antinode.analytics.structure.RecentSpectrum;
import org.antinode.analytics.structure.Schedule;
import org.antinode.analytics.structure.Stretch;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Zone;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Keeps each zone's recent signal, and from it gives spectra and, on the zone's schedule, modes and damper health. */
final class StructureProcessor extends ContextualProcessor<String, Measurement, String, Event> {

    private static final Duration TEMPERATURES_KEPT = Duration.ofDays(40);

    @Override
    public void process(Record<String, Measurement> record) {
        Measurement measurement = record.value();
        Zone zone = measurement.zone();
        ZoneState state = new ZoneState(context(), measurement.site().id(), zone.id());
        Traces traces = new Traces(context(), measurement.site());
        Schedule before = state.schedule();
        Schedule schedule = before;
        for (SampleBlock trace : measurement.traces()) {
            if (schedule.sensors().isEmpty() || trace.end() >= oldestNeeded(schedule, zone)) {
                traces.append(trace);
            }
            if (zone.sensor(trace.sensor()).isPresent()) {
                schedule = schedule.with(trace, zone);
            } else {
                // Analyses prune the traces, but none comes while the accelerometers are away.
                traces.dropBefore(trace.sensor(), trace.start() - TEMPERATURES_KEPT.toNanos());
            }
        }
        List<Event> events = new ArrayList<>();
        Schedule.Progress progress = schedule.sensors().get(measurement.sensor());
        if (measurement.status() != null && progress != null) {
            Timescale timescale = schedule.timescale(zone);
            long from = progress.end() - RecentSpectrum.span(timescale);
            RecentSpectrum.of(Stretch.within(traces.since(measurement.sensor(), from), from, progress.end()), timescale)
                    .ifPresent(events::add);
        }
        long stride = measurement.traces().stream()
                .mapToLong(trace -> trace.end() - trace.start())
                .sum();
        OptionalLong due = progress == null
                ? OptionalLong.empty()
                : schedule.due(zone, Nanos.of(Instant.ofEpochMilli(record.timestamp())), stride, measurement.paused());
        if (due.isPresent()) {
            schedule = schedule.analysedTo(due.getAsLong(), measurement.paused());
            events.addAll(new ZoneRound(measurement.site(), zone, schedule, state, traces).run());
            long oldest = oldestNeeded(schedule, zone);
            zone.sensors().forEach(sensor -> traces.dropBefore(sensor.id(), oldest));
            zone.thermometers()
                    .forEach(sensor -> traces.dropBefore(sensor.id(), oldest - ZoneRound.TEMPERATURE_HOLDS.toNanos()));
        }
        if (!schedule.equals(before)) {
            state.setSchedule(schedule);
        }
        events.forEach(event -> context().forward(record.withValue(event)));
    }

    private static long oldestNeeded(Schedule schedule, Zone zone) {
        return schedule.analysed() - Math.max(schedule.window(zone), RecentSpectrum.span(schedule.timescale(zone)));
    }
}
