package org.antinode.contracts.text;

import org.antinode.contracts.Figures;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.comfort.Measure;
import org.antinode.dynamics.comfort.Reading;
import org.apiguardian.api.API;

/** Comfort limits in words, the same wherever they are shown. */
@API(status = API.Status.INTERNAL)
public final class CriterionWords {
    /** The rule in the evidence of a comfort alert that is for a risk of lock-in alone. */
    public static final String LOCK_IN_RULE = "Lateral lock-in, after HiVoSS and Sétra";

    private CriterionWords() {}

    /** What follows a limit that depends on the frequency. Empty for any other. */
    public static String byFrequency(Criterion criterion) {
        if (!criterion.variesWithFrequency()) {
            return "";
        }
        return criterion.measure() == Measure.SWAY_PEAK
                ? " at 1 Hz, and more for slower sway"
                : " from 8 Hz up, rising to twice that at 4 Hz";
    }

    /** Two sentences on a steady lateral sway that is past the level of lock-in. */
    public static String lockIn(Reading sway) {
        return "There is a risk of lock-in: the steady sideways sway reached "
                + Figures.of(sway.value(), Measure.LATERAL_PEAK) + ", and from "
                + Figures.of(sway.limit(), Measure.LATERAL_PEAK)
                + " walkers fall into step with it, which makes it grow."
                + " Limit the number of people on the deck, and have an engineer check its lateral damping.";
    }
}
