package org.antinode.dynamics.comfort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import org.antinode.dynamics.signal.Sines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriterionTest {
    private static Reading steady(
            String criterion, Axis axis, double amplitude, double frequency, double rate, boolean night) {
        double seconds = Math.max(10, 60 / frequency);
        double[] signal = Sines.sine(amplitude, frequency, rate, 2 * seconds);
        LevelMeter levels = new LevelMeter(axis.defaultWeighting(), rate);
        CriterionMeter meter = new CriterionMeter(Criterion.named(criterion).orElseThrow(), axis, rate);
        double[] head = Arrays.copyOf(signal, signal.length / 2);
        double[] tail = Arrays.copyOfRange(signal, head.length, signal.length);
        meter.read(head, levels.measure(head, 1 / rate), 0, night);
        return meter.read(tail, levels.measure(tail, 1 / rate), 0.3, night);
    }

    /** Values are closed forms for a sine of amplitude A: the weighting factor × A/√2 over the base curve, A/(√2·ω), or A. */
    @ParameterizedTest
    @CsvSource({
        "iso10137-office, Z, 0.05, 10, 200, false, 6.891, 4",
        "iso10137-home, Z, 0.05, 10, 200, true, 6.891, 1.4",
        "iso10137-home, X, 0.05, 1, 200, false, 10.012, 2",
        "p354-stairs-light, Z, 0.05, 10, 200, false, 6.891, 32",
        "bs6472-home, Z, 0.05, 10, 200, false, 0.3, 0.4",
        "bs6472-home, Z, 0.05, 10, 200, true, 0.3, 0.2",
        "bs6472-workshop, Z, 0.05, 10, 200, true, 0.3, 1.6",
        "aisc-office, Z, 0.05, 2, 100, false, 0.05, 0.04903",
        "aisc-outdoor-footbridge, Z, 0.05, 15, 1000, false, 0.05, 0.4903",
        "allen-dining-dancing, Z, 0.5, 2.2, 100, false, 0.5, 0.2942",
        "vc-a, Z, 0.01, 10, 200, false, 1.1254e-4, 50e-6",
        "vc-e, Z, 0.01, 79.43, 200, false, 1.4168e-5, 3.12e-6",
        "vc-a, Z, 0.001, 3.981, 200, false, 2.827e-5, 100e-6",
        // A 1 s average of 6.31 cycles ripples by sin(ω)/2ω, which is 1.17 %.
        "vc-b, X, 0.001, 6.31, 100, false, 1.8044e-5, 31.75e-6",
        "vc-c, Z, 0.001, 1, 200, false, 1.1254e-4, 12.5e-6",
        "vc-f, Z, 0.001, 1.585, 2000, false, 7.1e-5, 1.56e-6",
        "vc-g, Y, 0.001, 2.512, 50, false, 4.48e-5, 0.78e-6",
        "en1990-footbridge, Z, 0.5, 2, 100, false, 0.5, 0.7",
        "en1990-footbridge, Y, 0.4, 1.1, 100, false, 0.4, 0.2",
        "en1990-footbridge-crowd, X, 0.3, 0.5, 20, false, 0.3, 0.4",
        "hivoss-cl1, Z, 0.5, 4.9, 400, false, 0.5, 0.5",
        "hivoss-cl1, Y, 0.5, 2.4, 400, false, 0.5, 0.1",
        "hivoss-cl2, Z, 0.5, 2, 100, false, 0.5, 1.0",
        "hivoss-cl2, Y, 0.5, 0.9, 100, false, 0.5, 0.3",
        "hivoss-cl3, Z, 0.5, 2, 100, false, 0.5, 2.5",
        "hivoss-cl3, Y, 0.5, 0.9, 100, false, 0.5, 0.8",
        "setra-range1, Z, 0.5, 2, 100, false, 0.5, 0.5",
        "setra-range2, Z, 0.5, 2, 100, false, 0.5, 1.0",
        "setra-range3, Y, 0.5, 0.9, 100, false, 0.5, 0.1",
        "aisc-outdoor-footbridge, Y, 0.4, 1.1, 100, false, 0.4, 0.2",
        "iso10137-wind-office, X, 0.1, 0.15, 10, false, 0.1, 0.13957",
        "iso10137-wind-home, Y, 0.1, 0.6, 100, false, 0.1, 0.05021"
    })
    void readsASineAgainstThePublishedLimit(
            String criterion,
            Axis axis,
            double amplitude,
            double frequency,
            double rate,
            boolean night,
            double value,
            double limit) {
        Reading reading = steady(criterion, axis, amplitude, frequency, rate, night);

        assertThat(reading.value()).isCloseTo(value, withinPercentage(1));
        assertThat(reading.limit()).isCloseTo(limit, withinPercentage(0.5));
    }

    @Test
    void theEquivalentPeakLeavesOutWhatLiesBeyondItsBand() {
        assertThat(steady("aisc-office", Axis.Z, 1, 35, 200, false).value()).isLessThan(0.02);
        assertThat(steady("aisc-office", Axis.Z, 1, 0.25, 200, false).value()).isLessThan(0.02);
    }

    @Test
    void theEquivalentPeakOfAKnockIsFarBelowItsRawPeak() {
        double[] knock = Arrays.copyOf(Sines.sine(1, 8, 200, 0.25), 2000);
        CriterionMeter meter = new CriterionMeter(Criterion.named("aisc-office").orElseThrow(), Axis.Z, 200);

        // A quarter of a second of sine in a 2 s average.
        assertThat(meter.read(knock, Levels.NONE, 0, false).value()).isCloseTo(Math.sqrt(0.125), withinPercentage(2));
    }

    @Test
    void aDecksPeakLeavesOutItsHighModes() {
        assertThat(steady("en1990-footbridge", Axis.Z, 1, 30, 200, false).value())
                .isLessThan(0.02);
        assertThat(steady("en1990-footbridge", Axis.Y, 1, 15, 200, false).value())
                .isLessThan(0.02);
    }

    @ParameterizedTest
    @CsvSource({
        "0.12, 0.5, 100, true",
        "0.12, 1.2, 20, true",
        "0.11, 0.9, 1000, true",
        "0.09, 0.9, 100, false",
        "0.5, 2, 100, false",
        "0.3, 0.2, 100, false"
    })
    void onlyASwayAtHalfThePaceOfWalkingRisksLockIn(double amplitude, double frequency, double rate, boolean risk) {
        CriterionMeter meter = new CriterionMeter(Criterion.named("hivoss-cl3").orElseThrow(), Axis.Y, rate);

        meter.read(Sines.sine(amplitude, frequency, rate, 60), Levels.NONE, 0, false);

        assertThat(meter.lockIn() != null).isEqualTo(risk);
    }

    @ParameterizedTest
    @CsvSource({"aisc-office", "aisc-rhythmic", "allen-dining-dancing"})
    void aVerticalCriterionJudgesNoHorizontalSensor(String id) {
        assertThat(CriterionMeter.canJudge(Criterion.named(id).orElseThrow(), Axis.X, 100))
                .isFalse();
        assertThat(CriterionMeter.canJudge(Criterion.named(id).orElseThrow(), Axis.Z, 100))
                .isTrue();
    }

    @Test
    void aSensorThatCannotSeeTheBandIsNotJudged() {
        assertThat(CriterionMeter.canJudge(Criterion.named("vc-a").orElseThrow(), Axis.Z, 10))
                .isFalse();
        assertThat(CriterionMeter.canJudge(Use.OFFICE.criterion(true), Axis.Z, 100))
                .isFalse();
        assertThat(CriterionMeter.canJudge(Use.OFFICE.criterion(true), Axis.X, 10))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-08T06:00:00Z, true, 2026-03-08T04:00:00Z, 7",
        "2026-11-01T06:00:00Z, true, 2026-11-01T03:00:00Z, 9",
        "2026-06-01T10:59:59Z, true, 2026-06-01T03:00:00Z, 8",
        "2026-06-01T11:00:00Z, false, 2026-06-01T11:00:00Z, 16",
        "2026-06-02T03:00:00Z, true, 2026-06-02T03:00:00Z, 8"
    })
    void dayAndNightFollowTheLocalClock(Instant time, boolean night, Instant start, int hours) {
        assertThat(DosePeriod.containing(time, ZoneId.of("America/New_York")))
                .isEqualTo(new DosePeriod(start, start.plus(Duration.ofHours(hours)), night));
    }
}
