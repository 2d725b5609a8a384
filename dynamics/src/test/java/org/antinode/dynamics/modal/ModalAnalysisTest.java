package org.antinode.dynamics.modal;

import static org.antinode.dynamics.modal.Synthetic.ambient;
import static org.antinode.dynamics.modal.Synthetic.analyse;
import static org.antinode.dynamics.modal.Synthetic.noise;
import static org.antinode.dynamics.modal.Synthetic.sampled;
import static org.antinode.dynamics.modal.Synthetic.scaled;
import static org.antinode.dynamics.modal.Synthetic.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.antinode.dynamics.modal.Synthetic.Pole;
import org.antinode.dynamics.signal.Band;
import org.junit.jupiter.api.Test;

class ModalAnalysisTest {
    private static final Pole FLOOR = new Pole(6, 0.02);

    @Property(tries = 40, seed = "1")
    void whiteNoiseHasNoMode(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 3) int channels,
            @ForAll @IntRange(min = 3, max = 90) int seconds) {
        Random random = new Random(seed);
        double[][] signals = new double[channels][];
        Arrays.setAll(signals, i -> noise(random, seconds, 100, 0.01));

        ModalResult result = analyse(100, signals);

        assertThat(result.modes()).isEmpty();
        assertThat(result.harmonics()).isEmpty();
        assertThat(result.reason()).startsWith("No resonance stands out from the noise between");
    }

    @Test
    void saysWhyAConstantOrAScrapHasNoMode() {
        assertThat(analyse(100, sampled(60, 100, t -> 0.3)).reason()).contains("constant");
        assertThat(analyse(100, new double[0]).reason()).contains("no data");
        assertThat(analyse(100, noise(new Random(1), 0.5, 100, 1)).reason()).contains("too little");
    }

    @Test
    void statesTheBandThatItSearched() {
        double[] signal = ambient(new Random(2), 60, 100, FLOOR);

        ModalResult below = analyse(100, new Band(1, 4), signal);
        Band whole = analyse(100, signal).band();

        assertThat(below.modes()).isEmpty();
        assertThat(below.band()).isEqualTo(new Band(1, 4));
        assertThat(below.reason()).contains("1.00 and 4.00 Hz");
        assertThat(whole.high()).isEqualTo(40);
        assertThat(whole.low() * 60).as("cycles at the low end").isBetween(5.0, 25.0);
    }

    @Property(tries = 4, seed = "3")
    void blocksAndEarlierResultsMakeNoDifference(@ForAll long seed) {
        Random random = new Random(seed);
        // Long enough for the fastest octaves to fold their buffers.
        double[] signal = sum(ambient(random, 1500, 100, FLOOR), sampled(1500, 100, FLOOR.ringing(327, 60)));
        ModalAnalysis analysis = new ModalAnalysis(1, 100, ModalAnalysis.DEFAULT_BAND);
        for (int from = 0, blocks = 0; from < signal.length; blocks++) {
            int to = Math.min(signal.length, from + random.nextInt(random.nextBoolean() ? 3 : 6000));
            analysis.add(new double[][] {Arrays.copyOfRange(signal, from, to)});
            from = to;
            if (blocks == 60) {
                assertThat(analysis.result().modes()).hasSize(1);
            }
        }

        ModalResult whole = analyse(100, signal);

        assertThat(whole.decays()).hasSize(1);
        assertThat(analysis.result()).isEqualTo(whole);
    }

    @Test
    void theUnitMakesNoDifference() {
        double[] signal = ambient(new Random(4), 60, 100, FLOOR);

        Mode small = analyse(100, scaled(1e-8, signal)).modes().get(0);
        Mode large = analyse(100, scaled(1e4, signal)).modes().get(0);

        assertThat(small.frequency()).isCloseTo(large.frequency(), withinPercentage(1e-4));
        assertThat(small.dampingSd()).isCloseTo(large.dampingSd(), withinPercentage(1e-2));
    }

    @Property(tries = 150, seed = "5")
    void anySignalGivesFiniteNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        DoubleUnaryOperator[] oddities = {
            t -> 0,
            t -> t,
            t -> t > 7 ? 1 : 0,
            t -> Math.abs(t - 5) < 0.01 ? 1 : 0,
            t -> Math.signum(Math.sin(9 * t)),
            t -> Math.sin(t * t),
            t -> Math.cos(50 * Math.PI * t),
            t -> t % 10 < 5 ? 0 : random.nextGaussian(),
            t -> Math.rint(0.2 * random.nextGaussian()),
            t -> Math.exp(0.3 * t) * Math.sin(20 * t),
            FLOOR.ringing(3, 1),
            new Pole(1, 0.2).ringing(0, 1)
        };
        int channels = 1 + random.nextInt(3);
        ModalAnalysis analysis = new ModalAnalysis(channels, 50, new Band(0, 25));
        for (int run = random.nextInt(3); run >= 0; run--) {
            double seconds = Math.pow(100, random.nextDouble()) - 1;
            double[][] block = new double[channels][];
            Arrays.setAll(block, i -> sampled(seconds, 50, oddities[random.nextInt(oddities.length)]));
            analysis.add(block);
            analysis.gap();
        }

        ModalResult result = analysis.result();

        assertThat(result.toString()).doesNotContain("NaN", "Infinity");
        assertThat(result.reason() == null).isEqualTo(!result.modes().isEmpty());
    }

    @Test
    void refusesABadBlockAndKeepsWhatItHad() {
        ModalAnalysis analysis = new ModalAnalysis(1, 100, ModalAnalysis.DEFAULT_BAND);
        analysis.add(new double[][] {ambient(new Random(6), 30, 100, FLOOR)});
        ModalResult before = analysis.result();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> analysis.add(new double[][] {{1, Double.NaN}}))
                .withMessageContaining("Channel 1 holds NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> analysis.add(new double[2][5]))
                .withMessageContaining("channels");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ModalAnalysis(1, 0, ModalAnalysis.DEFAULT_BAND))
                .withMessageContaining("rate");
        assertThat(analysis.result()).isEqualTo(before);
    }
}
