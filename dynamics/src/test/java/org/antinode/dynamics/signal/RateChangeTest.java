package org.antinode.dynamics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RateChangeTest {
    @Property(seed = "1", tries = 40)
    void decimationKeepsAmplitudeAndPhaseInTheBand(
            @ForAll @IntRange(min = 1, max = 12) int factor,
            @ForAll @DoubleRange(min = 0.01, max = 0.4) double frequency) {
        double[] output = new Decimator(factor).push(Sines.sine(1, frequency, factor, 200));

        assertThat(output.length).isGreaterThan(180);
        for (int k = 13; k < output.length; k++) {
            assertThat(output[k]).isCloseTo(Math.sin(2 * Math.PI * frequency * k), within(5e-4));
        }
    }

    @Property(seed = "2", tries = 40)
    void decimationLetsNoAliasIntoTheBand(@ForAll @DoubleRange(min = 0.6, max = 2.5) double frequency) {
        double[] output = new Decimator(5).push(Sines.sine(1, frequency, 5, 200));

        assertThat(Sines.peak(Arrays.copyOfRange(output, 13, output.length))).isLessThan(2e-4);
    }

    @Property(seed = "3", tries = 40)
    void decimationDoesNotDependOnWhereTheStreamIsCut(@ForAll @IntRange(max = 500) int cut) {
        double[] signal = new Random(1).doubles(500).toArray();
        Decimator decimator = new Decimator(3);
        DoubleStream head = Arrays.stream(decimator.push(Arrays.copyOf(signal, cut)));
        DoubleStream tail = Arrays.stream(decimator.push(Arrays.copyOfRange(signal, cut, 500)));

        assertThat(DoubleStream.concat(head, tail).toArray()).containsExactly(new Decimator(3).push(signal));
    }

    @Property(seed = "4", tries = 40)
    void interpolationReadsASineBetweenItsSamples(
            @ForAll @DoubleRange(min = 40, max = 41) double first,
            @ForAll @DoubleRange(min = 0.5, max = 3) double step) {
        double frequency = 0.39 / Math.max(1, step);
        double[] values = Interpolation.resample(Sines.sine(1, frequency, 1, 400), first, step, 100);

        for (int i = 0; i < values.length; i++) {
            assertThat(values[i]).isCloseTo(Math.sin(2 * Math.PI * frequency * (first + i * step)), within(5e-4));
        }
    }

    @Test
    void interpolationInventsNothingOutsideTheSignal() {
        assertThat(Interpolation.resample(new double[] {1, 2}, -1, 1, 4)).containsExactly(Double.NaN, 1, 2, Double.NaN);
    }
}
