package org.antinode.dynamics.comfort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.antinode.dynamics.signal.ThirdOctaves.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitCurveTest {
    /** The first rows are points of the base curves; the doses are 0.4 and 0.2 over 1.4 × (16 h or 8 h)^¼. */
    @ParameterizedTest
    @CsvSource({
        "iso10137-critical, Z, false, 1, 0.01",
        "iso10137-critical, Z, false, 2, 0.00707",
        "iso10137-critical, Z, false, 6.3, 0.005",
        "iso10137-critical, Z, false, 16, 0.01",
        "iso10137-critical, Z, false, 80, 0.05",
        "iso10137-critical, X, false, 1.6, 0.00357",
        "iso10137-critical, X, false, 8, 0.0143",
        "iso10137-home, Z, true, 5, 0.007",
        "p354-office, Z, false, 5, 0.04",
        "bs6472-home, Z, false, 5, 0.01844",
        "bs6472-home, Z, true, 5, 0.01097",
        "aisc-office, Z, false, 16, 0.03467",
        "allen-dining-dancing, Z, false, 2, 0.208",
        "vc-c, Z, false, 31.5, 12.5e-6",
        "vc-c, X, false, 1, 12.5e-6",
        "vc-a, Z, false, 4, 100e-6",
        "vc-b, Z, false, 5, 40e-6",
        "en1990-footbridge, Z, false, 2, 0.495",
        "en1990-footbridge, Y, false, 1, 0.1414",
        "iso10137-wind-office, X, false, 0.2, 0.0868"
    })
    void limitsAreThePublishedOnes(String id, Axis axis, boolean night, double centre, double limit) {
        LimitCurve curve = new LimitCurve(Criterion.named(id).orElseThrow(), axis, night);

        assertThat(curve.at(centre).orElseThrow()).isCloseTo(limit, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({
        "p354-office, Z, 0.8",
        "aisc-office, Z, 20",
        "vc-a, Z, 3.15",
        "vc-c, Z, 0.8",
        "aisc-office, Y, 2",
        "iso10137-wind-home, X, 1.25",
        "iso10137-wind-home, Z, 0.5"
    })
    void thereIsNoLimitOutsideACriterion(String id, Axis axis, double centre) {
        assertThat(curve(id, axis).at(centre)).isEmpty();
    }

    @Property(seed = "1", tries = 25)
    void aSineIsReadInItsOwnBand(
            @ForAll @IntRange(min = 0, max = 19) int number, @ForAll @DoubleRange(min = 205, max = 1000) double rate) {
        Level level = strongest(curve("p354-office", Axis.Z).levels(sine(Math.pow(10, number / 10.0), rate, 40), rate));

        assertThat(level.number()).isEqualTo(number);
        assertThat(level.rms()).isCloseTo(Math.sqrt(0.5), withinPercentage(1));
        // One second is no whole number of cycles, which adds up to 6.3 % at 1.25 Hz.
        assertThat(level.greatest()).isBetween(0.7, Math.sqrt(0.5) * (number < 6 ? 1.08 : 1.035));
    }

    @Test
    void whiteNoiseGrowsWithTheWidthOfTheBand() {
        double[] noise = new Random(1).doubles(200 * 3000, -1, 1).toArray();

        List<Level> levels = curve("p354-office", Axis.Z).levels(List.of(noise), 200);

        assertThat(levels).hasSize(23);
        for (Level level : levels.subList(6, 23)) {
            // The variance of 1/3 is spread over 100 Hz. A third-order Butterworth passes π/3 of its width.
            double expected = Math.sqrt(1 / 300.0 * 0.2308 * level.centre() * Math.PI / 3);
            assertThat(level.rms()).isCloseTo(expected, withinPercentage(4));
        }
    }

    @Test
    void velocityIsIntegratedAtTheTonesOwnFrequency() {
        Level level = strongest(curve("vc-a", Axis.Z).levels(sine(21, 400, 30), 400));

        assertThat(level.nominal()).isEqualTo(20);
        assertThat(level.rms()).isCloseTo(Math.sqrt(0.5) / (2 * Math.PI * 21), withinPercentage(1.5));
    }

    @Test
    void twoMinutesShowATowersSwayButNothingSlower() {
        List<Level> levels = curve("iso10137-wind-office", Axis.X).levels(sine(0.155, 10, 120), 10);

        assertThat(levels.stream().map(Level::nominal))
                .startsWith(0.125, 0.16, 0.2)
                .endsWith(3.15, 4.0);
        assertThat(strongest(levels).rms()).isCloseTo(Math.sqrt(0.5), withinPercentage(3));
    }

    @Test
    void aBurstShowsInTheWorstSecond() {
        double[] signal = new double[200 * 100];
        System.arraycopy(sine(40, 200, 4).get(0), 0, signal, 10_000, 800);
        for (int i = 10_000; i < 10_800; i++) {
            signal[i] -= 9.81;
        }

        Level level = strongest(curve("p354-office", Axis.Z).levels(List.of(signal), 200));

        assertThat(level.greatest()).isCloseTo(Math.sqrt(0.5), withinPercentage(2));
        assertThat(level.rms()).isCloseTo(Math.sqrt(0.5 * 4 / 100), withinPercentage(2));
    }

    private static LimitCurve curve(String id, Axis axis) {
        return new LimitCurve(Criterion.named(id).orElseThrow(), axis, false);
    }

    private static Level strongest(List<Level> levels) {
        return levels.stream().max(Comparator.comparingDouble(Level::rms)).orElseThrow();
    }

    private static List<double[]> sine(double frequency, double rate, double seconds) {
        return List.of(IntStream.range(0, (int) (seconds * rate))
                .mapToDouble(i -> 9.81 + Math.sin(2 * Math.PI * frequency * i / rate))
                .toArray());
    }
}
