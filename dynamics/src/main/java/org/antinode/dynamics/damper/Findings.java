package org.antinode.dynamics.damper;

import org.jspecify.annotations.Nullable;

/**
 * What was found of one damper, in Hz.
 *
 * @param frequency with {@code damping}, the damper's; null if it is locked
 * @param floor the fit of the structure, or null if the structure is as the site file gives it
 * @param best the damper at its best tuning
 */
record Findings(
        DampedMode site,
        InstalledDamper damper,
        Evidence evidence,
        Posterior posterior,
        Verdict verdict,
        @Nullable Estimate frequency,
        @Nullable Estimate damping,
        FloorReading.@Nullable Fitted floor,
        TunedMass best,
        String reason) {

    static Findings of(
            DampedMode site,
            InstalledDamper damper,
            Evidence evidence,
            Posterior posterior,
            Verdict verdict,
            FloorReading.@Nullable Fitted floor) {
        double unit = site.nominal();
        TunedMass design = site.design(damper);
        TunedMass whole = CoupledMode.merged(site.designs());
        TunedMass bestWhole = CoupledMode.merged(verdict.best().dampers());
        TunedMass best = design.scaled(
                posterior.best().mass(),
                unit * bestWhole.frequency() / whole.frequency(),
                bestWhole.damping() / whole.damping());
        boolean moves = posterior.best().isFree() && verdict.state() != DamperState.LOCKED;
        Estimate frequency = moves ? posterior.estimate(d -> unit * design.frequency() * d.byFrequency()) : null;
        Estimate damping =
                moves ? posterior.estimate(d -> d.isFree() ? design.damping() * d.byDamping() : Double.NaN) : null;
        Estimate floorFrequency = floor == null ? null : posterior.estimate(d -> unit * d.frequency());
        String reason = new Explanation(
                        damper,
                        evidence,
                        verdict,
                        frequency,
                        damping,
                        floorFrequency,
                        site.mode() == null ? null : unit,
                        best)
                .reason();
        return new Findings(site, damper, evidence, posterior, verdict, frequency, damping, floor, best, reason);
    }

    DamperState state() {
        return verdict.state();
    }

    /** The same values with no verdict, and why. */
    Findings withheld(String why) {
        return new Findings(
                site, damper, evidence, posterior, verdict.withheld(), frequency, damping, floor, best, why);
    }

    Findings remarking(String remark) {
        return new Findings(
                site,
                damper,
                evidence,
                posterior,
                verdict,
                frequency,
                damping,
                floor,
                best,
                (reason + " " + remark.strip()).strip());
    }

    DamperDiagnosis diagnosis(Stroke stroke) {
        double unit = site.nominal();
        Estimate floorFrequency = floor == null ? null : posterior.estimate(d -> unit * d.frequency());
        Estimate floorDamping = floor == null ? null : posterior.estimate(Posterior.Draw::damping);
        Estimate effectiveness = floor != null || state() != DamperState.UNKNOWN ? verdict.effectiveness() : null;
        boolean tunable = floor != null || (state() != DamperState.UNKNOWN && site.hasModalMass());
        Double effectiveDamping = null;
        SpectrumFit chart = null;
        if (floor != null) {
            CoupledMode present = floor.best().model().mode(floor.best().point());
            effectiveDamping = finite(present.effectiveDamping());
            chart = floor.residuals()
                    .chart(unit, x -> Math.pow(verdict.best().accelerance(x) / present.accelerance(x), 2));
        }
        return new DamperDiagnosis(
                damper.id(),
                state(),
                reason,
                value(frequency),
                sd(frequency),
                value(damping),
                sd(damping),
                value(floorFrequency),
                sd(floorFrequency),
                value(floorDamping),
                sd(floorDamping),
                effectiveDamping,
                value(effectiveness),
                sd(effectiveness),
                frequency == null || damping == null
                        ? null
                        : finite(stroke.of(new TunedMass(0, frequency.value() / unit, damping.value()))),
                tunable ? finite(best.frequency()) : null,
                tunable ? finite(best.damping()) : null,
                tunable ? finite(best.massRatio()) : null,
                evidence,
                chart);
    }

    private static @Nullable Double value(@Nullable Estimate estimate) {
        return estimate == null ? null : finite(estimate.value());
    }

    private static @Nullable Double sd(@Nullable Estimate estimate) {
        return estimate == null ? null : finite(estimate.sd());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
