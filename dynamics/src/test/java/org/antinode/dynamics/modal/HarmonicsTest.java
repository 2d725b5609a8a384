package org.antinode.dynamics.modal;

import static org.antinode.dynamics.modal.AmbientModesTest.BALLROOM;
import static org.antinode.dynamics.modal.Synthetic.addFootfalls;
import static org.antinode.dynamics.modal.Synthetic.ambient;
import static org.antinode.dynamics.modal.Synthetic.analyse;
import static org.antinode.dynamics.modal.Synthetic.noise;
import static org.antinode.dynamics.modal.Synthetic.sampled;
import static org.antinode.dynamics.modal.Synthetic.sine;
import static org.antinode.dynamics.modal.Synthetic.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.antinode.dynamics.modal.Synthetic.Pole;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HarmonicsTest {
    private static final Pole FLOOR = new Pole(6, 0.02);

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"7.3, 0.2", "7.3, 1", "7.3, 30", "6.05, 2"})
    void aMachineToneIsOneHarmonicBesideOneMode(double frequency, double amplitude) {
        ModalResult result = floorWith(sine(300, 50, frequency, amplitude));

        assertThat(result.harmonics()).singleElement().satisfies(tone -> {
            assertThat(tone.frequency()).isCloseTo(frequency, withinPercentage(0.05));
            assertThat(tone.rms()).isCloseTo(amplitude / Math.sqrt(2), withinPercentage(20));
        });
    }

    @Test
    void aMachineMayDriftOrStop() {
        ModalResult drifting =
                floorWith(sampled(300, 50, t -> 2 * Math.sin(2 * Math.PI * 7.3 * t + 30 * Math.sin(t / 40))));
        ModalResult stopping = floorWith(sampled(300, 50, t -> t % 100 < 60 ? 2 * Math.sin(2 * Math.PI * 7.3 * t) : 0));

        for (ModalResult result : new ModalResult[] {drifting, stopping}) {
            assertThat(result.harmonics())
                    .isNotEmpty()
                    .allSatisfy(tone -> assertThat(tone.frequency()).isCloseTo(7.3, withinPercentage(2)));
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 0.3", "60, 0.3", "60, 0"})
    void aSineAloneIsNoModeAndLeavesNoAlias(double seconds, double sd) {
        ModalResult result = analyse(100, sum(sine(seconds, 100, 17, 1), noise(random, seconds, 100, sd)));

        assertThat(result.modes()).isEmpty();
        assertThat(result.reason()).contains("machine tones");
        assertThat(result.harmonics())
                .singleElement()
                .satisfies(tone -> assertThat(tone.frequency()).isCloseTo(17, withinPercentage(0.5)));
    }

    @Test
    void aVeryLightModeIsNoHarmonic() {
        Pole truth = new Pole(2, 0.002);

        ModalResult result = analyse(10, sum(ambient(random, 10_000, 10, truth), noise(random, 10_000, 10, 0.1)));

        assertThat(result.harmonics()).isEmpty();
        assertThat(result.modes()).singleElement().satisfies(mode -> Score.assertNear(mode, truth));
    }

    @Test
    void eachSongIsAHarmonicAndTheModesComeFromThePauses() {
        double[] paces = {1.85, 2.42, 2.0, 2.55, 2.2, 1.93, 2.3, 2.1};
        double[] force = noise(random, 1600, 25, 1);
        for (int song = 0; song < paces.length; song++) {
            addFootfalls(force, random, 25, 200 * song, 170, paces[song]);
        }

        ModalResult result = ballroomUnder(force);

        for (double pace : paces) {
            assertThat(result.harmonics())
                    .anySatisfy(line -> assertThat(line.frequency()).isCloseTo(pace, withinPercentage(1)));
        }
    }

    @Test
    void walkersAreHarmonicsAndNoDecays() {
        double[] force = noise(random, 1200, 25, 1);
        for (double start = 5; start < 1180; start += 20 + 25 * random.nextDouble()) {
            addFootfalls(force, random, 25, start, 6 + 8 * random.nextDouble(), 1.9 + 0.17 * random.nextGaussian());
        }

        ModalResult result = ballroomUnder(force);

        assertThat(result.harmonics())
                .filteredOn(line -> Math.abs(line.frequency() - 1.9) < 0.5)
                .hasSizeGreaterThan(5);
        assertThat(result.decays()).isEmpty();
    }

    private ModalResult floorWith(double[] machine) {
        ModalResult result = analyse(50, sum(ambient(random, 300, 50, FLOOR), noise(random, 300, 50, 0.1), machine));
        assertThat(result.modes()).singleElement().satisfies(mode -> Score.assertNear(mode, FLOOR));
        return result;
    }

    private ModalResult ballroomUnder(double[] force) {
        double[][] signals = BALLROOM.respond(force, 25);
        Arrays.setAll(signals, i -> sum(signals[i], noise(random, force.length / 25.0, 25, 0.1)));
        ModalResult result = analyse(25, signals);
        assertThat(result.modes()).hasSize(2);
        Score.assertNear(result.modes().get(0), BALLROOM.poles()[0]);
        Score.assertNear(result.modes().get(1), BALLROOM.poles()[1]);
        return result;
    }
}
