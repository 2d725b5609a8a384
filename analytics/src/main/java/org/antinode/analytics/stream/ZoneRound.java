package org.antinode.analytics.stream;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.antinode.analytics.alert.DamperWatch;
import org.antinode.analytics.alert.ServiceWatch;
import org.antinode.analytics.alert.Step;
import org.antinode.analytics.alert.StructureWatch;
import org.antinode.analytics.memory.DamperMemory;
import org.antinode.analytics.memory.MovedStructure;
import org.antinode.analytics.structure.Alignment;
import org.antinode.analytics.structure.Schedule;
import org.antinode.contracts.Choices;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.Warning;
import org.antinode.contracts.advice.DamperBehaviour;
import org.antinode.contracts.advice.DamperSetting;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.event.DamperWork;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.ZoneModes;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.Evidence;
import org.antinode.dynamics.modal.ModalAnalysis;
import org.antinode.dynamics.modal.ModalResult;
import org.antinode.dynamics.modal.tracking.Observation;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One analysis of a zone's window: its modes, its dampers, and the alerts that follow from them. */
final class ZoneRound {
    /** For how long a thermometer's reading stands in for a later one. */
    private static final Duration TEMPERATURE_HOLDS = Duration.ofHours(1);

    private static final Logger LOG = LoggerFactory.getLogger(ZoneRound.class);

    private final Site site;
    private final Zone zone;
    private final ZoneState state;
    private final Traces traces;
    private final Zone declared;
    private final Request request;
    private final DamperHealth.Window window;
    private final FutureTask<Optional<Findings>> findings;
    private final Map<String, DamperBehaviour> behaviours = new HashMap<>();
    private final List<Event> events = new ArrayList<>();

    private record Findings(List<String> sensors, ModalResult modal, List<DamperDiagnosis> dampers) {}

    /**
     * What is to be analysed, as it stood when it fell due. Times are in nanoseconds.
     *
     * @param length that of a whole window
     * @param oldestNeeded how far back later analyses and spectra reach
     * @param arrival of the samples that made it due, in milliseconds
     * @param forPause whether it is due only because the sensors have paused
     */
    record Request(
            long from,
            long to,
            long length,
            long oldestNeeded,
            @Nullable Double temperature,
            long arrival,
            boolean forPause) {
        static Request of(Zone zone, Schedule schedule, Traces traces, long arrival, boolean forPause) {
            long length = schedule.window(zone);
            long to = schedule.analysed();
            long from = Math.max(schedule.since(), to - length);
            // Single readings may be rarer than windows, and then the hour before stands in.
            Double within = temperature(zone, traces, from, to);
            Double temperature =
                    within == null ? temperature(zone, traces, from - TEMPERATURE_HOLDS.toNanos(), to) : within;
            return new Request(from, to, length, schedule.oldestNeeded(zone), temperature, arrival, forPause);
        }

        /** The mean of the zone's thermometers. */
        private static @Nullable Double temperature(Zone zone, Traces traces, long start, long to) {
            OptionalDouble mean = zone.thermometers().stream()
                    .map(thermometer -> traces.since(thermometer.id(), start).stream()
                            .filter(block -> block.start() <= to)
                            .flatMapToDouble(block -> Arrays.stream(
                                    block.samples(),
                                    Math.min(block.indexAt(start), block.values().length - 1),
                                    Math.min(block.indexAt(to) + 1, block.values().length)))
                            .average())
                    .flatMapToDouble(OptionalDouble::stream)
                    .average();
            return mean.isPresent() ? mean.getAsDouble() : null;
        }
    }

    /** Reads the window from the store. */
    ZoneRound(Site site, Zone declared, Request request, ZoneState state, Traces traces) {
        this.site = site;
        this.declared = declared;
        this.request = request;
        Optional<DamperWork> work = state.work();

        declared.dampers()
                .forEach(damper -> state.memory(damper.id())
                        .behaviour(declared, damper.id())
                        .ifPresent(behaviour -> behaviours.put(damper.id(), behaviour)));
        zone = DamperMemory.inform(
                DamperSetting.apply(work.map(DamperWork::settings).orElse(List.of()), declared), behaviours);
        this.state = state;
        this.traces = traces;
        // A recording of nearly a window, such as one cut to the same nominal length, counts as whole.
        window = new DamperHealth.Window(
                Nanos.toInstant(request.from),
                Nanos.toInstant(request.to),
                request.to - request.from >= request.length / 20 * 19,
                work.map(DamperWork::revision).orElse(0));
        Map<String, List<SampleBlock>> signals = new LinkedHashMap<>();
        zone.sensors().forEach(sensor -> signals.put(sensor.id(), traces.since(sensor.id(), request.from)));
        findings = new FutureTask<>(() -> analyse(signals));
    }

    boolean isFor(Zone other, Request otherRequest) {
        return declared.equals(other) && request.equals(otherRequest);
    }

    /** Starts the mathematics, which touches no store. */
    void beginOn(Executor workers) {
        workers.execute(findings);
    }

    boolean isReady() {
        return findings.isDone();
    }

    /** Does the mathematics or waits for it, moves the zone's state on, and drops the signal that is no longer needed. */
    List<Event> finish() {
        awaitFindings().ifPresent(found -> {
            followModes(found);
            if (!zone.dampers().isEmpty()) {
                watchDampers(found.dampers);
            }
        });
        zone.sensors().forEach(sensor -> traces.dropBefore(sensor.id(), request.oldestNeeded));
        zone.thermometers()
                .forEach(sensor -> traces.dropBefore(sensor.id(), request.oldestNeeded - TEMPERATURE_HOLDS.toNanos()));
        return events;
    }

    private Optional<Findings> awaitFindings() {
        // This does nothing if a worker has begun it.
        findings.run();
        try {
            return findings.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("The analysis of " + site.id() + "/" + zone.id() + " broke down", e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private Optional<Findings> analyse(Map<String, List<SampleBlock>> signals) {
        try {
            return Alignment.analyse(zone, signals, request.from, request.to)
                    .map(analysis -> new Findings(
                            analysis.modeSensors(), analysis.modes(), analysis.dampers(request.temperature)));
        } catch (RuntimeException e) {
            // The same window would fail again after every restart, and stop every other zone's levels with it.
            LOG.error("The analysis of {}/{} up to {} failed", site.id(), zone.id(), window.to(), e);
            String reason = "The analysis failed on these samples. The server's log has the details.";
            return Optional.of(new Findings(
                    List.of(),
                    new ModalResult(List.of(), List.of(), List.of(), ModalAnalysis.DEFAULT_BAND, reason),
                    zone.dampers().stream()
                            .map(damper -> DamperDiagnosis.unknown(damper.id(), Evidence.FLOOR_ONLY, reason))
                            .toList()));
        }
    }

    private void followModes(Findings findings) {
        ModalResult modal = findings.modal;
        Observation seen = Observation.of(window.to(), modal.modes(), request.temperature);
        Step<StructureWatch> step =
                state.watchStructure(watch -> watch.next(site.id(), zone, window, seen, findings.dampers, behaviours));
        events.add(new ZoneModes(
                site.id(),
                zone.id(),
                window.from(),
                window.to(),
                findings.sensors,
                step.state().label(zone, modal.modes(), seen),
                modal.harmonics(),
                modal.decays(),
                modal.band(),
                modal.reason(),
                seen.temperature(),
                step.state().baselines(),
                modal.warnings().stream()
                        .map(doubt -> new Warning(Choices.word(doubt.kind()), doubt.message()))
                        .toList()));
        events.addAll(step.alerts());
    }

    private void watchDampers(List<DamperDiagnosis> found) {
        Duration persistence =
                Objects.requireNonNullElse(zone.monitoring().persistence(), Duration.ofNanos(request.length / 2));
        List<DamperHealth.Verdict> verdicts = new ArrayList<>();
        for (DamperDiagnosis diagnosis : found) {
            DamperWatch.Occasion occasion = new DamperWatch.Occasion(
                    site.id(), zone, zone.damper(diagnosis.id()).orElseThrow(), window, persistence);
            verdicts.add(watchDamper(occasion, MovedStructure.explained(diagnosis, declared, zone)));
        }
        events.add(new DamperHealth(site.id(), zone.id(), window.to(), verdicts));
    }

    private DamperHealth.Verdict watchDamper(DamperWatch.Occasion occasion, DamperDiagnosis found) {
        String id = found.id();
        DamperMemory memory =
                state.remember(id, known -> known.with(declared, found, window, Duration.ofNanos(request.length)));
        ServiceWatch.Outcome outcome = state.serviceWatch(id).next(occasion, found, state.damperWatch(id), memory);
        state.watchDamper(id, before -> new Step<>(outcome.faults(), List.of()));
        state.watchService(id, before -> new Step<>(outcome.service(), List.of()));
        events.addAll(outcome.alerts());
        return requireNonNull(outcome.faults().verdict())
                .with(
                        outcome.service().travel(occasion.damper(), found).orElse(null),
                        memory.behaviour(declared, id).orElse(null));
    }
}
