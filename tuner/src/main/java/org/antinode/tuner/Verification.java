package org.antinode.tuner;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antinode.contracts.Figures;
import org.antinode.contracts.advice.Guidance;
import org.antinode.contracts.advice.ModeModel;
import org.antinode.contracts.event.Recommendation;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.dynamics.damper.Evidence;
import org.antinode.dynamics.design.Tuning;

/** What one verdict after the work says of it. */
record Verification(boolean confirms, boolean looksUntouched, String words) {
    /** Empty if the verdict cannot tell. The zone has its dampers as they are now known. */
    static Optional<Verification> of(Recommendation work, Zone zone, List<DamperDiagnosis> diagnoses) {
        DamperDiagnosis found = diagnoses.stream()
                .filter(each -> each.id().equals(work.damper()))
                .findFirst()
                .orElseThrow();
        Guidance.Basis basis = work.guidance().basis();
        Optional<Tuning> expected = work.guidance().after();
        if (basis == null || expected.isEmpty() || found.state() == DamperState.LOCKED) {
            // A repair has worked once the damper moves and is damped again, even if it then needs retuning.
            boolean mended = found.state() == DamperState.OK
                    || (found.state() == DamperState.DETUNED && found.evidence() != Evidence.GROUP);
            return Optional.of(new Verification(
                    mended, false, mended ? "The fault has gone." : "It is still at fault. " + found.reason()));
        }
        return found.frequency() == null
                ? Optional.empty()
                : ModeModel.around(work.damper(), zone, diagnoses)
                        .map(model -> ofRetuning(work.damper(), basis.before(), expected.get(), model));
    }

    /** All three tunings are tried on the structure as it is now, so that its own changes are neither credited nor blamed. */
    private static Verification ofRetuning(String damper, Tuning before, Tuning expected, ModeModel model) {
        Tuning measured = model.tuning(damper);
        double old = model.effectiveDamping(Map.of(damper, before));
        double promised = model.effectiveDamping(Map.of(damper, expected));
        double now = model.effectiveDamping(Map.of());
        // The known mass is taken on trust, so only the measured frequency and damping can show that anything was done.
        boolean untouched = distance(measured, before) < distance(measured, expected) / 2;
        String figures = Figures.damping(now) + ", against " + Figures.damping(old) + " before the work and "
                + Figures.damping(promised) + " expected.";
        if (untouched) {
            return new Verification(
                    false,
                    true,
                    "The damper measures as it did before, at " + Figures.of(measured.frequency()) + " Hz where "
                            + Figures.of(expected.frequency())
                            + " Hz was expected, so its known settings have been put back.");
        }
        boolean gained = now > old && now - old >= (promised - old) / 2;
        return new Verification(gained, false, (gained ? "Damping is now " : "Damping is only ") + figures);
    }

    /** Damping counts for a fifth, because it is measured less exactly and matters less. */
    private static double distance(Tuning one, Tuning other) {
        return Math.hypot(
                Math.log(one.frequency() / other.frequency()), 0.2 * Math.log(one.damping() / other.damping()));
    }
}
