package org.antinode.analytics.memory;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.antinode.dynamics.damper.Assessment.Cause;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.Evidence;
import org.antinode.dynamics.damper.ForceLaw;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The shaking that has been enough to start a damper's mass. It is the highest of the few lowest starts in separate windows,
 * so that one window that saw movement where there was none does not set it.
 *
 * @param locked whether the damper has been found locked since it last moved
 */
@API(status = API.Status.INTERNAL)
public record LearnedBreakaway(List<Start> starts, boolean locked) {
    static final LearnedBreakaway NONE = new LearnedBreakaway(List.of(), false);

    private static final int STARTS_KEPT = 3;

    /** Guides stiffen with the seasons, so a start counts as twice as high after this long. Chosen by judgement. */
    private static final Duration DOUBLING = Duration.ofDays(30);

    /**
     * The least shaking at which the mass moved in one window.
     *
     * @param amplitude of the support's acceleration, in m/s²
     * @param direct whether a sensor on the mass saw it
     */
    public record Start(double amplitude, Instant at, boolean direct) {
        double amplitudeAt(Instant now) {
            double age = Math.max(0, Duration.between(at, now).toSeconds());
            return amplitude * Math.pow(2, age / DOUBLING.toSeconds());
        }
    }

    LearnedBreakaway with(Sighting seen) {
        DamperDiagnosis found = seen.found();
        if (found.assessment().cause() == Cause.LOCKED) {
            return new LearnedBreakaway(starts, true);
        }
        Double movesAt = seen.movesAt();
        if (movesAt == null || !seen.moved()) {
            return this;
        }
        ForceLaw law = found.law();
        Start start = new Start(
                Math.max(movesAt, law == null ? 0 : law.friction()),
                seen.to(),
                found.evidence() == Evidence.MASS_SENSOR);
        // One that moves again after being called locked has new guides or stiffer ones. Either way, the old starts are
        // void.
        List<Start> known = locked ? List.of() : starts;
        List<Start> overlapping =
                known.stream().filter(each -> each.at.isAfter(seen.from())).toList();
        if (overlapping.stream().anyMatch(each -> each.amplitude <= start.amplitude)) {
            return this;
        }
        return new LearnedBreakaway(
                Stream.concat(known.stream().filter(each -> !overlapping.contains(each)), Stream.of(start))
                        .sorted(Comparator.comparingDouble(each -> each.amplitudeAt(seen.to())))
                        .limit(STARTS_KEPT)
                        .toList(),
                false);
    }

    /** In m/s². From the floor, movement is only inferred, so it must have been seen in two windows. */
    @Nullable
    Double at(Instant now) {
        if (starts.size() < 2 && starts.stream().noneMatch(Start::direct)) {
            return null;
        }
        return starts.stream()
                .mapToDouble(start -> start.amplitudeAt(now))
                .max()
                .orElseThrow();
    }
}
