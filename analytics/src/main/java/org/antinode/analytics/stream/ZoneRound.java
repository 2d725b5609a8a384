package org.antinode.analytics.stream;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.antinode.analytics.alert.DamperWatch;
import org.antinode.analytics.alert.Step;
import org.antinode.analytics.alert.StructureWatch;
import org.antinode.analytics.structure.Alignment;
import org.antinode.analytics.structure.Schedule;
import org.antinode.contracts.Nanos;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One analysis of a zone's window: its modes, its dampers, and the alerts that follow from them. */
final class ZoneRound {
    /** For how long a thermometer's reading stands in for a later one. */
    static final Duration TEMPERATURE_HOLDS = Duration.ofHours(1);

    private static final Logger LOG = LoggerFactory.getLogger(ZoneRound.class);

    private final Site site;
    private final Zone zone;
    private final ZoneState state;
    private final Traces traces;
    private final long length;
    private final DamperHealth.Window window;
    private final long from;
    private final long to;
    private final List<Event> events = new ArrayList<>();

    private record Findings(List<String> sensors, ModalResult modal, List<DamperDiagnosis> dampers) {}

    ZoneRound(Site site, Zone declared, Schedule schedule, ZoneState state, Traces traces) {
        this.site = site;
        Optional<DamperWork> work = state.work();
        zone = DamperSetting.apply(work.map(DamperWork::settings).orElse(List.of()), declared);
        this.state = state;
        this.traces = traces;
        length = schedule.window(zone);
        to = schedule.analysed();
        from = Math.max(schedule.since(), to - length);
        // A recording of nearly a window, such as one cut to the same nominal length, counts as whole.
        window = new DamperHealth.Window(
                Nanos.toInstant(from),
                Nanos.toInstant(to),
                to - from >= length / 20 * 19,
                work.map(DamperWork::revision).orElse(0));
    }

    List<Event> run() {
        Map<String, List<SampleBlock>> signals = new LinkedHashMap<>();
        zone.sensors().forEach(sensor -> signals.put(sensor.id(), traces.since(sensor.id(), from)));
        analyse(signals).ifPresent(findings -> {
            followModes(findings);
            if (!zone.dampers().isEmpty()) {
                watchDampers(findings.dampers);
            }
        });
        return events;
    }

    private Optional<Findings> analyse(Map<String, List<SampleBlock>> signals) {
        try {
            return Alignment.analyse(zone, signals, from, to)
                    .map(analysis -> new Findings(analysis.sensors(), analysis.modes(), analysis.dampers()));
        } catch (RuntimeException e) {
            // The same window would fail again after every restart, and stop every other zone's levels with it.
            LOG.error("The analysis of {}/{} up to {} failed", site.id(), zone.id(), Nanos.toInstant(to), e);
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
        Observation seen = Observation.of(window.to(), modal.modes(), temperature());
        Step<StructureWatch> step =
                state.watchStructure(watch -> watch.next(site.id(), zone, window, seen, findings.dampers));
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
                step.state().baselines()));
        events.addAll(step.alerts());
    }

    /** The mean of the zone's thermometers over the window. Single readings may be rarer than windows, so else the hour before. */
    private @Nullable Double temperature() {
        Double within = temperatureSince(from);
        return within == null ? temperatureSince(from - TEMPERATURE_HOLDS.toNanos()) : within;
    }

    private @Nullable Double temperatureSince(long start) {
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

    private void watchDampers(List<DamperDiagnosis> found) {
        Duration persistence =
                Objects.requireNonNullElse(zone.monitoring().persistence(), Duration.ofNanos(length / 2));
        List<DamperHealth.Verdict> verdicts = new ArrayList<>();
        for (DamperDiagnosis diagnosis : found) {
            DamperWatch.Occasion occasion = new DamperWatch.Occasion(
                    site.id(), zone, zone.damper(diagnosis.id()).orElseThrow(), window, persistence);
            Step<DamperWatch> step = state.watchDamper(diagnosis.id(), watch -> watch.next(occasion, diagnosis));
            verdicts.add(requireNonNull(step.state().verdict()));
            events.addAll(step.alerts());
        }
        events.add(new DamperHealth(site.id(), zone.id(), window.to(), verdicts));
    }
}
