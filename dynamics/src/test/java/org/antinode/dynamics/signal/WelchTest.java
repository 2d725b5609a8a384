package org.antinode.dynamics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WelchTest {
    private static Spectrum spectrum(double[] signal, double rate) {
        Welch welch = new Welch(rate, 20);
        welch.add(signal);
        return welch.spectrum().orElseThrow();
    }

    @Property(seed = "1", tries = 60)
    void findsASineAndItsPowerAtAnyLength(
            @ForAll @DoubleRange(min = 3, max = 45) double frequency,
            @ForAll @IntRange(min = 3, max = 300) int seconds) {
        Spectrum spectrum = spectrum(Sines.sine(2, frequency, 100, seconds), 100);

        assertThat(spectrum.dominantFrequency(new Band(0.1, 50)).orElseThrow())
                .isCloseTo(frequency, within(0.02 * spectrum.resolution()));
        assertThat(Arrays.stream(spectrum.density()).sum() * spectrum.resolution())
                .isCloseTo(2, withinPercentage(0.1));
    }

    @Test
    void whiteNoiseHasItsDensityEvenWithSamplesMissing() {
        Random random = new Random(5);
        double[] noise = new double[60_000];
        Arrays.setAll(noise, i -> i % 1000 < 200 ? Double.NaN : 3 * random.nextGaussian());

        // Variance 9 spread over 50 Hz.
        assertThat(Arrays.stream(spectrum(noise, 100).density()).average().orElseThrow())
                .isCloseTo(0.18, withinPercentage(3));
    }

    @Test
    void silenceHasNoDominantFrequency() {
        assertThat(spectrum(new double[500], 100).dominantFrequency(new Band(0.1, 50)))
                .isEmpty();
    }
}
