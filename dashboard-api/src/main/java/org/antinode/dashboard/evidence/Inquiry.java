package org.antinode.dashboard.evidence;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.Capture;
import org.antinode.contracts.event.Complaint;
import org.antinode.contracts.event.ComplaintAnswer;
import org.antinode.contracts.event.ContentId;
import org.antinode.contracts.event.Entry;
import org.antinode.contracts.site.Sensor;
import org.antinode.dynamics.source.Attribution;
import org.antinode.dynamics.source.SourceAnalysis;
import org.antinode.records.AlertFilter;
import org.antinode.records.Period;
import org.jspecify.annotations.Nullable;

/** Answers one complaint from what was measured around it. */
final class Inquiry {
    /** People report after the event, and round the time. */
    private static final Duration REACH = Duration.ofMinutes(5);
    /** How long the first answer waits for samples that are on their way. */
    private static final Duration PATIENCE = Duration.ofSeconds(6);
    /** An answer with gaps is worked out again as more come, as from a logger that uploads each night. */
    private static final Duration OPEN_FOR = Duration.ofHours(36);

    private static final Duration RECHECK = Duration.ofSeconds(20);

    private static final int MOST_TROUBLES = 5;

    private final Complaint complaint;
    private final ZoneRecord past;
    private final Period period;

    Inquiry(Complaint complaint, ZoneRecord past) {
        this.complaint = complaint;
        this.past = past;
        Instant from = complaint.time().minus(REACH).truncatedTo(ChronoUnit.MINUTES);
        // Levels are kept by the minute, so the period is whole minutes unless it ends with the report.
        Instant to = Collections.min(List.of(
                complaint.time().plus(REACH).plusSeconds(59).truncatedTo(ChronoUnit.MINUTES), complaint.reportedAt()));
        period = new Period(from, Collections.max(List.of(to, from.plusSeconds(1))));
    }

    Progress look(Instant now) {
        Optional<ComplaintAnswer> earlier =
                past.records().entry(ComplaintAnswer.class, complaint.site(), complaint.id());
        if (earlier.isEmpty()
                && !past.measuredTo(period.to())
                && now.isBefore(complaint.reportedAt().plus(PATIENCE))) {
            return Progress.waitUntil(now.plusMillis(500));
        }
        if (earlier.filter(answer -> doubts(answer.findings()).isEmpty()).isPresent()) {
            return new Progress(List.of(), null);
        }
        Measured measured = new Measured(past, period);
        Optional<ComplaintAnswer.Level> level = measured.worst();
        Duration age = Duration.between(complaint.reportedAt(), now);
        boolean open = !measured.gaps().isEmpty() && age.compareTo(OPEN_FOR) < 0;
        Instant again = open ? now.plus(RECHECK).plus(age.dividedBy(100)) : null;
        if (earlier.filter(answer -> Objects.equals(answer.level(), level.orElse(null))
                        && doubts(answer.findings())
                                .equals(doubts(words(measured, null, List.of()).findings())))
                .isPresent()) {
            return new Progress(List.of(), again);
        }
        List<Entry> entries = new ArrayList<>();
        ComplaintAnswer.Cause cause = level.flatMap(worst -> past.zone().sensor(worst.sensor()))
                .flatMap(sensor -> cause(sensor, now, entries))
                .orElse(null);
        List<ComplaintAnswer.DamperThen> dampers = StateThen.dampers(past, complaint.time());
        AnswerWords words = words(measured, cause, dampers);
        entries.add(new ComplaintAnswer(
                complaint.site(),
                complaint.zone(),
                complaint.id(),
                complaint.time(),
                now,
                period.from(),
                period.to(),
                measured.coverage(),
                words.verdict(),
                words.summary(),
                words.findings(),
                level.orElse(null),
                cause,
                dampers));
        return new Progress(entries, again);
    }

    private AnswerWords words(
            Measured measured, ComplaintAnswer.@Nullable Cause cause, List<ComplaintAnswer.DamperThen> dampers) {
        List<Alert> troubles = past.records()
                .alerts(
                        complaint.site(),
                        new AlertFilter(complaint.zone(), Alert.Kind.SENSOR, null, MOST_TROUBLES),
                        period);
        return new AnswerWords(
                past.site(), past.zone(), measured.worst().orElse(null), cause, dampers, measured, troubles);
    }

    private static List<ComplaintAnswer.Finding> doubts(List<ComplaintAnswer.Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.topic() == ComplaintAnswer.Topic.DOUBT)
                .toList();
    }

    /** Empty if the raw samples are gone. Otherwise the stretch that it rests on is added to {@code entries}, to be kept. */
    private Optional<ComplaintAnswer.Cause> cause(Sensor sensor, Instant now, List<Entry> entries) {
        return past.samples(List.of(sensor), period, now).signal(sensor.id()).map(signal -> {
            Attribution found =
                    SourceAnalysis.of(signal.values(), signal.rate(), sensor.axis(), StateThen.modes(past, period));
            Instant from = Nanos.toInstant(signal.start() + Nanos.ofSeconds(found.from()));
            Instant to = Nanos.toInstant(signal.start() + Nanos.ofSeconds(found.to()));
            Period kept = Captures.around(from.plus(Duration.between(from, to).dividedBy(2)), past.zone());
            entries.addAll(Captures.keep(
                    past.samples(past.zone().sensors(), kept, now),
                    kept,
                    complaint,
                    complaint.id(),
                    complaint.time(),
                    Capture.Moment.WORST,
                    ContentId.of(complaint.id(), "worst")));
            Optional<Attribution.Resonance> resonance = Optional.ofNullable(found.resonance());
            return new ComplaintAnswer.Cause(
                    found.source(),
                    found.reason(),
                    from,
                    to,
                    found.pace(),
                    found.frequency(),
                    resonance.map(Attribution.Resonance::resonant).orElse(null),
                    resonance.map(Attribution.Resonance::mode).orElse(null),
                    resonance.map(Attribution.Resonance::harmonic).orElse(null));
        });
    }
}
