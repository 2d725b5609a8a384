package org.antinode.dynamics.comfort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.antinode.dynamics.signal.Sines;
import org.junit.jupiter.api.Test;

class LevelMeterTest {
    @Test
    void aSteadySineHasItsClosedFormLevels() {
        LevelMeter meter = new LevelMeter(Weighting.WB, 200);
        meter.measure(Sines.sine(0.1, 10, 200, 10), 0.005);

        Levels levels = meter.measure(Sines.sine(0.1, 10, 200, 60), 0.005);

        double weighted = 0.1 * 0.9745;
        assertThat(levels.samples()).isEqualTo(12_000);
        assertThat(levels.peak()).isCloseTo(0.1, withinPercentage(0.01));
        assertThat(levels.rms()).isCloseTo(0.1 / Math.sqrt(2), withinPercentage(0.01));
        assertThat(levels.weightedRms()).isCloseTo(weighted / Math.sqrt(2), withinPercentage(0.3));
        assertThat(levels.mtvv()).isCloseTo(weighted / Math.sqrt(2), withinPercentage(0.3));
        assertThat(levels.vdv()).isCloseTo(weighted * Math.pow(3.0 / 8 * 60, 0.25), withinPercentage(0.3));
    }

    @Test
    void missingSamplesAreNotCounted() {
        Levels levels = new LevelMeter(Weighting.WB, 100).measure(new double[] {3, Double.NaN, -4, Double.NaN}, 0.01);

        assertThat(levels.samples()).isEqualTo(2);
        assertThat(levels.rms()).isCloseTo(Math.sqrt(12.5), within(1e-12));
        assertThat(levels.vdv()).isFinite();
    }

    @Property(seed = "1", tries = 50)
    void savingAndRestoringAtAnyPointChangesNothing(@ForAll Weighting weighting, @ForAll @IntRange(max = 2000) int cut)
            throws IOException {
        double[] signal = new Random(7).doubles(2000, -1, 1).toArray();
        LevelMeter first = new LevelMeter(weighting, 425);
        Levels head = first.measure(Arrays.copyOf(signal, cut), 1 / 425.0);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        first.save(new DataOutputStream(saved));
        LevelMeter second = new LevelMeter(weighting, 425);
        second.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));

        Levels joined = head.plus(second.measure(Arrays.copyOfRange(signal, cut, 2000), 1 / 425.0));

        assertThat(joined)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-10 * b, Double.class)
                .isEqualTo(new LevelMeter(weighting, 425).measure(signal, 1 / 425.0));
    }
}
