package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A free decay, with what is needed to weigh it against others.
 *
 * @param energy the time integral of its modes' squared acceleration
 * @param dominance its part of all the vibration in the stretch where it was found
 * @param highest the highest frequency that its fit could have shown
 */
record Ringing(FreeDecay decay, double energy, double dominance, double highest) {
    private static final int MOST = 8;

    /** Cuts a list down to its clearest few. */
    static void keepClearest(List<Ringing> all) {
        all.sort(Comparator.comparingDouble(Ringing::vagueness));
        all.subList(Math.min(MOST, all.size()), all.size()).clear();
    }

    /** Makes one of a blow that was fitted at several rates, and lists the clearest blows by time. */
    static List<Ringing> distinct(List<Ringing> all) {
        List<Ringing> distinct = new ArrayList<>();
        all.stream()
                .sorted(Comparator.comparingDouble(ringing -> -ringing.energy * ringing.decay.explained()))
                .forEach(ringing -> {
                    for (int i = 0; i < distinct.size(); i++) {
                        if (distinct.get(i).isSameBlow(ringing)) {
                            distinct.set(i, distinct.get(i).withModesOf(ringing));
                            return;
                        }
                    }
                    distinct.add(ringing);
                });
        keepClearest(distinct);
        distinct.sort(Comparator.comparingDouble(ringing -> ringing.decay.start()));
        return distinct;
    }

    /** The relative uncertainty of the strongest mode's damping. */
    private double vagueness() {
        Mode strongest = decay.modes().stream()
                .max(Comparator.comparingDouble(Mode::share))
                .orElseThrow();
        return strongest.dampingSd() / strongest.damping();
    }

    private boolean isSameBlow(Ringing other) {
        return Math.abs(decay.start() - other.decay.start()) < 3.5 / Math.min(slowest(), other.slowest());
    }

    private double slowest() {
        return decay.modes().get(0).frequency();
    }

    /** Adds what the other fit found beyond the reach of this one. */
    private Ringing withModesOf(Ringing other) {
        List<Mode> modes = new ArrayList<>();
        decay.modes().forEach(mode -> modes.add(mode.withShare(mode.share() * energy)));
        other.decay.modes().stream()
                .filter(mode -> mode.frequency() > highest || mode.frequency() < slowest() / 2)
                .forEach(mode -> modes.add(mode.withShare(mode.share() * other.energy)));
        return new Ringing(
                new FreeDecay(
                        decay.start(),
                        decay.duration(),
                        BestEvidence.listed(modes),
                        decay.peak(),
                        decay.explained(),
                        decay.logDecrement(),
                        decay.logDecrementDamping(),
                        decay.halfPowerDamping()),
                modes.stream().mapToDouble(Mode::share).sum(),
                dominance,
                Math.max(highest, other.highest));
    }
}
