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

    /** In seconds. A beat on the flank of a mode wavers, and may take this long to show that it holds. */
    private static final double LONG_ENOUGH = 30;

    /** In seconds: how long a beat is felt before and after its spell. */
    private static final double FADING = 5;

    private final Motion motion;
    private final Focus focus;

    People(Motion motion, Focus focus) {
        this.motion = motion;
        this.focus = focus;
    }

    /** From a comb, whose clearest line was followed as a tone. */
    Finding inStep(Comb comb, Comb.Beat beat) {
        Spell spell = beat.tone().spell();
        Finding found = paced(beat.pace(), spell, comb.heelStrikes() ? SHORTEST_TRAIN : Spell.SHORTEST_HELD);
        if (found.source() == Source.RHYTHMIC || comb.heelStrikes()) {
            return found;
        }
        if (comb.keptUp(motion, beat)) {
            return beat(
                    Source.RHYTHMIC,
                    beat.pace(),
                    spell,
                    "A beat of %.2f Hz (%.0f a minute) was kept up at more than one strength, as when people dance, jump or exercise in time.");
        }
        return spell.cut() && spell.seconds() < LONG_ENOUGH
                ? beat(
                        Source.UNKNOWN,
                        beat.pace(),
                        spell,
                        "The samples hold only %3$.0f s of a beat of %1$.2f Hz (%2$.0f a minute), which is too little to tell walking from dancing.")
                : found;
    }

    /** From a comb some way off, if people kept up its beat, and it begins or ends with the focus. */
    Optional<Finding> adjoining(Comb comb, Comb.Beat beat) {
        Spell spell = beat.tone().spell();
        boolean adjoins = focus.time() > spell.from() - FADING && focus.time() < spell.to() + FADING;
        boolean people = adjoins && !beat.tone().clockwork() && focus.shareIn(motion, spell) > 0.15;
        // Two modes in a simple ratio make a comb too, but do not hold their level.
        return people && (spell.held(Spell.SHORTEST_HELD) || comb.keptUp(motion, beat))
                ? Optional.of(inStep(comb, beat))
                : Optional.empty();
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
        return beat(rhythmic ? Source.RHYTHMIC : Source.WALKING, pace, spell, reason);
    }

    /** The reason is given the pace in Hz, the pace a minute, and the seconds. */
    private Finding beat(Source source, double pace, Spell spell, String reason) {
        return Finding.of(
                source,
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
        double from = focus.featureless() ? focus.from() : focus.time() - 8;
        double to = focus.featureless() ? focus.to() : focus.time() + 8;
        return background
                .swell(from, to)
                .filter(swell -> focus.featureless() || belongs(swell.pace()) || swell.height() > UNMISTAKABLE)
                .map(swell -> Finding.of(
                        Source.WALKING,
                        swell.from(),
                        swell.to(),
                        swell.pace(),
                        focus.featureless() ? swell.pace() : focus.frequency(),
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
