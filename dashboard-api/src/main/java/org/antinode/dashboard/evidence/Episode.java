package org.antinode.dashboard.evidence;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.ComplaintAnswer;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.source.Attribution;
import org.antinode.dynamics.source.Source;
import org.antinode.dynamics.source.SourceAnalysis;
import org.antinode.records.Period;

/** The strongest vibration of a period, followed past the period's ends: a few seconds of a dance look like a passer-by. */
final class Episode {
    /** A whole minute, as levels say by the minute how many samples there are to find. */
    private static final Duration MARGIN = Duration.ofMinutes(1);
    /** How long after the period it is followed live. By then a beat has shown whether it holds. */
    private static final Duration FOLLOWED = Duration.ofSeconds(30);
    /** A sensor whose newest sample is older than this is not waited for. */
    private static final Duration STALLED = Duration.ofSeconds(15);
    /** In seconds: what ends this near to the end of the period may not be over. */
    private static final double EDGE = 4;
    /** In seconds: more of what has lasted this long would not change its source. */
    private static final double SETTLED = 50;

    private final Excerpt.Signal signal;
    private final Period period;
    private final Attribution found;

    /** Takes what there is of the samples {@link #around} the period. */
    Episode(Excerpt.Signal signal, Period period, Axis axis, List<SourceAnalysis.KnownMode> modes) {
        this.signal = signal;
        this.period = period;
        found = SourceAnalysis.of(
                signal.values(), signal.rate(), axis, modes, secondsTo(period.from()), secondsTo(period.to()));
    }

    static Period around(Period period) {
        return new Period(period.from().minus(MARGIN), period.to().plus(MARGIN));
    }

    /** Whether it had only just begun when the period ended, and samples are coming that will show what it is. */
    boolean unfolding(Instant now) {
        double length = signal.values().length / signal.rate();
        // What could not be told may yet show itself in how it goes on.
        double near = found.source() == Source.UNKNOWN ? FOLLOWED.toSeconds() : EDGE;
        boolean open = found.source() != Source.RHYTHMIC
                && found.source() != Source.NOTHING
                && found.to() > Math.min(length, secondsTo(period.to())) - near
                && found.to() - found.from() < SETTLED;
        return open && length < secondsTo(period.to().plus(FOLLOWED)) && length > secondsTo(now.minus(STALLED));
    }

    ComplaintAnswer.Cause cause() {
        Optional<Attribution.Resonance> resonance = Optional.ofNullable(found.resonance());
        return new ComplaintAnswer.Cause(
                found.source(),
                found.reason(),
                inPeriod(found.from()),
                inPeriod(found.to()),
                found.pace(),
                found.frequency(),
                resonance.map(Attribution.Resonance::resonant).orElse(null),
                resonance.map(Attribution.Resonance::mode).orElse(null),
                resonance.map(Attribution.Resonance::harmonic).orElse(null));
    }

    private double secondsTo(Instant time) {
        return Nanos.toSeconds(Nanos.of(time) - signal.start());
    }

    private Instant inPeriod(double seconds) {
        long time = signal.start() + Nanos.ofSeconds(seconds);
        return Nanos.toInstant(Math.max(Nanos.of(period.from()), Math.min(Nanos.of(period.to()), time)));
    }
}
