package org.antinode.dynamics.damper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class CoupledModeTest {
    /** Webster and Vaicaitis's ballroom, with the field-tuned spring and dashpot and 200 lb plates added. */
    private static CoupledMode ballroom(double frequency, int plates) {
        double kip = 18.4 + 0.2 * plates;
        double mass = kip / 386.4;
        return new CoupledMode(
                frequency,
                0.028,
                new TunedMass(kip / 389, Math.sqrt(8.8 / mass) / (2 * Math.PI), 0.15 / (2 * Math.sqrt(8.8 * mass))));
    }

    @Test
    void matchesAnIndependentModelOfTheBallroom() {
        // The model's values are given to 0.01 %.
        assertThat(ballroom(2.46, 0).effectiveDamping()).isCloseTo(0.0677, within(0.0001));
        assertThat(ballroom(2.46, -11).effectiveDamping()).isCloseTo(0.0713, within(0.0001));
        assertThat(ballroom(2.10, 0).effectiveDamping()).isCloseTo(0.0704, within(0.0001));
        assertThat(ballroom(2.10, 8).effectiveDamping()).isCloseTo(0.0776, within(0.0001));
        // SciPy's solution of the Lyapunov equation.
        assertThat(ballroom(2.46, 0).effectiveDamping()).isCloseTo(0.0677560145113, within(1e-12));
    }

    @Test
    void matchesAnIndependentModelOfTheTower() {
        CoupledMode tower = new CoupledMode(0.15, 0.01, new TunedMass(0.0125, 0.15, 0.06));
        // SciPy's solution of the Lyapunov equation. The quoted 3.6 % needs the pendulum at its best, 1 % lower.
        assertThat(tower.effectiveDamping()).isCloseTo(0.0353259204766, within(1e-12));
        assertThat(tower.retuned(0.99, 1).effectiveDamping()).isCloseTo(0.036, within(0.0005));
        assertThat(1 / (2 * 0.01) / tower.accelerance(0.15)).isCloseTo(6.24, within(0.005));
    }

    @Property(tries = 40, seed = "1")
    void findsWarburtonsOptimumOnAnUndampedStructure(@ForAll @DoubleRange(min = 0.003, max = 0.2) @Scale(3) double mu) {
        CoupledMode best = new CoupledMode(7, 0, new TunedMass(mu, 4, 0.5)).bestTuned();
        assertThat(best.dampers().get(0).frequency())
                .isCloseTo(7 * Math.sqrt(1 + mu / 2) / (1 + mu), withinPercentage(0.05));
        assertThat(best.effectiveDamping())
                .isCloseTo(Math.sqrt(mu * (1 + mu) / (1 + 0.75 * mu)) / 4, withinPercentage(0.01));
    }

    @Property(tries = 100, seed = "2")
    void noTuningBeatsTheBest(
            @ForAll @DoubleRange(min = 0.003, max = 0.1) @Scale(3) double mu,
            @ForAll @DoubleRange(min = 0.002, max = 0.08) @Scale(3) double bare,
            @ForAll @DoubleRange(min = 0.8, max = 1.2) double frequency,
            @ForAll @DoubleRange(min = 0.01, max = 0.4) double damping) {
        assertThat(new CoupledMode(1, bare, new TunedMass(mu, frequency, damping)).effectiveness())
                .isLessThan(1.0001);
    }

    @Property(tries = 40, seed = "3")
    void aDamperCutIntoEqualPartsDoesTheSame(
            @ForAll @IntRange(min = 2, max = 12) int parts,
            @ForAll @DoubleRange(min = 0.8, max = 1.2) double frequency) {
        CoupledMode cut =
                new CoupledMode(1, 0.01, Collections.nCopies(parts, new TunedMass(0.02 / parts, frequency, 0.07)));
        assertThat(cut.effectiveDamping())
                .isCloseTo(
                        new CoupledMode(1, 0.01, new TunedMass(0.02, frequency, 0.07)).effectiveDamping(),
                        withinPercentage(0.01));
    }

    @Test
    void aLockedMassAddsNothing() {
        // The variance of displacement under white noise depends on stiffness and dashpot, not on mass.
        CoupledMode locked = new CoupledMode(3, 0.02, TunedMass.locked(0.05));
        assertThat(locked.effectiveDamping()).isCloseTo(0.02, within(1e-12));
        assertThat(locked.effectiveness()).isZero();
    }
}
