package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * A free decay, with what is needed to weigh it against others.
 *
 * @param energy the time integral of its modes' squared acceleration
 * @param dominance its part of all the vibration in the stretch where it was found
 * @param impact whether one short blow began it, and no load followed
 * @param loaded whether some load seems to have gone on, though too little to rule the decay out
 */
record Ringing(FreeDecay decay, double energy, double dominance, Fit fit, boolean impact, boolean loaded) {
    private static final int MAX_DECAYS = 8;

    /** Under this part of a blow's energy, a sine may be the sensor's own answer to the blow and not the structure's. */
    private static final double FAINT = 0.05;

    /** With this damping a sine shows some two cycles, as any wobble of a sensor's baseline does. */
    private static final double WOBBLE_DAMPING = 0.08;

    /** Whether the fit took in the whole signal at its rate, or one band of the spectrum. */
    enum Fit {
        WHOLE,
        BAND
    }

    /** Cuts a list down to the fits of its clearest few blows. */
    static void keepClearest(List<Ringing> all) {
        List<List<Ringing>> blows = byBlow(all);
        blows.sort(Comparator.comparingDouble(fits -> fits.get(0).vagueness()));
        all.clear();
        blows.stream().limit(MAX_DECAYS).forEach(all::addAll);
    }

    /** Makes one of a blow that was fitted at several rates, and lists the clearest blows by time. */
    static List<Ringing> distinct(List<Ringing> all) {
        List<Ringing> blows = byBlow(all).stream().map(Ringing::merged).toList();
        return blows.stream()
                .filter(ringing -> blows.stream().noneMatch(ringing::isWobbleAfter))
                .sorted(Comparator.comparingDouble(Ringing::vagueness))
                .limit(MAX_DECAYS)
                .sorted(Comparator.comparingDouble(ringing -> ringing.decay.start()))
                .toList();
    }

    /** The fits of each blow, with the one that accounts for most energy first. */
    private static List<List<Ringing>> byBlow(List<Ringing> all) {
        List<List<Ringing>> blows = new ArrayList<>();
        all.stream()
                .sorted(Comparator.comparingDouble(Ringing::weight).reversed())
                .forEach(ringing -> blows.stream()
                        .filter(fits -> fits.get(0).isSameBlow(ringing))
                        .findFirst()
                        .ifPresentOrElse(
                                fits -> fits.add(ringing), () -> blows.add(new ArrayList<>(List.of(ringing)))));
        return blows;
    }

    /** A fit of the whole signal sees close pairs and broad modes best, so it leads unless it missed most of the blow. */
    private double weight() {
        return energy * decay.explained() * (fit == Fit.WHOLE ? 4 : 1);
    }

    private double vagueness() {
        Mode strongest = decay.strongest();
        return strongest.dampingSd() / strongest.damping();
    }

    private boolean isSameBlow(Ringing other) {
        return Math.abs(decay.start() - other.decay.start()) < 3.5 / Math.min(slowest(), other.slowest());
    }

    private double slowest() {
        return decay.modes().get(0).frequency();
    }

    private boolean isWobbleAfter(Ringing blow) {
        double since = decay.start() - blow.decay.start();
        return since > 0
                && since < 2 * blow.decay.duration() + 3.5 / slowest()
                && modesByEnergy().stream().allMatch(mode -> isWobble(mode, blow.modesByEnergy()));
    }

    /** With intervals twice as wide, and without the weaker sines that are broader than this. */
    Ringing doubted(double maxDamping) {
        List<Mode> kept = decay.modes().stream()
                .filter(mode -> mode.equals(decay.strongest()) || mode.damping() < maxDamping)
                .map(mode -> mode.widened(2))
                .toList();
        double part = kept.stream().mapToDouble(Mode::share).sum();
        return new Ringing(decay.withModes(BestEvidence.listed(kept)), part * energy, dominance, fit, impact, loaded);
    }

    /** The modes with their energies for shares. */
    private List<Mode> modesByEnergy() {
        return decay.modes().stream()
                .map(mode -> mode.withShare(mode.share() * energy))
                .toList();
    }

    /** The first fit, with what the others found besides. */
    private static Ringing merged(List<Ringing> fits) {
        Ringing first = fits.get(0);
        List<Mode> modes = new ArrayList<>();
        for (Ringing other : fits) {
            List<Mode> known = List.copyOf(modes);
            // Bands resolve close modes, where a fit of the whole signal may have blended them.
            BiPredicate<Mode, Mode> same =
                    other.fit == Fit.BAND && first.fit == Fit.BAND ? Mode::overlaps : Mode::sharesPeakWith;
            other.modesByEnergy().stream()
                    .filter(mode -> known.stream().noneMatch(each -> same.test(each, mode) || isOvertone(mode, each)))
                    .forEach(modes::add);
        }
        List<Mode> all = List.copyOf(modes);
        modes.removeIf(mode -> isWobble(mode, all));
        Mode strongest = Collections.max(modes, Comparator.comparingDouble(Mode::share));
        // The classical estimates describe the strongest mode.
        FreeDecay decay = fits.stream()
                .filter(each -> each.decay.strongest().frequency() == strongest.frequency())
                .findFirst()
                .orElse(first)
                .decay;
        return new Ringing(
                decay.withModes(BestEvidence.listed(modes)),
                modes.stream().mapToDouble(Mode::share).sum(),
                first.dominance,
                first.fit,
                fits.stream().anyMatch(Ringing::impact),
                first.loaded);
    }

    /** An accelerometer that a blow has overloaded recovers in a faint, slow swing. Takes energies for shares. */
    private static boolean isWobble(Mode mode, List<Mode> blow) {
        double faster = blow.stream()
                .filter(other -> other.frequency() > 4 * mode.frequency())
                .mapToDouble(Mode::share)
                .sum();
        return mode.damping() > WOBBLE_DAMPING && mode.share() < FAINT * faster;
    }

    /** A large swing is not quite a sine, and has faint multiples that die away with it. Takes energies for shares. */
    private static boolean isOvertone(Mode mode, Mode of) {
        return mode.share() < FAINT * of.share() && mode.isMultipleOf(of);
    }
}
