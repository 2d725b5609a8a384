package org.antinode.dynamics.source;

import java.util.Optional;
import java.util.OptionalDouble;

/** Recognises people, and tells those who pass by from those who keep time on the spot. */
final class People {
    private static final double FASTEST_WALK = 2.6;

    /** In seconds. Heels strike alike for a while along a corridor, so a train of them must be held for longer. */
    private static final double SHORTEST_TRAIN = 40;

    /** A swell so many times its background is believed even if the floor answered at its own frequency. */
    private static final double UNMISTAKABLE = 50;

    private final Motion motion;
    private final Focus focus;

    People(Motion motion, Focus focus) {
        this.motion = motion;
        this.focus = focus;
    }

    /** From a comb, whose clearest line was followed as a tone. */
    Finding inStep(Comb comb, Comb.Beat beat) {
        return paced(beat.pace(), beat.tone().spell(), comb.lowShare() < 0.05 ? SHORTEST_TRAIN : Spell.SHORTEST_HELD);
    }

    /** From footfalls that ring one by one. */
    Finding footfalls(double pace) {
        return paced(pace, Spell.about(focus.time(), motion.levels(4 / pace, 0.25), 0.25), SHORTEST_TRAIN);
    }

    /** From one line without harmonics, which must outlast any swell of a mode under random forces. */
    Optional<Finding> keepingTime(Tone tone) {
        Spell spell = tone.spell();
        boolean paced = tone.frequency() >= Comb.SLOWEST && tone.frequency() <= Comb.FASTEST;
        return paced && spell.held(40) && spell.variation() < (spell.seconds() < 120 ? 0.2 : 0.25) && tone.noise() < 0.2
                ? Optional.of(paced(tone.frequency(), spell, Spell.SHORTEST_HELD))
                : Optional.empty();
    }

    private Finding paced(double pace, Spell spell, double shortest) {
        boolean held = spell.held(shortest);
        boolean rhythmic = held
                || (pace > FASTEST_WALK && spell.seconds() > 5 && (spell.variation() < 0.2 || spell.seconds() > 40));
        String reason = held
                ? "A beat of %.2f Hz (%.0f a minute) kept its strength for %.0f s, as when people dance, jump or exercise in time."
                : rhythmic
                        ? "A beat of %.2f Hz (%.0f a minute), too quick for walking, lasted %.0f s, as when people jump or run."
                        : "Steps at %.2f Hz (%.0f a minute) came and went over %.0f s, as when people "
                                + (pace > FASTEST_WALK ? "run" : "walk") + " by.";
        return Finding.of(
                rhythmic ? Source.RHYTHMIC : Source.WALKING,
                Math.min(spell.from(), focus.time() - 0.5),
                Math.max(spell.to(), focus.time() + 0.5),
                pace,
                focus.frequency(),
                reason,
                pace,
                60 * pace,
                Math.max(1, spell.seconds()));
    }

    Optional<Finding> several(OptionalDouble commonest) {
        return commonest.stream()
                .mapToObj(pace -> Finding.of(
                        Source.WALKING,
                        focus.time() - 6,
                        focus.time() + 6,
                        pace,
                        focus.frequency(),
                        "Steps near %.1f Hz (%.0f a minute) overlapped with no common beat, as when several people walk.",
                        pace,
                        60 * pace))
                .findFirst();
    }

    /** A walker too faint for harmonics. Where no second stands out, one anywhere is the strongest thing that happened. */
    Optional<Finding> faint(Background background) {
        double reach = focus.standsOut() ? 8 : Double.POSITIVE_INFINITY;
        return background
                .swell(focus.time() - reach, focus.time() + reach)
                .filter(swell -> !focus.standsOut() || belongs(swell.pace()) || swell.height() > UNMISTAKABLE)
                .map(swell -> Finding.of(
                        Source.WALKING,
                        swell.from(),
                        swell.to(),
                        swell.pace(),
                        focus.standsOut() ? focus.frequency() : swell.pace(),
                        "Vibration at a walking pace of %.2f Hz (%.0f a minute) rose to %.1f times its background and faded, as when someone walks by.",
                        swell.pace(),
                        60 * swell.pace(),
                        Math.sqrt(swell.height())));
    }

    private boolean belongs(double pace) {
        double order = focus.frequency() / pace;
        return order > 0.5 && order < 4.5 && Math.abs(order - Math.rint(order)) < 0.2;
    }
}
