package org.antinode.dynamics.modal;

import static org.antinode.dynamics.modal.AmbientModesTest.BALLROOM;
import static org.antinode.dynamics.modal.Synthetic.ambient;
import static org.antinode.dynamics.modal.Synthetic.analyse;
import static org.antinode.dynamics.modal.Synthetic.noise;
import static org.antinode.dynamics.modal.Synthetic.sampled;
import static org.antinode.dynamics.modal.Synthetic.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.antinode.dynamics.modal.Synthetic.Pole;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreeDecayTest {
    private final Random random = new Random(1);

    @Property(tries = 30, seed = "1")
    void fitsAPluckAtAnyFrequency(
            @ForAll @DoubleRange(min = 0.1, max = 38) double frequency,
            @ForAll @DoubleRange(min = 0.01, max = 0.1) double damping) {
        Pole truth = new Pole(frequency, damping);
        double seconds = 120 / frequency;

        ModalResult result = analyse(
                100, sum(sampled(seconds, 100, truth.ringing(seconds / 4, 1)), noise(random, seconds, 100, 1e-4)));

        assertThat(result.modes()).singleElement().satisfies(mode -> {
            assertThat(mode.frequency()).isCloseTo(frequency, withinPercentage(0.1));
            assertThat(mode.damping()).isCloseTo(damping, withinPercentage(1));
        });
        assertThat(result.decays()).singleElement().satisfies(decay -> {
            assertThat(decay.start()).isCloseTo(seconds / 4, within(2 / frequency));
            double decrement = 2 * Math.PI * damping / Math.sqrt(1 - damping * damping);
            assertThat(decay.logDecrement()).isCloseTo(decrement, withinPercentage(10));
            assertThat(decay.halfPowerDamping()).isCloseTo(damping, withinPercentage(15));
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.02, 0.07, 0.15})
    void dampingIsUnbiasedAndIntervalsCoverTheTruth(double damping) {
        Pole truth = new Pole(6, damping);
        Score score = new Score();
        for (int run = 0; run < 60; run++) {
            double[] ringing = sampled(15, 100, truth.ringing(3 + random.nextDouble(), 1));
            score.add(analyse(100, sum(ringing, noise(random, 15, 100, 0.02))), truth);
        }

        assertThat(score.dampingBias()).isCloseTo(0, within(0.02));
        score.assertHonest();
    }

    @Test
    void intervalsAllowForAmbientVibrationOfTheSameMode() {
        Pole truth = new Pole(6, 0.02);
        Score score = new Score();
        for (int run = 0; run < 80; run++) {
            double[] ringing = sampled(20, 100, truth.ringing(12 + random.nextDouble(), 30));
            score.add(analyse(100, sum(ringing, ambient(random, 20, 100, truth))), truth);
        }

        score.assertHonest();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aHeelDropShowsBothModesOfADamper(int sensors) {
        double[][] signals = BALLROOM.respond(sampled(25, 100, t -> t >= 8 && t < 8.05 ? 1 - (t - 8) / 0.05 : 0), 100);
        Arrays.setAll(signals, i -> sum(signals[i], noise(random, 25, 100, 0.002)));

        ModalResult result = analyse(100, Arrays.copyOf(signals, sensors));

        assertThat(result.modes()).hasSize(2).allMatch(mode -> mode.source() == Mode.Source.DECAY);
        Score.assertNear(result.modes().get(0), BALLROOM.poles()[0]);
        Score.assertNear(result.modes().get(1), BALLROOM.poles()[1]);
    }

    @Test
    void dampingThatFallsWithAmplitudeIsStillOneMode() {
        // From 7 % at the start to 4 % at rest, while the frequency rises by 4 %.
        double[] signal = sampled(25, 50, t -> {
            double eased = 3 * (1 - Math.exp(-(t - 5) / 3));
            double cycles = t - 5 - 0.04 * eased;
            return t < 5
                    ? 0
                    : Math.exp(-2 * Math.PI * (0.04 * (t - 5) + 0.03 * eased)) * Math.cos(2 * Math.PI * cycles);
        });

        ModalResult result = analyse(50, sum(signal, noise(random, 25, 50, 0.01)));

        assertThat(result.modes())
                .singleElement()
                .satisfies(mode -> assertThat(mode.damping()).isBetween(0.04, 0.07));
    }

    @Test
    void keepsAFewOfManyBlowsWithTheirTimesAcrossAGap() {
        Pole truth = new Pole(6, 0.02);
        double[] blow = sampled(20, 100, truth.ringing(5, 1));
        ModalAnalysis analysis = new ModalAnalysis(1, 100, ModalAnalysis.DEFAULT_BAND);
        for (int i = 0; i < 40; i++) {
            analysis.add(new double[][] {sum(blow, noise(random, 20, 100, i < 30 ? 0.03 : 0.005))});
            if (i == 20) {
                analysis.gap();
            }
        }

        ModalResult result = analysis.result();

        assertThat(result.modes()).singleElement().satisfies(mode -> Score.assertNear(mode, truth));
        assertThat(result.decays()).hasSize(8).allSatisfy(decay -> {
            assertThat(decay.start()).isGreaterThan(600);
            assertThat(decay.start() % 20).isBetween(5.0, 5.3);
        });
    }
}
