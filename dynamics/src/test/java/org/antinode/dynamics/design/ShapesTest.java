package org.antinode.dynamics.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShapesTest {
    @Property(tries = 100, seed = "5")
    void splinesReproduceAnyBicubicOnAnUnevenGrid(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = nodes(random);
        double[] y = nodes(random);
        // Fewer than four nodes can hold only a lower degree.
        double[] p = random.doubles(Math.min(4, x.length), -1, 1).toArray();
        double[] q = random.doubles(Math.min(4, y.length), -1, 1).toArray();
        double[][][] values = new double[1][x.length][y.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < y.length; j++) {
                values[0][i][j] = polynomial(p, x[i]) * polynomial(q, y[j]);
            }
        }
        Position at = new Position(random.nextDouble(x[0], x[x.length - 1]), random.nextDouble(y[0], y[y.length - 1]));
        assertThat(ModeShapes.overPlan(x, y, values).at(at)[0])
                .isCloseTo(polynomial(p, at.x()) * polynomial(q, at.y()), within(1e-8));
    }

    @Test
    void aFreeCantileverHasTheTextbookModes() {
        Structure beam = Beams.cantilever(2, 30, 5000, 0.01, 3, 0, 0);
        double unit = Math.sqrt(5000 / (30 * 8.0)) / (2 * Math.PI);
        double[] factors = {3.51602, 22.0345, 61.6972};
        double[] effectiveMass = {0.6131, 0.1883, 0.0647};
        for (int k = 0; k < 3; k++) {
            Mode mode = beam.modes().get(k);
            assertThat(mode.frequency()).isCloseTo(factors[k] * unit, withinPercentage(1e-3));
            assertThat(Math.pow(mode.participation(), 2)).isCloseTo(effectiveMass[k], within(1e-4));
            assertThat(beam.shapes().at(Position.at(2))[k]).isCloseTo(2, within(1e-9));
        }
    }

    @Test
    void aRigidPropAtTheTipGivesTheClampedPinnedBeam() {
        Structure beam = Beams.cantilever(1, 1, 1, 0.01, 2, 1e10, 1);
        assertThat(beam.modes().get(0).omega()).isCloseTo(15.4182, within(1e-3));
        assertThat(beam.modes().get(1).omega()).isCloseTo(49.9649, within(1e-3));
    }

    @Test
    void thePublishedSpringBringsTwoModesClose() {
        Structure beam = Beams.cantilever(1, 1, 1, 0.005, 2, 240, 0.783);
        assertThat(beam.modes().get(0).omega()).isCloseTo(21.018, within(1e-3));
        assertThat(beam.modes().get(1).omega()).isCloseTo(22.035, within(1e-3));
    }

    private static double[] nodes(SplittableRandom random) {
        double[] nodes = random.doubles(random.nextInt(2, 8), 0.1, 1).toArray();
        Arrays.parallelPrefix(nodes, Double::sum);
        return nodes;
    }

    private static double polynomial(double[] coefficients, double x) {
        return Arrays.stream(coefficients).reduce(0, (sum, coefficient) -> sum * x + coefficient);
    }
}
