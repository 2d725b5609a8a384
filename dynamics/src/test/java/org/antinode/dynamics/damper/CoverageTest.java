package org.antinode.dynamics.damper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.antinode.dynamics.simulation.SimulatedDamper;
import org.junit.jupiter.api.Test;

/** A Monte Carlo test of the stated standard deviations, over structures drawn at random. */
class CoverageTest {
    private static final int TRIALS = 100;

    @Test
    void intervalsCoverTheTruthWithASensorOnTheMass() {
        assertThat(coverage(true))
                .hasSize(4)
                .allSatisfy((name, covered) -> assertThat(covered).as(name).isGreaterThanOrEqualTo(90 * TRIALS / 100));
    }

    @Test
    void intervalsCoverTheTruthWithAFloorSensorAlone() {
        assertThat(coverage(false))
                .hasSize(4)
                .allSatisfy((name, covered) -> assertThat(covered).as(name).isGreaterThanOrEqualTo(90 * TRIALS / 100));
    }

    private static Map<String, Integer> coverage(boolean massSensor) {
        Random random = new Random(1);
        Map<String, Integer> covered = new TreeMap<>();
        double squares = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            double frequency = 0.1 * Math.pow(300, random.nextDouble());
            // The simulator has no anti-alias filter, so its rate must be high for the truth to hold to 0.1 %.
            Rig design = new Rig(
                    frequency, 0.005 + 0.02 * random.nextDouble(), 0.01 + 0.05 * random.nextDouble(), 50 * frequency);
            Rig built = design.moved(1 + 0.02 * random.nextGaussian());
            SimulatedDamper damper = design.damper(1 + 0.04 * random.nextGaussian(), 0.5 + 0.6 * random.nextDouble());
            DamperDiagnosis found = design.diagnose(built.ambient(damper, 1500, trial), massSensor);
            Map<String, Double> errors = Map.of(
                    "frequency", (found.frequency() - damper.frequency()) / found.frequencySd(),
                    "damping", (found.damping() - damper.damping()) / found.dampingSd(),
                    "floor frequency", (found.floorFrequency() - built.frequency()) / found.floorFrequencySd(),
                    "floor damping", (found.floorDamping() - built.damping()) / found.floorDampingSd());
            errors.forEach((name, error) -> covered.merge(name, Math.abs(error) < 1.96 ? 1 : 0, Integer::sum));
            squares += errors.values().stream()
                    .mapToDouble(error -> error * error)
                    .average()
                    .orElseThrow();
        }
        // Intervals that are far too wide would cover the truth too.
        assertThat(Math.sqrt(squares / TRIALS)).isGreaterThan(0.6);
        return covered;
    }
}
