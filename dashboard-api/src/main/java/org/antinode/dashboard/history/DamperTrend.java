package org.antinode.dashboard.history;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antinode.contracts.Figures;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.antinode.dashboard.logbook.SiteTime;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.records.DamperRecord;
import org.antinode.records.DamperSummary;
import org.antinode.records.History;
import org.antinode.records.Period;
import org.antinode.records.Slice;
import org.antinode.records.Spread;
import org.antinode.records.Step;
import org.jspecify.annotations.Nullable;

/**
 * A damper over a period.
 *
 * @param threshold the effectiveness below which it is at fault
 * @param coverage the share of the period in which its state was known
 * @param states the time in each state that occurred. Time without a diagnosis counts as unknown
 * @param last the period's last diagnosis
 */
public record DamperTrend(
        String id,
        String name,
        double threshold,
        Outcome outcome,
        String words,
        double coverage,
        List<TimeIn> states,
        @Nullable DamperRecord last,
        List<Point> points) {
    public record TimeIn(DamperState state, String words, double seconds) {}

    public record Point(
            Instant from,
            Instant to,
            @Nullable Spread effectiveness,
            @Nullable Spread effectiveDamping,
            @Nullable Spread frequency,
            @Nullable Spread damping) {
        private static Point of(Slice<DamperSummary> slice) {
            DamperSummary sum = slice.summary();
            return new Point(
                    slice.period().from(),
                    slice.period().to(),
                    sum.effectiveness(),
                    sum.effectiveDamping(),
                    sum.frequency(),
                    sum.damping());
        }
    }

    static DamperTrend of(History history, Site site, Zone zone, Damper damper, Period period, Step step) {
        Optional<DamperSummary> whole =
                history.damper(site.id(), damper.id(), period).map(Slice::summary);
        Map<DamperState, Double> seconds = new EnumMap<>(DamperState.class);
        whole.ifPresent(sum -> seconds.putAll(sum.secondsIn()));
        seconds.remove(DamperState.UNKNOWN);
        double known =
                seconds.values().stream().mapToDouble(Double::doubleValue).sum();
        seconds.put(DamperState.UNKNOWN, period.length().toSeconds() - known);
        List<TimeIn> states = seconds.entrySet().stream()
                .filter(each -> each.getValue() > 0)
                .map(each -> new TimeIn(each.getKey(), words(each.getKey()), each.getValue()))
                .toList();
        DamperRecord last = whole.map(DamperSummary::last).orElse(null);
        List<String> faults = states.stream()
                .filter(each -> each.state.isFault())
                .map(each -> each.words + " for " + Figures.duration(each.seconds))
                .toList();
        double coverage = Coverage.of(known, period);
        Outcome outcome =
                Outcome.of(!faults.isEmpty() || (last != null && last.state().isFault()), coverage);
        String share = Coverage.words(coverage) + " of the period";
        String verdict = switch (outcome) {
            case MET -> "was working whenever it was judged, which was " + share + ".";
            case NO_DATA -> "was not judged in this period, so there is no verdict.";
            case TOO_LITTLE_DATA -> "was judged for only " + share + ", too little for a verdict. It was working then.";
            case NOT_MET ->
                "was " + (faults.isEmpty() ? "found at fault" : String.join(" and ", faults)) + "."
                        + (last == null
                                ? ""
                                : " At the last check, on " + SiteTime.of(last.time(), site) + ", it was "
                                        + words(last.state()) + ".");
        };
        String name = damper.inSentence();
        return new DamperTrend(
                damper.id(),
                damper.name(),
                zone.monitoring().effectiveness(),
                outcome,
                Character.toUpperCase(name.charAt(0)) + name.substring(1) + " " + verdict,
                coverage,
                states,
                last,
                history.damper(site.id(), damper.id(), period, step).stream()
                        .map(Point::of)
                        .toList());
    }

    /** A state as an operator would say it. */
    public static String words(DamperState state) {
        return switch (state) {
            case OK -> "working";
            case DETUNED -> "out of tune";
            case LOCKED -> "seized";
            case UNDERDAMPED -> "underdamped";
            case OVERDAMPED -> "overdamped";
            case UNKNOWN -> "not judged";
        };
    }
}
