package org.antinode.benchmarks.source;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.antinode.dynamics.simulation.SimulatedDamper;
import org.antinode.dynamics.simulation.SimulatedMode;

/**
 * A random structure of two modes, half of the low ones with a damper.
 *
 * @param crossing the seconds that it takes to walk over it
 * @param rate its sensor's samples a second
 */
record Floor(String kind, List<SimulatedMode> modes, List<SimulatedDamper> dampers, double crossing, int rate) {
    static Floor random(int number, SplittableRandom chance) {
        return switch (number % 3) {
            case 0 ->
                of(
                        "low-frequency floor",
                        chance.nextDouble(3, 9),
                        0.02,
                        15e3,
                        8,
                        chance.nextBoolean() ? 50 : 100,
                        chance);
            case 1 ->
                of(
                        "high-frequency floor",
                        chance.nextDouble(11, 25),
                        0.02,
                        3e3,
                        7,
                        chance.nextBoolean() ? 100 : 200,
                        chance);
            default ->
                of("footbridge", chance.nextDouble(1.6, 2.6), 0.006, 25e3, 20, chance.nextBoolean() ? 25 : 100, chance);
        };
    }

    /** Damping, mass and crossing time are between once and twice those given. */
    private static Floor of(
            String kind,
            double frequency,
            double damping,
            double mass,
            double crossing,
            int rate,
            SplittableRandom chance) {
        SimulatedMode first = new SimulatedMode(
                frequency, damping * chance.nextDouble(1, 2), mass * chance.nextDouble(1, 2), List.of(1.0));
        SimulatedMode second = new SimulatedMode(
                frequency * chance.nextDouble(1.3, 3.5),
                first.damping(),
                first.modalMass() * chance.nextDouble(1.5, 5),
                List.of(1.0));
        List<SimulatedDamper> dampers = new ArrayList<>();
        if (frequency < 10 && chance.nextBoolean()) {
            double ratio = chance.nextDouble(0.01, 0.04);
            dampers.add(new SimulatedDamper(
                    0, ratio * first.modalMass(), frequency / (1 + ratio), Math.sqrt(3 * ratio / 8), false));
        }
        return new Floor(kind, List.of(first, second), dampers, crossing * chance.nextDouble(1, 2), rate);
    }

    double mass() {
        return modes.get(0).modalMass();
    }
}
