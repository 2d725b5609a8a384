package org.antinode.dynamics.source;

import java.util.Optional;

/** Recognises a blow: a sudden rise, and then a decay. */
final class Impacts {
    private Impacts() {}

    static Optional<Finding> at(Motion motion, Focus focus, Blows blows) {
        double time = blows.time();
        double cycle = Math.max(0.3, 1 / focus.frequency());
        double after = motion.level(time - 0.05, time + cycle);
        double rise = after / motion.level(time - 0.15 - 2 * cycle, time - 0.15);
        // Repeated blows land on a floor that still rings, so they may be sharp without much of a rise.
        boolean fromRest = !(motion.level(Math.max(0, time - 5), time - 0.15) > after / 3);
        boolean sudden = (rise > 3 && fromRest) || (blows.sharpness() > 3.5 && rise > 2) || blows.sharpness() > 6;
        double lowest = Double.POSITIVE_INFINITY;
        double end = time + cycle;
        for (; end < time + 15 && !(lowest < 0.25 * after); end += 0.25) {
            double level = motion.level(end, end + cycle);
            lowest = level < lowest ? level : lowest;
        }
        if (!sudden || !(lowest < 0.7 * after)) {
            return Optional.empty();
        }
        int others = blows.rivals() - 1;
        return Optional.of(Finding.of(
                Source.IMPACT,
                Math.min(time - 0.25, focus.time() - 0.5),
                Math.max(end + cycle, focus.time() + 0.5),
                null,
                focus.frequency(),
                "A sudden blow%s set the floor ringing at %.1f Hz, and that fell by %.0f %% within %.1f s, as when something is dropped or someone lands.",
                others == 0 ? "" : ", one of " + (others + 1) + " with no steady beat,",
                focus.frequency(),
                Math.min(99, 100 * (1 - lowest / after)),
                end + cycle - time));
    }
}
