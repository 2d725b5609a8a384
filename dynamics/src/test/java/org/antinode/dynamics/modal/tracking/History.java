package org.antinode.dynamics.modal.tracking;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Feeds a tracker, and keeps what it said. */
final class History {
    static final Instant START = Instant.parse("2026-06-01T00:00:00Z");

    final List<Shift> raised = new ArrayList<>();
    final List<Double> raisedAt = new ArrayList<>();
    final List<Shift> cleared = new ArrayList<>();
    final ModeTracker tracker;
    TrackerState state = TrackerState.EMPTY;

    History(TrackerSettings settings) {
        tracker = new ModeTracker(settings);
    }

    History() {
        this(TrackerSettings.DEFAULT);
    }

    static Instant at(double hours) {
        return START.plusSeconds(Math.round(hours * 3600));
    }

    static double hours(Instant time) {
        return Duration.between(START, time).toSeconds() / 3600.0;
    }

    List<Integer> see(double hours, Double temperature, List<Double> frequencies) {
        ModeTracker.Step step = tracker.step(state, new Observation(at(hours), frequencies, temperature));
        state = step.state();
        raised.addAll(step.raised());
        step.raised().forEach(shift -> raisedAt.add(hours));
        cleared.addAll(step.cleared());
        return step.tracks();
    }

    List<Double> baselines() {
        return state.tracks().stream()
                .filter(track -> track.baseline() != null)
                .map(track -> track.baseline().frequency())
                .toList();
    }
}
