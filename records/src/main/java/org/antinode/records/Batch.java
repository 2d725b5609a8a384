package org.antinode.records;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.event.DamperWork;
import org.antinode.contracts.event.Entry;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.Recommendation;
import org.antinode.contracts.event.SensorLevels;
import org.antinode.contracts.event.SensorSpectrum;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.event.ZoneModes;
import org.antinode.dynamics.damper.Assessment;
import org.antinode.dynamics.damper.DamperDiagnosis;

/** Some events, as the points and documents that they are stored as. */
final class Batch {
    private final Map<Target, List<Point>> points = new LinkedHashMap<>();
    private final Map<Target, String> zones = new HashMap<>();
    private final Map<List<Object>, Supplier<Document>> latest = new LinkedHashMap<>();
    private final List<Document> documents = new ArrayList<>();

    record Target(Quantity<?> quantity, String site, String subject) {}

    void add(Event event) {
        if (event instanceof SensorLevels levels) {
            List<Point> minutes =
                    levels.minutes().stream().map(SensorMinutes.LEVELS::point).toList();
            add(SensorMinutes.LEVELS, new Series(levels.site(), levels.sensor(), levels.zone()), minutes);
        } else if (event instanceof SensorStatus status) {
            keepLatest(status, status.sensor());
        } else if (event instanceof SensorSpectrum spectrum) {
            keepLatest(spectrum, spectrum.sensor());
        } else if (event instanceof ZoneModes modes) {
            keepLatest(modes, "");
            addModes(modes);
        } else if (event instanceof DamperHealth health) {
            keepLatest(health, "");
            health.dampers().forEach(verdict -> addVerdict(health, verdict));
        } else if (event instanceof DamperWork work) {
            keepLatest(work, "");
        } else if (event instanceof Recommendation advice) {
            documents.add(Document.of(advice));
        } else if (event instanceof Entry entry) {
            documents.add(Document.of(entry));
        } else if (event instanceof Alert alert) {
            documents.add(Document.of(alert));
        }
    }

    void add(Quantity<?> quantity, Series series, List<Point> more) {
        Target target = new Target(quantity, series.site(), series.subject());
        points.computeIfAbsent(target, key -> new ArrayList<>()).addAll(more);
        zones.put(target, series.zone());
    }

    /** Only the last of a batch is worth encoding. */
    private void keepLatest(Event event, String subject) {
        latest.put(
                List.of(event.getClass(), event.site(), event.zone(), subject), () -> Document.latest(event, subject));
    }

    private void addModes(ZoneModes event) {
        List<ModeRecord> modes = event.modes().stream()
                .map(tracked -> new ModeRecord(
                        event.to(),
                        tracked.track(),
                        tracked.mode().frequency(),
                        tracked.mode().frequencySd(),
                        tracked.mode().damping(),
                        tracked.mode().dampingSd(),
                        event.temperature()))
                .toList();
        add(
                ZoneAnalyses.MODES,
                new Series(event.site(), event.zone(), event.zone()),
                List.of(ZoneAnalyses.point(event.to(), modes)));
    }

    /**
     * A verdict that is only being kept has the time of its first writing, so it makes no new row. The window that left it
     * standing gets a row for its stroke and its conditions, if it measured any.
     */
    private void addVerdict(DamperHealth event, DamperHealth.Verdict verdict) {
        DamperDiagnosis found = verdict.diagnosis();
        List<Point> rows = new ArrayList<>(
                List.of(DamperDiagnoses.point(DamperRecord.of(verdict.window().to(), found))));
        Assessment latest = verdict.latest();
        if (latest != null
                && Document.millis(event.time())
                        > Document.millis(verdict.window().to())) {
            DamperHealth.Travel travel = verdict.travel();
            DamperRecord window = DamperRecord.of(
                    event.time(),
                    DamperDiagnosis.unknown(found.id(), found.evidence(), "")
                            .with(travel == null ? null : travel.latest(), latest, null, null, null));
            if (window.leavesStanding()) {
                rows.add(DamperDiagnoses.point(window));
            }
        }
        add(DamperDiagnoses.HEALTH, new Series(event.site(), found.id(), event.zone()), rows);
    }

    Map<Target, List<Point>> points() {
        return points;
    }

    Series series(Target target) {
        return new Series(target.site, target.subject, requireNonNull(zones.get(target)));
    }

    Stream<Document> documents() {
        return Stream.concat(documents.stream(), latest.values().stream().map(Supplier::get));
    }
}
