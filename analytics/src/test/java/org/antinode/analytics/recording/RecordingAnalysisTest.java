package org.antinode.analytics.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.antinode.analytics.sensor.SensorPlan;
import org.antinode.contracts.Json;
import org.antinode.contracts.Warning;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.comfort.Use;
import org.antinode.dynamics.modal.ModalAnalysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingAnalysisTest {
    private static final double G = 9.80665;

    private static Report analyse(Axis axis, double rate, double seconds, int frame, DoubleUnaryOperator... signals) {
        SensorPlan plan = new SensorPlan(axis, axis.defaultWeighting(), Use.OFFICE.criterion(false), List.of(), null);
        List<Track> tracks = IntStream.range(0, signals.length)
                .mapToObj(i -> new Track("c" + i, plan, null))
                .toList();
        RecordingAnalysis analysis = new RecordingAnalysis(tracks, rate, null, ModalAnalysis.DEFAULT_BAND);
        int count = (int) (seconds * rate);
        for (int from = 0; from < count; from += frame) {
            int first = from;
            analysis.add(
                    from / rate,
                    Arrays.stream(signals)
                            .map(signal -> IntStream.range(first, Math.min(count, first + frame))
                                    .mapToDouble(i -> signal.applyAsDouble(i / rate))
                                    .toArray())
                            .toArray(double[][]::new));
        }
        return analysis.report(List.of());
    }

    private static double sine(double frequency, double time) {
        return Math.sin(2 * Math.PI * frequency * time);
    }

    @Test
    void aFaintSineOnGravityAndDriftIsMeasuredAlone() {
        Report report = analyse(Axis.Z, 100, 120, 1000, time -> G * (1 + 0.01 * time / 120 + 0.0005 * sine(6, time)));

        Report.Channel channel = report.channels().get(0);
        assertThat(channel.peak()).isCloseTo(0.0005 * G, withinPercentage(1));
        assertThat(channel.rms()).isCloseTo(0.0005 * G / Math.sqrt(2), withinPercentage(0.2));
        assertThat(channel.dominantFrequency()).isCloseTo(6, within(0.005));
        assertThat(channel.comfort().exceeded()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"X, 10", "X, 100", "Z, 10"})
    void aTowersSwayNeedsNoSetting(Axis axis, double rate) {
        Report.Channel channel = analyse(axis, rate, 1200, 5000, time -> 0.05 * sine(0.15, time + 1))
                .channels()
                .get(0);

        assertThat(channel.rms()).isCloseTo(0.05 / Math.sqrt(2), withinPercentage(0.5));
        assertThat(channel.dominantFrequency()).isCloseTo(0.15, withinPercentage(0.2));
    }

    @Property(seed = "1", tries = 5)
    void theReportDoesNotDependOnHowTheReaderCutsTheFile(@ForAll @IntRange(min = 1, max = 9000) int frame) {
        double[] noise = new Random(1).doubles(6000, -0.01, 0.01).toArray();
        DoubleUnaryOperator signal = time -> noise[(int) Math.round(100 * time)] + 0.01 * sine(7, time);

        assertThat(analyse(Axis.Z, 100, 60, frame, signal).channels())
                .isEqualTo(analyse(Axis.Z, 100, 60, 6000, signal).channels());
    }

    @Test
    void aFlatOrEmptyChannelIsNamedIsNeverComfortableAndSpoilsNoOther() {
        Random random = new Random(4);
        DoubleUnaryOperator decay = time -> 1e-4 * random.nextGaussian()
                + (time < 5 ? 0 : Math.exp(-0.02 * 2 * Math.PI * 6 * (time - 5)) * sine(6, time - 5));

        Report report = analyse(Axis.Z, 100, 30, 1000, decay, time -> G, time -> Double.NaN);

        assertThat(report.warnings()).extracting(Warning::code).containsExactly("flat", "no-samples");
        assertThat(report.channels().get(1).comfort()).isNull();
        assertThat(report.channels().get(1).dominantFrequency()).isNull();
        assertThat(report.channels().get(2).rms()).isNull();
        assertThat(report.modes()).singleElement().satisfies(found -> {
            assertThat(found.mode().frequency()).isCloseTo(6, withinPercentage(0.5));
            assertThat(found.mode().damping()).isCloseTo(0.02, withinPercentage(5));
        });
        assertThat(Json.text(report)).doesNotContain("NaN", "Infinity");
    }
}
