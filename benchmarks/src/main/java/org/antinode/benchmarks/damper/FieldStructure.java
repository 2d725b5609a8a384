package org.antinode.benchmarks.damper;

import java.util.List;
import java.util.SplittableRandom;
import org.antinode.dynamics.simulation.DamperParts;
import org.antinode.dynamics.simulation.SimulatedMode;

/**
 * An invented structure with one damper, as it was designed. Its sizes are typical of its kind.
 *
 * @param use as a site file names it
 * @param pendulum whether it sways and has a pendulum, or bounces and has springs
 * @param designLevel the RMS acceleration that its service load gives it, in m/s²
 */
record FieldStructure(
        String name,
        String use,
        boolean pendulum,
        double frequency,
        double damping,
        double modalMass,
        double massRatio,
        Excitation service,
        double designLevel,
        double rate,
        double minutes) {
    static final FieldStructure HALL = new FieldStructure(
            "hall", "dining-dancing", false, 2.55, 0.02, 90e3, 0.035, Excitation.DANCERS, 0.1, 50, 30);
    static final FieldStructure BRIDGE = new FieldStructure(
            "bridge", "outdoor-footbridge", false, 1.8, 0.006, 65e3, 0.025, Excitation.WALKERS, 0.08, 40, 40);
    static final FieldStructure OFFICE =
            new FieldStructure("office", "office", false, 6.6, 0.02, 12e3, 0.03, Excitation.HUM, 0.015, 100, 15);
    static final FieldStructure MAST =
            new FieldStructure("mast", "workshop", true, 0.55, 0.005, 25e3, 0.04, Excitation.WIND, 0.06, 10, 150);
    static final FieldStructure TOWER =
            new FieldStructure("tower", "office", true, 0.24, 0.01, 20e6, 0.015, Excitation.WIND, 0.025, 5, 330);

    /** Another of its kind, so that each seed brings its own frequency and mass ratio. */
    FieldStructure varied(SplittableRandom random) {
        return new FieldStructure(
                name,
                use,
                pendulum,
                frequency * random.nextDouble(0.9, 1.1),
                damping,
                modalMass,
                massRatio * random.nextDouble(0.75, 1.3),
                service,
                designLevel,
                rate,
                minutes);
    }

    /** With Den Hartog's tuning. */
    DamperParts damper() {
        double optimum = Math.sqrt(3 * massRatio / (8 * Math.pow(1 + massRatio, 3)));
        return DamperParts.linear(0, massRatio * modalMass, frequency / (1 + massRatio), optimum);
    }

    /** As it was built: a little off the design, and with a higher mode that the site file does not list. */
    List<SimulatedMode> modes(SplittableRandom random) {
        return List.of(
                new SimulatedMode(
                        frequency * random.nextDouble(0.992, 1.008),
                        damping * random.nextDouble(0.85, 1.15),
                        modalMass,
                        List.of(1.0)),
                new SimulatedMode(frequency * random.nextDouble(2.2, 3.1), damping, 3 * modalMass, List.of(0.6)));
    }
}
