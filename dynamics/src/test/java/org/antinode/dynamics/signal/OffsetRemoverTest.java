package org.antinode.dynamics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class OffsetRemoverTest {
    private static double[] centred(double[] signal, double corner, double rate, double leadIn) {
        OffsetRemover remover = new OffsetRemover(corner, rate);
        remover.prime(Arrays.copyOf(signal, (int) (leadIn * rate)));
        return remover.apply(signal);
    }

    @Property(seed = "1", tries = 30)
    void gravityAndDriftLeaveNoTransient(
            @ForAll @DoubleRange(min = -10, max = 10) double offset,
            @ForAll @DoubleRange(min = -1, max = 1) double drift) {
        double[] sine = Sines.sine(0.005, 6, 100, 60);
        double[] signal = new double[sine.length];
        Arrays.setAll(signal, i -> sine[i] + offset + drift * i / signal.length);

        assertThat(Sines.peak(centred(signal, 0.05, 100, 4))).isCloseTo(0.005, withinPercentage(2));
    }

    @Test
    void coastsOverAGapWithoutRinging() {
        double[] signal =
                Arrays.stream(Sines.sine(0.005, 6, 100, 30)).map(a -> a + 9.81).toArray();
        Arrays.fill(signal, 1003, 1203, Double.NaN);

        double[] centred = centred(signal, 0.05, 100, 4);

        assertThat(centred[1100]).isNaN();
        assertThat(Sines.peak(centred)).isCloseTo(0.005, withinPercentage(5));
    }

    @Test
    void keepsATowersSway() {
        double[] centred = centred(Sines.sine(0.02, 0.15, 10, 1200), 0.01, 10, 40);

        assertThat(Sines.settledAmplitude(centred, 0.15, 10)).isCloseTo(0.02, withinPercentage(0.1));
        assertThat(Sines.peak(centred)).isCloseTo(0.02, withinPercentage(8));
    }
}
