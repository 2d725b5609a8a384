package org.antinode.dashboard.evidence;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antinode.contracts.event.ComplaintAnswer;
import org.antinode.contracts.site.Damper;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.dynamics.source.SourceAnalysis;
import org.antinode.records.DamperRecord;
import org.antinode.records.ModeRecord;
import org.antinode.records.Period;

/** A zone's modes and dampers as they were at some time. */
final class StateThen {
    private static final Duration MODES_REACH = Duration.ofHours(24);
    /** A diagnosis stands until a decided one replaces it, and a busy or a quiet weekend can pass without one. */
    private static final Duration DAMPERS_REACH = Duration.ofDays(7);
    /** How many of a track's estimates are taken together. */
    private static final int ESTIMATES = 9;

    private StateThen() {}

    /**
     * Dancing hides the very modes that it drives, and one analysis can have a stray one. So these are the tracks that recur in
     * the day before, each as its latest estimates have it.
     */
    static List<SourceAnalysis.KnownMode> modes(ZoneRecord past, Period period) {
        List<ModeRecord> seen = past.records()
                .modes(
                        past.site().id(),
                        past.zone().id(),
                        new Period(period.from().minus(MODES_REACH), period.to().plusSeconds(1)));
        List<Instant> times = seen.stream().map(ModeRecord::time).distinct().toList();
        Instant since = times.isEmpty() ? period.from() : times.get(Math.max(0, times.size() - 6 * ESTIMATES));
        Collection<List<ModeRecord>> tracks = seen.stream()
                .filter(mode -> mode.track() != null && !mode.time().isBefore(since))
                .collect(Collectors.groupingBy(mode -> requireNonNull(mode.track())))
                .values();
        int commonest = tracks.stream().mapToInt(List::size).max().orElse(0);
        if (commonest > 0) {
            return tracks.stream()
                    .filter(track -> 4 * track.size() >= commonest)
                    .map(track -> track.subList(Math.max(0, track.size() - ESTIMATES), track.size()))
                    .map(track -> new SourceAnalysis.KnownMode(
                            median(track, ModeRecord::frequency), median(track, ModeRecord::damping)))
                    .sorted(Comparator.comparingDouble(SourceAnalysis.KnownMode::frequency))
                    .toList();
        }
        if (!times.isEmpty()) {
            return seen.stream()
                    .filter(mode -> mode.time().equals(times.get(times.size() - 1)))
                    .map(mode -> new SourceAnalysis.KnownMode(mode.frequency(), mode.damping()))
                    .toList();
        }
        // The site file's modes are those of the bare structure, which a damper splits.
        return past.zone().modes().stream()
                .filter(mode -> past.zone().dampers().isEmpty())
                .map(mode -> new SourceAnalysis.KnownMode(
                        mode.frequency(), Objects.requireNonNullElse(mode.damping(), 0.03)))
                .toList();
    }

    private static double median(List<ModeRecord> modes, ToDoubleFunction<ModeRecord> value) {
        return modes.stream()
                .mapToDouble(value)
                .sorted()
                .skip(modes.size() / 2)
                .findFirst()
                .orElseThrow();
    }

    /** Each damper's last decided diagnosis before the time, or else its first in the hour after. */
    static List<ComplaintAnswer.DamperThen> dampers(ZoneRecord past, Instant time) {
        return past.zone().dampers().stream()
                .map(damper -> {
                    Optional<DamperRecord> found = decided(past, damper, new Period(time.minusSeconds(3600), time))
                            .reduce((earlier, later) -> later)
                            .or(() -> decided(past, damper, new Period(time, time.plusSeconds(3600)))
                                    .findFirst())
                            .or(() -> decided(past, damper, new Period(time.minus(DAMPERS_REACH), time))
                                    .reduce((earlier, later) -> later));
                    return new ComplaintAnswer.DamperThen(
                            damper.id(),
                            damper.name(),
                            found.map(DamperRecord::assessedState).orElse(DamperState.UNKNOWN),
                            found.map(DamperRecord::time).orElse(null),
                            found.filter(DamperRecord::representative)
                                    .map(DamperRecord::effectiveness)
                                    .orElse(null),
                            found.filter(record -> record.assessedState().isFault())
                                    .map(DamperRecord::cause)
                                    .orElse(null));
                })
                .toList();
    }

    private static Stream<DamperRecord> decided(ZoneRecord past, Damper damper, Period period) {
        return past.records().damperHistory(past.site().id(), damper.id(), period).stream()
                .filter(record -> record.assessedState() != DamperState.UNKNOWN);
    }
}
