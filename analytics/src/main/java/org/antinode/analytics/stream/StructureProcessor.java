package org.antinode.analytics.stream;

import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import org.antinode.analytics.sensor.Measurement;
import org.antinode.analytics.sensor.Pace;
import org.antinode.analytics.sensor.Timescale;
import org.antinode.analytics.structure.RecentSpectrum;
import org.antinode.analytics.structure.Schedule;
import org.antinode.analytics.structure.Stretch;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.site.Zone;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Keeps each zone's recent signal, and from it gives spectra and, on the zone's schedule, modes and damper health. */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class StructureProcessor extends ContextualProcessor<String, Measurement, String, Event> {
    private static final Duration TEMPERATURES_KEPT = Duration.ofDays(40);

    private final Sites sites;
    private final Executor workers;
    private final Parsed parsed = new Parsed();
    private Rounds rounds;
    private Pace pace = Pace.BRISK;
    private int paced = -1;

    StructureProcessor(Sites sites, Executor workers) {
        this.sites = sites;
        this.workers = workers;
    }

    @Override
    public void init(ProcessorContext<String, Event> context) {
        super.init(context);
        rounds = new Rounds(context, sites, workers);
        context.schedule(Duration.ofMillis(100), PunctuationType.WALL_CLOCK_TIME, now -> rounds.advance());
    }

    @Override
    public void process(Record<String, Measurement> record) {
        if (paced != sites.revision()) {
            paced = sites.revision();
            pace = Pace.of(sites);
        }
        Measurement measurement = record.value();
        ZoneState state = new ZoneState(
                context(), measurement.site().id(), measurement.zone().id(), parsed);
        Traces traces = new Traces(context(), measurement.site());
        Schedule before = state.schedule();
        Schedule schedule = keep(measurement, before, traces);
        Schedule.Progress progress = schedule.sensors().get(measurement.sensor());
        if (progress != null) {
            if (spectrumDue(measurement, before, progress.end())) {
                Timescale timescale = schedule.timescale(measurement.zone());
                long from = progress.end() - RecentSpectrum.span(timescale);
                RecentSpectrum.of(
                                Stretch.within(traces.since(measurement.sensor(), from), from, progress.end()),
                                timescale)
                        .ifPresent(spectrum -> context().forward(record.withValue(spectrum)));
            }
            schedule = analyseIfDue(measurement, record.timestamp(), schedule, traces);
        }
        if (!schedule.equals(before)) {
            state.setSchedule(schedule);
        }
    }

    /** Stores the traces that an analysis may yet need, and returns the schedule that knows of them. */
    private Schedule keep(Measurement measurement, Schedule before, Traces traces) {
        Zone zone = measurement.zone();
        Schedule schedule = before;
        for (SampleBlock trace : measurement.traces()) {
            boolean accelerometer = zone.sensor(trace.sensor()).isPresent();
            if (schedule.sensors().isEmpty()
                    || trace.end() >= schedule.analysed()
                    || trace.end() >= schedule.oldestNeeded(zone)) {
                if (accelerometer) {
                    rounds.beforeTrace(measurement.site(), zone, trace);
                }
                traces.append(trace);
            }
            if (accelerometer) {
                schedule = schedule.with(trace, zone);
            } else {
                // Analyses prune the traces, but none comes while the accelerometers are away.
                traces.dropBefore(trace.sensor(), trace.start() - TEMPERATURES_KEPT.toNanos());
            }
        }
        return schedule;
    }

    private boolean spectrumDue(Measurement measurement, Schedule before, long end) {
        if (!pace.manySensors()) {
            return measurement.status() != null;
        }
        Schedule.Progress earlier = before.sensors().get(measurement.sensor());
        String subject = measurement.site().id() + "/" + measurement.sensor();
        return measurement.paused()
                || (earlier != null
                        && Pace.turn(subject, pace.spectrum(), end)
                                != Pace.turn(subject, pace.spectrum(), earlier.end()));
    }

    private Schedule analyseIfDue(Measurement measurement, long arrivalMillis, Schedule schedule, Traces traces) {
        Site site = measurement.site();
        Zone zone = measurement.zone();
        long arrival = Nanos.of(Instant.ofEpochMilli(arrivalMillis));
        long stride = 0;
        for (SampleBlock trace : measurement.traces()) {
            stride += trace.end() - trace.start();
        }
        Schedule.Rota rota = new Schedule.Rota(Topics.key(site.id(), zone.id()), pace.manyZones() ? pace.rota() : 0);
        OptionalLong due = schedule.due(zone, arrival, stride, measurement.paused(), rota);
        if (due.isEmpty()) {
            return schedule;
        }
        boolean forPause = measurement.paused()
                && schedule.due(zone, arrival, stride, false, rota).isEmpty();
        Schedule after = schedule.analysedTo(due.getAsLong(), measurement.paused());
        rounds.request(site, zone, ZoneRound.Request.of(zone, after, traces, arrivalMillis, forPause));
        if (!pace.manyZones()) {
            rounds.settle(site, zone);
        }
        return after;
    }
}
