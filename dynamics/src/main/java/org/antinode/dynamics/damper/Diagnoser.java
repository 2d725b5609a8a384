package org.antinode.dynamics.damper;

import java.util.Locale;
import org.antinode.dynamics.signal.Band;
import org.jspecify.annotations.Nullable;

/** Decides how far the readings of one mode's sensors can be trusted, and so what to say of each damper. */
final class Diagnoser {
    /** A structure whose frequency is less certain than this share has not been measured to any purpose. */
    private static final double USEFUL = 0.05;
    /** In fewer cycles, the hump that steady footsteps put into a spectrum cannot be told from a resonance. */
    private static final int BRIEF_CYCLES = 600;
    /** The frequencies of the modes that paces and their harmonics reach, in Hz. */
    private static final Band PACES = new Band(1.1, 10);
    /** Beyond this multiple of its design, a structure's own damping more likely comes from a stiff damper. */
    private static final double MAX_DAMPING = 1.7;

    private final DampedMode site;
    private final FloorModel.Expectation expected;
    private final FloorReading floor;
    private final double threshold;
    private final boolean brief;
    /** Whether footsteps may have shaped the spectrum unnoticed. */
    private final boolean doubtful;

    Diagnoser(DampedMode site, FloorModel.Expectation expected, FloorReading floor, double threshold, double cycles) {
        this.site = site;
        this.expected = expected;
        this.floor = floor;
        this.threshold = threshold;
        boolean walkable =
                PACES.contains(site.nominal()) && !(floor instanceof FloorReading.Fitted fit && fit.hasDecays());
        brief = walkable && cycles < BRIEF_CYCLES;
        doubtful = brief || (walkable && floor instanceof FloorReading.Fitted fit && fit.busy() && fit.faint());
    }

    /** Takes the number of the mode's dampers that only the floor sensor sees, and a remark to end the reason with. */
    DamperDiagnosis diagnose(InstalledDamper damper, MassReading reading, int unsensed, Stroke stroke, String remark) {
        if (reading instanceof MassReading.Erratic) {
            return DamperDiagnosis.unknown(
                    damper.id(),
                    Evidence.MASS_SENSOR,
                    "The damper did not behave steadily: it changed during the recording, or it sticks and slips, or its sensor is loose.");
        }
        if (!(reading instanceof MassReading.Unusable unusable)) {
            return withMassSensor(damper, reading)
                    .remarking(remark + site.missing())
                    .diagnosis(stroke);
        }
        Evidence evidence = unsensed > 1 ? Evidence.GROUP : Evidence.FLOOR_ONLY;
        String remarks = (unsensed > 1
                        ? " The " + unsensed + " dampers without a working sensor on this mode are judged as a group."
                        : "")
                + (damper.massChannel() >= 0
                        ? " The sensor on the damper was not used: it " + unusable.why() + "."
                        : "")
                + remark
                + site.missing();
        return floor instanceof FloorReading.Fitted fit
                ? fromFloor(damper, evidence, fit).remarking(remarks).diagnosis(stroke)
                : DamperDiagnosis.unknown(
                        damper.id(),
                        evidence,
                        "The damper cannot be judged, because " + ((FloorReading.Unclear) floor).why() + "." + remarks);
    }

    /** The damper is judged from its own sensor, against the structure as measured or else as the site file gives it. */
    private Findings withMassSensor(InstalledDamper damper, MassReading reading) {
        TunedMass design = site.design(damper);
        Findings assumed =
                find(damper, Evidence.MASS_SENSOR, Posterior.assumed(expected).with(reading, design), null);
        if (!(floor instanceof FloorReading.Fitted fit)) {
            return unmeasured(assumed, (FloorReading.Unclear) floor);
        }
        Posterior posterior = Posterior.of(fit).with(reading, design);
        Estimate frequency = posterior.estimate(Posterior.Draw::frequency);
        if (!(frequency.sd() < USEFUL)) {
            return unmeasured(assumed, FloorReading.Unclear.TOO_LITTLE);
        }
        Findings measured = find(damper, Evidence.MASS_SENSOR, posterior, fit);
        if (!doubtful || site.mode() == null || measured.state() == assumed.state()) {
            return measured;
        }
        if (fit.busy()) {
            return unmeasured(assumed, FloorReading.Unclear.HIDDEN);
        }
        if (measured.state() == DamperState.UNKNOWN && !frequency.departsFrom(1, 0)) {
            return unmeasured(assumed, FloorReading.Unclear.TOO_LITTLE);
        }
        return measured.withheld(
                "The structure seems to be away from its frequency in the site file, but footsteps can fake that. "
                        + longer());
    }

    private Findings unmeasured(Findings assumed, FloorReading.Unclear cause) {
        if (assumed.state() == DamperState.LOCKED) {
            return assumed;
        }
        // A structure changes slowly, so a busy minute or two is no cause to doubt it. A long silence on it is.
        if (site.mode() != null && (assumed.state().isFault() || (brief && assumed.state() == DamperState.OK))) {
            return assumed.remarking("The structure is taken as the site file gives it, because " + cause.why() + ".");
        }
        return assumed.withheld(
                "The damper moves freely, but the structure that it should match could not be measured, because "
                        + cause.why() + ".");
    }

    private Findings fromFloor(InstalledDamper damper, Evidence evidence, FloorReading.Fitted fit) {
        Posterior posterior = Posterior.of(fit);
        Findings found = find(damper, evidence, posterior, fit);
        if (found.state().isFault() && doubtful) {
            return found.withheld(
                    "The damper seems to do less than it should, but footsteps can fake that. " + longer());
        }
        if (found.state() == DamperState.LOCKED
                && posterior.best().damping() > (expected.designed() ? 1 : 2) * MAX_DAMPING * expected.damping()) {
            return found.withheld(
                    "The structure shows one well-damped resonance. Either the damper is much too stiff, or it is locked and the structure has more damping of its own than expected. A sensor on the damper would tell.");
        }
        return found;
    }

    private String longer() {
        if (!brief) {
            return "A few heel drops or a quieter sensor would tell.";
        }
        return String.format(
                Locale.ROOT,
                "A recording of %.0f minutes or a few heel drops would tell.",
                Math.max(2, Math.ceil(BRIEF_CYCLES / site.nominal() / 60)));
    }

    private Findings find(
            InstalledDamper damper, Evidence evidence, Posterior posterior, FloorReading.@Nullable Fitted fit) {
        Verdict verdict = Verdict.on(posterior, site.designs(), threshold, evidence);
        return Findings.of(site, damper, evidence, posterior, verdict, fit);
    }
}
