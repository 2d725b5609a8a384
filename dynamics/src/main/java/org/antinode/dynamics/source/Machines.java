package org.antinode.dynamics.source;

import java.util.Optional;

/** Recognises machinery: running steadily, starting or stopping, or two machines beating against each other. */
final class Machines {
    /** The share of the strongest level that a machine must keep up to be its cause, and not just its background. */
    private static final double MOST = 0.6;

    /** In Hz: the fourth harmonic of the fastest beat. */
    private static final double HIGHEST_HARMONIC = 4 * Comb.FASTEST;

    private final Motion motion;
    private final Focus focus;

    Machines(Motion motion, Focus focus) {
        this.motion = motion;
        this.focus = focus;
    }

    /** At the pace of people, only clockwork is a machine. */
    private static boolean mechanical(Tone tone) {
        return tone.clockwork() || (tone.frequency() > Comb.FASTEST && tone.steady());
    }

    Optional<Finding> running(Tone tone) {
        return mechanical(tone) && focus.shareIn(motion, tone.spell()) > MOST
                ? Optional.of(steady(tone, tone.frequency()))
                : Optional.empty();
    }

    /** A machine whose strokes come at the pace of people. */
    Optional<Finding> slow(Tone tone, double speed) {
        return tone.clockwork() && focus.shareIn(motion, tone.spell()) > MOST
                ? Optional.of(steady(tone, speed))
                : Optional.empty();
    }

    private Finding steady(Tone tone, double speed) {
        return Finding.of(
                Source.MACHINERY,
                tone.spell().from(),
                tone.spell().to(),
                null,
                speed == tone.frequency() ? speed : focus.frequency(),
                "A tone at %.1f Hz (%.0f a minute) held steady for %.0f s, as from a machine.",
                speed,
                60 * speed,
                tone.spell().seconds());
    }

    /** A machine shakes a floor most as it is switched, or as its speed passes a mode on the way up or down. */
    Optional<Finding> changingSpeed(double leastShare) {
        for (double away : new double[] {5, -5, 12, -12, 24, -24, 45, -45}) {
            double time = focus.time() + away;
            if (!(motion.level(time - 2, time + 2) > leastShare * focus.level())) {
                continue;
            }
            Lines lines = motion.lines(time, 4);
            double opposite = focus.time() - Math.copySign(20, away);
            double speed = (motion.measured(opposite - 2, opposite + 2) > 2
                            ? lines.beyond(motion.lines(opposite, 4))
                            : lines)
                    .strongest();
            Tone tone = Tone.follow(motion, Math.max(0.5, speed), time);
            Spell spell = tone.spell();
            double edge = away > 0 ? spell.from() : spell.to();
            double wait = Math.signum(away) * (edge - focus.time());
            boolean cut = edge < 2 || edge > motion.length() - 2;
            boolean linked = Math.abs(wait) < 3 || (wait > 0 && sweeps(edge, speed));
            // The harmonics of a beat start and stop too, but wander more.
            boolean running =
                    mechanical(tone) && spell.seconds() >= 8 && (speed > HIGHEST_HARMONIC || tone.wander() < 0.001);
            if (running && linked && !cut && spell.size() > leastShare * focus.level()) {
                return Optional.of(Finding.of(
                        Source.MACHINERY,
                        Math.min(spell.from(), focus.time() - 2),
                        Math.max(spell.to(), focus.time() + 2),
                        null,
                        focus.frequency(),
                        "The vibration peaked at %.1f Hz as a machine %s, which ran steadily at %.1f Hz (%.0f a minute) for %.0f s.",
                        focus.frequency(),
                        away > 0 ? "started" : "stopped",
                        tone.frequency(),
                        60 * tone.frequency(),
                        spell.seconds()));
            }
        }
        return Optional.empty();
    }

    /** Whether, on the way from the focus to full speed, the response lay between the two frequencies. */
    private boolean sweeps(double edge, double speed) {
        double time = focus.time() + 0.7 * (edge - focus.time());
        Lines between = motion.lines(time, 2);
        return speed > focus.frequency()
                && between.power(0.9 * focus.frequency(), 1.02 * speed) > 0.4 * between.power();
    }

    /** Machines of nearly one speed swell and fade together, but leave lines sharper than any mode's. */
    Optional<Finding> beating() {
        double seconds = Math.min(60, motion.length());
        if (focus.frequency() * seconds < 400) {
            return Optional.empty();
        }
        Lines lines = motion.lines(focus.time(), seconds);
        double low = 0.96 * focus.frequency();
        double high = 1.04 * focus.frequency();
        double lobe = 2 / seconds;
        double first = lines.strongest(low, high);
        double below = lines.strongest(low - 2 * lobe, first - 2 * lobe);
        double above = lines.strongest(first + 2 * lobe, high + 2 * lobe);
        double second = lines.at(below) > lines.at(above) ? below : above;
        double sharp = lines.power(first - lobe, first + lobe) + lines.power(second - lobe, second + lobe);
        if (sharp < 0.95 * lines.power(low, high) || sharp < 0.2 * focus.level() * focus.level()) {
            return Optional.empty();
        }
        return Optional.of(Finding.of(
                Source.MACHINERY,
                focus.time() - seconds / 2,
                focus.time() + seconds / 2,
                null,
                first,
                "Pure tones at %.2f and %.2f Hz swelled and faded together, as from two machines of nearly one speed.",
                first,
                second));
    }
}
