package org.antinode.dynamics.damper;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the readings of one mode's sensors into a diagnosis of each damper, in Hz and in words. */
final class Diagnoser {
    /** A structure whose frequency is less certain than this share has not been measured to any purpose. */
    private static final double USEFUL = 0.05;

    private final DampedMode site;
    private final FloorReading floor;
    private final double threshold;
    private final Posterior structure;
    private final FloorReading.@Nullable Fitted fitted;

    Diagnoser(DampedMode site, FloorModel.Expectation expected, FloorReading reading, double threshold) {
        this.site = site;
        this.threshold = threshold;
        Posterior measured = reading instanceof FloorReading.Fitted fit ? Posterior.of(fit) : null;
        boolean vague = measured != null
                && expected.unsensed().isEmpty()
                && !(measured.estimate(Posterior.Draw::frequency).sd() < USEFUL);
        floor = vague ? FloorReading.Unclear.TOO_LITTLE : reading;
        fitted = floor instanceof FloorReading.Fitted fit ? fit : null;
        structure = measured == null || vague ? Posterior.assumed(expected) : measured;
    }

    /** Takes the number of the mode's dampers that only the floor sensor sees, and a remark to end the reason with. */
    DamperDiagnosis diagnose(InstalledDamper damper, MassReading reading, int unsensed, Stroke stroke, String remark) {
        if (reading instanceof MassReading.Erratic) {
            return DamperDiagnosis.unknown(
                    damper.id(),
                    Evidence.MASS_SENSOR,
                    "The damper did not behave steadily: it changed during the recording, or it sticks and slips, or its sensor is loose.");
        }
        TunedMass design = site.design(damper);
        if (!(reading instanceof MassReading.Unusable unusable)) {
            return judge(damper, Evidence.MASS_SENSOR, structure.with(reading, design), stroke, remark);
        }
        Evidence evidence = unsensed > 1 ? Evidence.GROUP : Evidence.FLOOR_ONLY;
        String remarks = (unsensed > 1
                        ? " The " + unsensed + " dampers without a working sensor on this mode are judged as a group."
                        : "")
                + (damper.massChannel() >= 0
                        ? " The sensor on the damper was not used: it " + unusable.why() + "."
                        : "")
                + remark;
        if (floor instanceof FloorReading.Unclear unclear) {
            return DamperDiagnosis.unknown(
                    damper.id(),
                    evidence,
                    "The damper cannot be judged, because " + unclear.why() + "." + remarks + site.missing());
        }
        return judge(damper, evidence, structure, stroke, remarks);
    }

    private DamperDiagnosis judge(
            InstalledDamper damper, Evidence evidence, Posterior posterior, Stroke stroke, String remarks) {
        double unit = site.nominal();
        TunedMass design = site.design(damper);
        List<TunedMass> designs = site.designs();
        Posterior.Draw fit = posterior.best();
        Verdict verdict = Verdict.on(posterior, designs, threshold);
        TunedMass whole = CoupledMode.merged(designs);
        TunedMass bestWhole = CoupledMode.merged(verdict.best().dampers());
        TunedMass best = design.scaled(
                fit.mass(), unit * bestWhole.frequency() / whole.frequency(), bestWhole.damping() / whole.damping());
        boolean moves = fit.isFree() && (evidence == Evidence.MASS_SENSOR || verdict.state() != DamperState.LOCKED);
        Estimate frequency = moves ? posterior.estimate(d -> unit * design.frequency() * d.byFrequency()) : null;
        Estimate damping =
                moves ? posterior.estimate(d -> d.isFree() ? design.damping() * d.byDamping() : Double.NaN) : null;
        Estimate floorFrequency = fitted == null ? null : posterior.estimate(d -> unit * d.frequency());
        Estimate floorDamping = fitted == null ? null : posterior.estimate(Posterior.Draw::damping);
        StructuralMode mode = site.mode();
        DamperState state = verdict.state();
        String reason = new Findings(
                        damper,
                        evidence,
                        verdict,
                        frequency,
                        damping,
                        floorFrequency,
                        mode == null ? null : mode.frequency(),
                        best)
                .reason();
        boolean judged = true;
        if (floor instanceof FloorReading.Unclear unclear && state != DamperState.LOCKED) {
            // Against the site file alone, a damper that is as designed may still miss a structure that has moved.
            judged = mode != null && state.isFault();
            state = judged ? state : DamperState.UNKNOWN;
            reason = judged
                    ? reason + " The structure is taken as the site file gives it, because " + unclear.why() + "."
                    : "The damper moves freely, but the structure that it should match could not be measured, because "
                            + unclear.why() + ".";
        }
        boolean tunable = fitted != null || (judged && site.hasModalMass());
        CoupledMode present =
                fitted == null ? null : fitted.best().model().mode(fitted.best().point());
        return new DamperDiagnosis(
                damper.id(),
                state,
                reason + remarks + site.missing(),
                value(frequency),
                sd(frequency),
                value(damping),
                sd(damping),
                value(floorFrequency),
                sd(floorFrequency),
                value(floorDamping),
                sd(floorDamping),
                present == null ? null : finite(present.effectiveDamping()),
                judged ? value(verdict.effectiveness()) : null,
                judged ? sd(verdict.effectiveness()) : null,
                moves ? finite(stroke.of(design.scaled(1, fit.byFrequency(), fit.byDamping()))) : null,
                tunable ? finite(best.frequency()) : null,
                tunable ? finite(best.damping()) : null,
                tunable ? finite(best.massRatio()) : null,
                evidence,
                fitted == null || present == null
                        ? null
                        : fitted.residuals()
                                .chart(unit, x -> Math.pow(verdict.best().accelerance(x) / present.accelerance(x), 2)));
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
