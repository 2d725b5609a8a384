package org.antinode.dynamics.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.antinode.dynamics.signal.Band;
import org.antinode.dynamics.signal.Sines;
import org.antinode.dynamics.signal.Welch;
import org.junit.jupiter.api.Test;

class SimulatorTest {
    private static final double KIP = 453.59237;
    private static final double RATE = 100;

    /** The cantilevered ballroom floor of Webster and Vaicaitis (1992). */
    private static final SimulatedMode FLOOR = new SimulatedMode(2.226, 0.0312, 389 * KIP, List.of(1.0));

    private static double amplitude(List<SimulatedDamper> dampers, double frequency, int channel) {
        double[][] response =
                new Simulator(List.of(FLOOR), dampers, 0, RATE).respond(Sines.sine(1000, frequency, RATE, 120));
        return Sines.settledAmplitude(response[channel], frequency, RATE);
    }

    private static double closedForm(double mass, double frequency) {
        double omega = 2 * Math.PI * frequency;
        double natural = 2 * Math.PI * FLOOR.frequency();
        double elastic = FLOOR.modalMass() * natural * natural - mass * omega * omega;
        return 1000 * omega * omega / Math.hypot(elastic, 2 * FLOOR.damping() * FLOOR.modalMass() * natural * omega);
    }

    @Property(seed = "1", tries = 20)
    void aBareModeFollowsTheClosedForm(@ForAll @DoubleRange(min = 1.5, max = 5) double frequency) {
        assertThat(amplitude(List.of(), frequency, 0))
                .isCloseTo(closedForm(FLOOR.modalMass(), frequency), withinPercentage(0.4));
    }

    @Test
    void theFieldTunedDamperGivesThePublishedModelsReduction() {
        List<SimulatedDamper> tuned = List.of(new SimulatedDamper(0, 18.4 * KIP, 2.164, 0.116, false));

        assertThat(1 - amplitude(tuned, 2.2, 0) / amplitude(List.of(), 2.2, 0)).isCloseTo(0.747, within(0.003));
    }

    @Test
    void aLockedDamperIsDeadWeight() {
        List<SimulatedDamper> locked = List.of(new SimulatedDamper(0, 18.4 * KIP, 2.164, 0.116, true));
        double expected = closedForm(FLOOR.modalMass() + 18.4 * KIP, 2.2);

        assertThat(amplitude(locked, 2.2, 0)).isCloseTo(expected, withinPercentage(0.4));
        assertThat(amplitude(locked, 2.2, 1)).isCloseTo(expected, withinPercentage(0.4));
    }

    @Property(seed = "2", tries = 20)
    void aHeelDropDeliversItsImpulseAtAnyRate(@ForAll @IntRange(min = 10, max = 1000) int rate) {
        double[] force = new double[rate];
        new Load.HeelDrop(0.337).addTo(force, 0, rate);

        assertThat(Arrays.stream(force).sum() / rate).isCloseTo(2670 * 0.05 / 2, within(1e-9));
    }

    @Test
    void loadsHaveTheirStatedSizeAndPace() {
        double[] dance = new double[20_000];
        new Load.Dancing(0, 200, 2.2, 1000).addTo(dance, 0, RATE);
        double[] ambient = new double[20_000];
        new Load.Ambient(3, 1).addTo(ambient, 0, RATE);
        Welch welch = new Welch(RATE, 5);
        welch.add(dance);

        assertThat(welch.spectrum()
                        .orElseThrow()
                        .dominantFrequency(new Band(1, 10))
                        .orElseThrow())
                .isCloseTo(2.2, within(0.02));
        assertThat(Sines.peak(dance)).isBetween(450.0, 550.0);
        assertThat(Arrays.stream(ambient).map(f -> f * f).average().orElseThrow())
                .isCloseTo(9 * 50, withinPercentage(3));
    }
}
