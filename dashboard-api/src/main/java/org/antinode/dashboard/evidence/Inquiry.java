package org.antinode.dashboard.evidence;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.Capture;
import org.antinode.contracts.event.Complaint;
import org.antinode.contracts.event.ComplaintAnswer;
import org.antinode.contracts.event.ContentId;
import org.antinode.contracts.event.Entry;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.site.Sensor;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.dynamics.source.Attribution;
import org.antinode.dynamics.source.SourceAnalysis;
import org.antinode.records.Period;
import org.jspecify.annotations.Nullable;

/** Answers one complaint from what was measured around it. */
final class Inquiry {
    /** People report after the event, and round the time. */
    private static final Duration REACH = Duration.ofMinutes(5);
    /** How long the first answer waits for samples that are on their way. */
    private static final Duration PATIENCE = Duration.ofSeconds(6);
    /** An answer from too few samples is worked out again as more come, as from a logger that uploads each night. */
    private static final Duration OPEN_FOR = Duration.ofHours(36);

    private static final Duration RECHECK = Duration.ofSeconds(20);

    private final Complaint complaint;
    private final ZoneRecord past;
    private final Period period;

    private record Minute(Sensor sensor, LevelRow row, Reading reading) {}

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
        List<Minute> minutes = judgedMinutes();
        // An hour stands in for its minutes once they have been pruned.
        boolean coarse = minutes.stream()
                .anyMatch(minute ->
                        minute.row.levels().seconds() > 120 || minute.row.time().isBefore(period.from()));
        double coverage = coarse ? hourlyCoverage(minutes) : coverage(minutes);
        boolean open = coverage < AnswerWords.ENOUGH
                && now.isBefore(complaint.reportedAt().plus(OPEN_FOR));
        Instant again = open ? now.plus(RECHECK) : null;
        if (earlier.filter(answer -> answer.coverage() >= coverage - 0.02 || answer.coverage() >= AnswerWords.ENOUGH)
                .isPresent()) {
            return new Progress(List.of(), again);
        }
        List<Entry> entries = new ArrayList<>();
        Optional<Minute> worst = minutes.stream().max(Comparator.comparingDouble(minute -> minute.reading.ratio()));
        Optional<ComplaintAnswer.Cause> cause = worst.flatMap(minute -> cause(minute.sensor, now, entries));
        entries.add(answer(worst.map(this::level).orElse(null), cause.orElse(null), coverage, coarse, now));
        return new Progress(entries, again);
    }

    /** A faulty sensor's minutes have no reading, and so are left out. */
    private List<Minute> judgedMinutes() {
        return past.zone().sensors().stream()
                .flatMap(sensor -> past.minutes(sensor.id(), period).stream()
                        .flatMap(row ->
                                Stream.ofNullable(row.reading()).map(reading -> new Minute(sensor, row, reading))))
                .toList();
    }

    /** By whichever sensor saw most of each minute. */
    private double coverage(List<Minute> minutes) {
        Map<Instant, Double> seconds = new HashMap<>();
        minutes.forEach(minute -> seconds.merge(
                minute.row.time(),
                Math.min(minute.row.levels().seconds(), secondsBetween(minute.row.time(), period.to())),
                Math::max));
        return Math.min(
                1,
                seconds.values().stream().mapToDouble(each -> each).sum() / secondsBetween(period.from(), period.to()));
    }

    private static double hourlyCoverage(List<Minute> hours) {
        return hours.stream()
                .mapToDouble(hour -> Math.min(1, hour.row.levels().seconds() / 3600))
                .average()
                .orElse(0);
    }

    private static double secondsBetween(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1000.0;
    }

    private ComplaintAnswer.Level level(Minute minute) {
        Criterion criterion = past.zone().criterion();
        Levels levels = minute.row.levels();
        return new ComplaintAnswer.Level(
                minute.sensor.id(),
                minute.row.time(),
                criterion.name(),
                criterion.measure(),
                minute.reading.value(),
                minute.reading.limit(),
                levels.peak(),
                levels.mtvv(),
                minute.sensor.axis().responseFactor(levels.mtvv()));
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

    private ComplaintAnswer answer(
            ComplaintAnswer.@Nullable Level level,
            ComplaintAnswer.@Nullable Cause cause,
            double coverage,
            boolean coarse,
            Instant now) {
        List<ComplaintAnswer.DamperThen> dampers = StateThen.dampers(past, complaint.time());
        AnswerWords words = new AnswerWords(past.site(), past.zone(), level, cause, dampers, coverage, coarse);
        return new ComplaintAnswer(
                complaint.site(),
                complaint.zone(),
                complaint.id(),
                complaint.time(),
                now,
                period.from(),
                period.to(),
                coverage,
                words.verdict(),
                words.summary(),
                words.findings(),
                level,
                cause,
                dampers);
    }
}
