package org.antinode.dynamics.modal;

import static org.antinode.dynamics.modal.Synthetic.ambient;
import static org.antinode.dynamics.modal.Synthetic.analyse;
import static org.antinode.dynamics.modal.Synthetic.noise;
import static org.antinode.dynamics.modal.Synthetic.sampled;
import static org.antinode.dynamics.modal.Synthetic.scaled;
import static org.antinode.dynamics.modal.Synthetic.sine;
import static org.antinode.dynamics.modal.Synthetic.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.antinode.dynamics.modal.Synthetic.Pole;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HammerBlowTest {
    private static final double RATE = 200;
    private static final List<Pole> DECK = List.of(
            new Pole(12, 0.013), new Pole(17.5, 0.017), new Pole(26, 0.008), new Pole(33, 0.025), new Pole(36, 0.008));
    private static final double[][] AMPLITUDES = {
        {0.3, 0.06, 0.05, 0.3, 0.4}, {0.12, 0.06, 0.06, 0.5, 0.3}, {0.1, 0.05, 0.02, 0.4, 0.05}
    };

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void everyModeIsFoundUnderStrongerHighOnesAndAWobbleOfTheSensorsIsNone(int seed) {
        Random random = new Random(seed);
        List<Pole> higher = random.doubles(8, 48, 80)
                .mapToObj(frequency -> new Pole(frequency, 0.01))
                .toList();
        double[][] signals = new double[AMPLITUDES.length][];
        for (int channel = 0; channel < signals.length; channel++) {
            List<double[]> parts = new ArrayList<>(List.of(
                    noise(random, 12, RATE, 0.0015), sampled(12, RATE, new Pole(0.93, 0.19).ringing(2.5, 0.02))));
            for (int mode = 0; mode < DECK.size(); mode++) {
                parts.add(sampled(12, RATE, DECK.get(mode).ringing(1, AMPLITUDES[channel][mode])));
            }
            higher.forEach(pole -> parts.add(sampled(12, RATE, pole.ringing(1, 0.8 * random.nextGaussian()))));
            signals[channel] = sum(parts.toArray(double[][]::new));
        }

        ModalResult result = analyse(RATE, signals);

        assertThat(result.modes()).zipSatisfy(DECK, (mode, truth) -> {
            Score.assertNear(mode, truth);
            assertThat(mode.damping()).isCloseTo(truth.damping(), withinPercentage(15));
        });
        assertThat(result.decays())
                .singleElement()
                .satisfies(decay -> assertThat(decay.start()).isBetween(1.0, 1.3));
        assertThat(result.harmonics()).isEmpty();
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"4, 23", "23, 4", "2.1, 9"})
    void aModeThirtyTimesWeakerInAnotherOctaveIsFound(double strong, double weak) {
        Pole faint = new Pole(weak, 0.02);
        double[] blow = sum(
                sampled(30, 100, new Pole(strong, 0.015).ringing(5, 1)), sampled(30, 100, faint.ringing(5, 1 / 30.0)));

        ModalResult result = analyse(100, sum(blow, noise(new Random(1), 30, 100, 3e-4)));

        assertThat(result.modes()).hasSize(2);
        Score.assertNear(result.modes().get(weak < strong ? 0 : 1), faint);
    }

    @Test
    void aDecayDoesNotHideAModeThatOnlyTheAmbientLoadDrives() {
        Random random = new Random(2);
        Pole sway = new Pole(2.5, 0.015);
        Pole slab = new Pole(14, 0.02);

        ModalResult result = analyse(
                100,
                sum(
                        scaled(0.01, ambient(random, 120, 100, sway)),
                        sampled(120, 100, slab.ringing(50, 3)),
                        noise(random, 120, 100, 0.001)));

        assertThat(result.modes()).zipSatisfy(List.of(sway, slab), Score::assertNear);
    }

    @Property(tries = 30, seed = "1")
    void aBandHoldsTheFourierTransformOfASineAndOfItsSlope(
            @ForAll @DoubleRange(min = 0.1, max = 3) double angle,
            @ForAll @DoubleRange(min = 0.01, max = 0.3) double damping) {
        int length = 96;
        FrequencyBand band = new FrequencyBand(length, 5, 40);
        Complex exponent = new Complex(-damping * angle, angle);

        double[][] sine = band.sine(exponent);
        double[][] slope = band.slope(exponent, sine);

        for (int line = 0; line < band.lines(); line++) {
            Complex cosine = Complex.ZERO;
            Complex rampedSine = Complex.ZERO;
            for (int t = 0; t < length; t++) {
                Complex term = new Complex(-damping * angle * t, -2 * Math.PI * (line + 5) * t / length)
                        .exp()
                        .multiply(Math.sqrt(2.0 / length));
                cosine = cosine.add(term.multiply(Math.cos(angle * t)));
                rampedSine = rampedSine.add(term.multiply(t * Math.sin(angle * t)));
            }
            assertThat(cosine.subtract(new Complex(sine[0][2 * line], sine[0][2 * line + 1]))
                            .norm())
                    .isLessThan(1e-8);
            assertThat(rampedSine
                            .subtract(new Complex(slope[1][2 * line], slope[1][2 * line + 1]))
                            .norm())
                    .isLessThan(1e-7);
        }
        assertThat(band.fromSamples(band.toSamples(sine[0]))).containsExactly(sine[0], within(1e-9));
    }
}
