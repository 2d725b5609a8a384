package org.antinode.analytics.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Executor;
import org.antinode.analytics.sensor.Measurement;
import org.antinode.analytics.sensor.Pace;
import org.antinode.analytics.sensor.Timescale;
import org.antinode.analytics.structure.RecentSpectrum;
import org.antinode.analytics.structure.Schedule;
import org.antinode.analytics.structure.Stretch;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SensorSpectrum;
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
final class StructureProcessor extends ContextualProcessor<String, Readout, String, Event> {
    private static final Duration TEMPERATURES_KEPT = Duration.ofDays(40);

    private final Sites sites;
    private final Executor workers;
    private final Parsed parsed = new Parsed();

    /** What these have yet to write can be made again from the zone's journal. */
    private final Map<String, Traces> tracesByZone = new HashMap<>();

    private Rounds rounds;
    private Workload workload;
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
        workload = Inbox.of(context).workload();
        tracesByZone.clear();
        context.schedule(Duration.ofMillis(100), PunctuationType.WALL_CLOCK_TIME, now -> {
            rounds.publishReady();
            // Levels and comfort alerts catch up first.
            if (!workload.swamped()) {
                rounds.beginNext();
            }
        });
    }

    @Override
    public void process(Record<String, Readout> record) {
        if (paced != sites.revision()) {
            paced = sites.revision();
            pace = Pace.of(sites);
        }
        Batch<Measurement> batch = record.value().batch();
        Traces traces = tracesByZone.computeIfAbsent(record.key(), key -> new Traces(context(), batch.site()));
        record.value().recovered().forEach(traces::append);
        ZoneState state =
                new ZoneState(context(), batch.site().id(), batch.zone().id(), parsed);
        Schedule before = state.schedule();
        Pass pass = new Pass(batch.site(), batch.zone(), before, traces);
        batch.items().forEach(item -> pass.take(item.value(), item.arrival()));
        if (record.value().checkpoint()) {
            traces.write();
        }
        pass.spectra().forEach(spectrum -> context().forward(record.withValue(spectrum)));
        if (!pass.schedule.equals(before)) {
            state.setSchedule(pass.schedule);
        }
    }

    /** One batch's way through its zone's schedule. */
    private final class Pass {
        private final Site site;
        private final Zone zone;
        private final Schedule.Rota rota;
        private final Traces traces;
        private final Schedule before;

        /** The sensors that have reported, or among many have paused. */
        private final Set<String> reporting = new HashSet<>();

        private Schedule schedule;

        Pass(Site site, Zone zone, Schedule before, Traces traces) {
            this.site = site;
            this.zone = zone;
            this.before = before;
            schedule = before;
            rota = new Schedule.Rota(Topics.key(site.id(), zone.id()), pace.manyZones() ? pace.rota() : 0);
            this.traces = traces;
        }

        void take(Measurement measurement, long arrival) {
            if (zone.sensor(measurement.sensor()).isEmpty()) {
                measurement.traces().forEach(this::keepTemperatures);
                return;
            }
            long stride = 0;
            for (SampleBlock trace : measurement.traces()) {
                stride += trace.end() - trace.start();
            }
            // One at a time, so that blocks that were held back give the analyses that they would have given singly.
            for (SampleBlock trace : measurement.traces()) {
                if (isNeeded(trace)) {
                    rounds.beforeTrace(site, zone, trace);
                    traces.append(trace);
                }
                schedule = schedule.with(trace, zone);
                analyseIfDue(arrival, stride, false);
            }
            if (measurement.paused() && schedule.sensors().containsKey(measurement.sensor())) {
                analyseIfDue(arrival, stride, true);
            }
            if (pace.manySensors() ? measurement.paused() : measurement.status() != null) {
                reporting.add(measurement.sensor());
            }
        }

        private boolean isNeeded(SampleBlock trace) {
            return schedule.sensors().isEmpty()
                    || trace.end() >= schedule.analysed()
                    || trace.end() >= schedule.oldestNeeded(zone);
        }

        private void keepTemperatures(SampleBlock readings) {
            if (isNeeded(readings)) {
                traces.put(readings);
            }
            // Analyses prune the traces, but none comes while the accelerometers are away.
            traces.dropBefore(readings.sensor(), readings.start() - TEMPERATURES_KEPT.toNanos());
        }

        private void analyseIfDue(long arrivalMillis, long stride, boolean paused) {
            OptionalLong due = schedule.due(zone, arrivalMillis * 1_000_000, stride, paused, rota);
            if (due.isPresent()) {
                schedule = schedule.analysedTo(due.getAsLong(), paused);
                traces.write();
                rounds.request(site, zone, ZoneRound.Request.of(zone, schedule, traces, arrivalMillis, paused));
                if (!pace.manyZones()) {
                    rounds.settle(site, zone);
                }
            }
        }

        /** Only a sensor's newest spectrum is ever shown, so a batch gives at most one for each. */
        List<SensorSpectrum> spectra() {
            List<SensorSpectrum> spectra = new ArrayList<>();
            schedule.sensors().forEach((sensor, progress) -> {
                if (reporting.contains(sensor) || hasItsTurn(sensor, progress)) {
                    Timescale timescale = schedule.timescale(zone);
                    long from = progress.end() - RecentSpectrum.span(timescale);
                    RecentSpectrum.of(Stretch.within(traces.since(sensor, from), from, progress.end()), timescale)
                            .ifPresent(spectra::add);
                }
            });
            return spectra;
        }

        private boolean hasItsTurn(String sensor, Schedule.Progress now) {
            Schedule.Progress earlier = before.sensors().get(sensor);
            // One from the middle of a backlog would be out of date already.
            if (!pace.manySensors() || earlier == null || workload.swamped()) {
                return false;
            }
            String subject = site.id() + "/" + sensor;
            return Pace.turn(subject, pace.spectrum(), now.end()) != Pace.turn(subject, pace.spectrum(), earlier.end());
        }
    }
}
