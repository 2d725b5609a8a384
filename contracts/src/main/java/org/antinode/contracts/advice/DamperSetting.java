package org.antinode.contracts.advice;

import java.util.Collection;
import java.util.List;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.design.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * A damper as it is known to be after work on it. It stands in for the site file's values until someone edits those.
 *
 * @param declared what the site file said when the work was done
 * @param tipMass a sandwich damper's
 */
public record DamperSetting(
        String damper,
        Tuning declared,
        Tuning tuning,
        @Nullable Double tipMass) {
    /** What is known of a damper, given as its site file declares it and as it is now. */
    public static DamperSetting of(Damper declared, Damper known) {
        Damper.SandwichBeam beam = known.sandwich();
        return new DamperSetting(
                declared.id(), tuningOf(declared), tuningOf(known), beam == null ? null : beam.tipMass());
    }

    /** The same damper after some guidance has been carried out. */
    public DamperSetting after(Guidance done) {
        return new DamperSetting(
                damper,
                declared,
                done.after().orElse(tuning),
                tipMass == null ? null : tipMass + done.change().tipMass());
    }

    /** A zone with its dampers as they are known to be. */
    public static Zone apply(Collection<DamperSetting> settings, Zone zone) {
        List<Damper> known = zone.dampers().stream()
                .map(damper -> settings.stream()
                        .filter(setting ->
                                setting.damper.equals(damper.id()) && setting.declared.equals(tuningOf(damper)))
                        .findFirst()
                        .map(setting -> setting.applyTo(damper))
                        .orElse(damper))
                .toList();
        return new Zone(
                zone.id(),
                zone.name(),
                zone.use(),
                zone.criterion(),
                zone.modes(),
                zone.sensors(),
                zone.thermometers(),
                known,
                zone.monitoring());
    }

    private Damper applyTo(Damper old) {
        Damper.SandwichBeam beam = old.sandwich();
        return new Damper(
                old.id(),
                old.name(),
                old.mode(),
                old.beside(),
                old.shape(),
                tuning.mass(),
                tuning.frequency(),
                tuning.damping(),
                old.pendulum(),
                beam == null || tipMass == null
                        ? beam
                        : new Damper.SandwichBeam(beam.section(), beam.length(), tipMass),
                old.usUnits(),
                old.adjust(),
                old.sheet(),
                old.directions(),
                old.shapes());
    }

    private static Tuning tuningOf(Damper damper) {
        return new Tuning(damper.mass(), damper.frequency(), damper.damping());
    }
}
