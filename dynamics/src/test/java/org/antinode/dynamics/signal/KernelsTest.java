package org.antinode.dynamics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** The loops that are arranged for speed, against their definitions. */
class KernelsTest {
    @Property(seed = "1", tries = 60)
    void convolutionAddsThePlainSum(
            @ForAll @IntRange(min = 1, max = 27) int count, @ForAll @IntRange(max = 20) int from) {
        Random random = new Random(count);
        double[] taps = random.doubles(count).toArray();
        double[] input = random.doubles(20 - from + count - 1).toArray();
        double[] output = random.doubles(20).toArray();
        double[] expected = output.clone();
        for (int i = from; i < expected.length; i++) {
            for (int k = 0; k < count; k++) {
                expected[i] += taps[k] * input[i - from + k];
            }
        }

        Convolution.add(taps, input, output, from);

        assertThat(output).containsExactly(expected, within(1e-13));
    }

    @Property(seed = "2", tries = 30)
    void aWindowedTransformIsTheSumOverTheSegmentLessItsMean(@ForAll @IntRange(min = 2, max = 70) int half) {
        int length = 2 * half;
        double[] samples = new Random(half).doubles(length + 3, 9, 10).toArray();
        double[] hann = new double[length];
        Arrays.setAll(hann, i -> Math.pow(Math.sin(Math.PI * i / length), 2));
        double mean = IntStream.range(0, length)
                        .mapToDouble(i -> hann[i] * samples[3 + i])
                        .sum()
                / half;
        double[] expected = new double[length];
        for (int k = 1; k < half; k++) {
            for (int i = 0; i < length; i++) {
                double value = hann[i] * (samples[3 + i] - mean) * Math.sqrt(2 / (50 * length * 0.375));
                expected[2 * k] += value * Math.cos(2 * Math.PI * k * i / length);
                expected[2 * k + 1] -= value * Math.sin(2 * Math.PI * k * i / length);
            }
        }

        assertThat(new WindowedFft(length, 50).transform(samples, 3)).containsExactly(expected, within(1e-13));
    }

    @Property(seed = "3", tries = 40)
    void aMissingSampleSpoilsEveryDecimatedOutputWithinReachAndNoOther(
            @ForAll @IntRange(min = 2, max = 5) int factor, @ForAll @IntRange(max = 199) int missing) {
        double[] signal = new Random(1).doubles(300).toArray();
        double[] expected = new Decimator(factor).push(signal);
        Arrays.setAll(expected, k -> Math.abs(k * factor - missing) < 13 * factor ? Double.NaN : expected[k]);
        signal[missing] = Double.NaN;

        assertThat(new Decimator(factor).push(signal)).containsExactly(expected);
    }

    @Property(seed = "4", tries = 80)
    void interpolationInPiecesIsThatOfTheWhole(
            @ForAll @DoubleRange(min = -30, max = 60) double first,
            @ForAll @IntRange(min = 1, max = 5) int halfSteps,
            @ForAll boolean onSamples,
            @ForAll @IntRange(max = 100) int cut) {
        double[] signal = new Random(1).doubles(120).toArray();
        Interpolation.Signal source = (from, to) -> Arrays.copyOfRange(signal, from, to);
        var points = new Interpolation.Points(onSamples ? Math.rint(first) : first, halfSteps / 2.0, 100);
        double[] whole = Interpolation.resample(signal, points.first(), points.step(), 100);

        assertThat(points.read(source, 120, 0, cut)).containsExactly(Arrays.copyOf(whole, cut));
        assertThat(points.read(source, 120, cut, 100)).containsExactly(Arrays.copyOfRange(whole, cut, 100));
        assertThat(points.read(source, 120, -3, 0)).containsOnly(Double.NaN);
        assertThat(points.read(source, 120, 100, 103)).containsOnly(Double.NaN);
    }
}
