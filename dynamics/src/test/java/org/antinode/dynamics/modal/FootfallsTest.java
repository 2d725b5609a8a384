package org.antinode.dynamics.modal;

import static org.antinode.dynamics.modal.Synthetic.analyse;
import static org.antinode.dynamics.modal.Synthetic.filter;
import static org.antinode.dynamics.modal.Synthetic.noise;
import static org.antinode.dynamics.modal.Synthetic.sampled;
import static org.antinode.dynamics.modal.Synthetic.scaled;
import static org.antinode.dynamics.modal.Synthetic.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.antinode.dynamics.modal.Synthetic.Damped;
import org.antinode.dynamics.modal.Synthetic.Pole;
import org.antinode.dynamics.simulation.Load;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Walking and dancing are harmonics, however few or many people do it, and never modes. */
class FootfallsTest {
    private static final double RATE = 50;
    private static final Damped BALLROOM = new Damped(new Pole(2.23, 0.028), new Pole(2.164, 0.116), 0.0473);

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"7.6, 1, 1.9", "7.6, 6, 1.9", "2, 3, 2.25", "3.1, 6, 1.7", "4.6, 3, 1.9", "12, 6, 2.05"})
    void aWalkTestGivesOnlyTheFloorsMode(double frequency, int walks, double pace) {
        Pole floor = new Pole(frequency, 0.02);

        ModalResult result = walkTest(floor, walks, pace, 40, 1);

        assertThat(result.modes()).singleElement().satisfies(mode -> Score.assertNear(mode, floor));
        assertHarmonic(result, pace);
    }

    @Test
    void aWalkThatAloneRisesAboveTheNoiseIsNoMode() {
        ModalResult result = walkTest(new Pole(4.7, 0.02), 4, 1.9, 0, 20);

        assertThat(result.modes())
                .allSatisfy(mode -> assertThat(mode.frequency()).isCloseTo(4.7, withinPercentage(3)));
        assertHarmonic(result, 1.9);
        assertHarmonic(result, 3.8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.06, 2.12, 2.2, 2.28, 2.36})
    void aWindowThatIsAllOneSongHasNoModeAtItsBeat(double beat) {
        double[] force = noise(random, 150, RATE, 550);
        new Load.Dancing(0, 150, beat, 9000).addTo(force, 0, RATE);
        double[][] signals = BALLROOM.respond(force, RATE);
        Arrays.setAll(signals, i -> sum(Arrays.copyOfRange(signals[i], 1500, 6000), noise(random, 90, RATE, 40)));

        ModalResult result = analyse(RATE, signals);

        assertThat(result.modes())
                .allSatisfy(mode -> assertThat(BALLROOM.poles()).anySatisfy(pole -> Score.assertNear(mode, pole)));
        assertHarmonic(result, beat);
    }

    @ParameterizedTest
    @CsvSource({"2.5, 0", "2.5, 0.01", "4.6, 0.003", "9, 0.01"})
    void theSkirtsOfAnEndlessDanceAreNoModes(double frequency, double wander) {
        Pole floor = new Pole(frequency, 0.02);
        double[] force = noise(random, 600, RATE, 40);
        double phase = 0;
        double error = 0;
        for (int i = 0; i < force.length; i++) {
            error += wander * Math.sqrt(2 / RATE) * random.nextGaussian() - error / RATE;
            phase += 2 * Math.PI * 2 * (1 + error) / RATE;
            force[i] += 1500 * Math.sin(phase) + 300 * Math.sin(2 * phase + 1) + 90 * Math.sin(3 * phase + 2);
        }

        ModalResult result = analyse(RATE, sum(filter(force, RATE, floor::accelerance), noise(random, 600, RATE, 8)));

        assertThat(result.modes()).singleElement().satisfies(mode -> Score.assertNear(mode, floor));
        assertHarmonic(result, 2);
    }

    @Test
    void theModesOfACableInGustsAreNoFootfalls() {
        Pole[] poles = {new Pole(1.9, 0.005), new Pole(3.8, 0.005), new Pole(5.7, 0.005), new Pole(7.6, 0.005)};
        double[] signal = noise(random, 600, RATE, 0.1);
        for (Pole pole : poles) {
            double[] wind = sampled(600, RATE, t -> (t % 50 < 12 ? 8 : 1) * random.nextGaussian());
            signal = sum(signal, filter(wind, RATE, pole::accelerance));
        }

        ModalResult result = analyse(RATE, signal);

        assertThat(result.modes()).hasSameSizeAs(poles);
        for (int i = 0; i < poles.length; i++) {
            Score.assertNear(result.modes().get(i), poles[i]);
        }
    }

    /** The background is in newtons, and the sensor's noise in newtons over the modal mass. */
    private ModalResult walkTest(Pole floor, int walks, double pace, double background, double sensorNoise) {
        double[] force = noise(random, 300, RATE, background);
        for (int walk = 0; walk < walks; walk++) {
            new Load.Walking(10 + 47.3 * walk, 12, pace, 750).addTo(force, 0, RATE);
        }
        double[] response = sum(filter(force, RATE, floor::accelerance), noise(random, 300, RATE, sensorNoise));
        return analyse(RATE, scaled(1 / 8000.0, response));
    }

    private static void assertHarmonic(ModalResult result, double frequency) {
        assertThat(result.harmonics())
                .anySatisfy(line -> assertThat(line.frequency()).isCloseTo(frequency, withinPercentage(1.5)));
    }
}
