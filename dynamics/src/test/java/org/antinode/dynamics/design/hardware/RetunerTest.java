package org.antinode.dynamics.design.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.dynamics.design.ClosedForm;
import org.antinode.dynamics.design.Mode;
import org.antinode.dynamics.design.PlacedDamper;
import org.antinode.dynamics.design.Position;
import org.antinode.dynamics.design.Range;
import org.antinode.dynamics.design.Structure;
import org.antinode.dynamics.design.Tuning;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetunerTest {
    private static final double KIP = 453.59237;
    private static final double KIP_PER_INCH = KIP * 9.80665 / 0.0254;
    private static final Tuning FIELD_TUNED = Tuning.ofParts(18.4 * KIP, 8.8 * KIP_PER_INCH, 0.15 * KIP_PER_INCH);
    private static final SpringDashpot PLATES =
            new SpringDashpot(0.2 * KIP, new Range(0, 20 * KIP), null, StrokeLimits.NONE);

    private static Retuner ballroom(double frequency, double relativeSd, Hardware hardware, Tuning... tunings) {
        return new Retuner(
                List.of(new MeasuredMode(
                        new Mode(frequency, 0.028, 389 * KIP), relativeSd * frequency, relativeSd * 0.28)),
                Stream.of(tunings)
                        .map(tuning -> new MeasuredDamper(
                                tuning,
                                relativeSd * tuning.frequency() / 4,
                                relativeSd * tuning.damping(),
                                0,
                                new double[] {1},
                                hardware))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"2.46, -11, 0.0677, 0.0713", "2.10, 8, 0.0704, 0.0776"})
    void theBallroomNeedsThePublishedPlates(double frequency, int plates, double before, double after) {
        Advice advice = ballroom(frequency, 0, PLATES, FIELD_TUNED).retune().get(0);
        assertThat(advice.change()).isEqualTo(Change.ofPlates(plates));
        assertThat(advice.after().mass()).isCloseTo((18.4 + 0.2 * plates) * KIP, within(1e-6));
        assertThat(advice.effectiveBefore()).isCloseTo(before, within(1e-4));
        assertThat(advice.effectiveAfter()).isCloseTo(after, within(1e-4));
        assertThat(advice.beyondNoise()).isTrue();
    }

    @Test
    void aGainWithinTheNoiseIsMarked() {
        assertThat(ballroom(2.46, 0.005, PLATES, FIELD_TUNED).retune().get(0).beyondNoise())
                .isTrue();
        Advice vague = ballroom(2.46, 0.05, PLATES, FIELD_TUNED).retune().get(0);
        assertThat(vague.gain()).isPositive();
        assertThat(vague.beyondNoise()).isFalse();
    }

    @Test
    void theGainsStandardDeviationMatchesMonteCarlo() {
        Advice advice = ballroom(2.46, 0.01, PLATES, FIELD_TUNED)
                .whatIf(List.of(Change.ofPlates(-11)))
                .get(0);
        Random random = new Random(1);
        double[] gains = new double[2000];
        for (int i = 0; i < gains.length; i++) {
            Mode mode = new Mode(
                    2.46 * (1 + 0.01 * random.nextGaussian()), 0.028 * (1 + 0.1 * random.nextGaussian()), 389 * KIP);
            Tuning now = new Tuning(
                    FIELD_TUNED.mass(),
                    FIELD_TUNED.frequency() * (1 + 0.0025 * random.nextGaussian()),
                    FIELD_TUNED.damping() * (1 + 0.01 * random.nextGaussian()));
            gains[i] =
                    effective(mode, Tuning.ofParts(16.2 * KIP, now.stiffness(), now.dashpot())) - effective(mode, now);
        }
        double mean = Arrays.stream(gains).average().orElseThrow();
        double sd = Math.sqrt(Arrays.stream(gains)
                .map(gain -> (gain - mean) * (gain - mean))
                .average()
                .orElseThrow());
        assertThat(advice.gainSd()).isCloseTo(sd, withinPercentage(6));
    }

    @Test
    void aRangeThatCannotDoEnoughIsSaidToFallShort() {
        Advice sunk = ballroom(1.7, 0, PLATES, FIELD_TUNED).retune().get(0);
        assertThat(sunk.change().plates()).isEqualTo(8);
        assertThat(sunk.fallsShort()).isTrue();
        assertThat(ballroom(2.10, 0, PLATES, FIELD_TUNED).retune().get(0).fallsShort())
                .isFalse();
    }

    @Property(tries = 12, seed = "8")
    void twoDampersTogetherDoAsWellAsAnyPairOfPlateCounts(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Mode mode = new Mode(random.nextDouble(1.9, 2.6), 0.028, 389 * KIP);
        Tuning first = new Tuning(8 * KIP, random.nextDouble(1.9, 2.5), random.nextDouble(0.04, 0.15));
        Tuning second = new Tuning(9 * KIP, random.nextDouble(1.9, 2.5), random.nextDouble(0.04, 0.15));
        SpringDashpot hardware = new SpringDashpot(0.2 * KIP, new Range(6 * KIP, 10 * KIP), null, StrokeLimits.NONE);
        double best = 0;
        for (int a = 30; a <= 50; a++) {
            for (int b = 30; b <= 50; b++) {
                best = Math.max(
                        best,
                        effective(
                                mode,
                                Tuning.ofParts(0.2 * a * KIP, first.stiffness(), first.dashpot()),
                                Tuning.ofParts(0.2 * b * KIP, second.stiffness(), second.dashpot())));
            }
        }
        // Each damper may be spared a change that gains under 0.1 %.
        assertThat(ballroom(mode.frequency(), 0, hardware, first, second)
                        .retune()
                        .get(0)
                        .effectiveAfter())
                .isBetween(0.998 * best, 1.000001 * best);
    }

    @Test
    void aStiffDashpotIsOpenedAsFarAsItsRangeAndTheStrokeAllow() {
        Tuning stiff = new Tuning(FIELD_TUNED.mass(), FIELD_TUNED.frequency(), 0.4);
        Range wide = new Range(0.1 * stiff.dashpot(), 2 * stiff.dashpot());
        Range narrow = new Range(0.6 * stiff.dashpot(), 2 * stiff.dashpot());
        // At 1 m/s², 20 % of damping gives this stroke.
        double room = 1 / (2 * 0.2 * Math.pow(2 * Math.PI * stiff.frequency(), 2));
        StrokeLimits stroke = new StrokeLimits(new Range(0, room), Range.only(1));
        assertThat(dampingAfter(stiff, wide, StrokeLimits.NONE)).isBetween(0.10, 0.115);
        assertThat(dampingAfter(stiff, narrow, StrokeLimits.NONE)).isCloseTo(0.24, within(1e-9));
        assertThat(dampingAfter(stiff, wide, stroke)).isBetween(0.2, 0.205);
    }

    @Test
    void aPendulumIsRetunedByItsLength() {
        Mode tower = new Mode(0.15, 0.01, 5e7);
        Tuning now = new Tuning(625e3, Pendulum.frequencyOf(9.5), 0.056);
        Pendulum hardware = new Pendulum(new Range(8, 14), null, StrokeLimits.NONE);
        Advice advice = single(tower, now, hardware);
        double length = Pendulum.lengthFor(0.15 * ClosedForm.WARBURTON_FORCE.frequencyRatio(0.0125));
        assertThat(9.5 + advice.change().length()).isCloseTo(length, within(0.03));
        assertThat(advice.after().dashpot()).isCloseTo(now.dashpot(), withinPercentage(1e-6));
    }

    @Test
    void aSandwichIsRetunedByItsTipMassFromItsMeasuredFrequency() {
        Sandwich hardware = new Sandwich(SizingTest.PUBLISHED, 0.51, 30, Range.ANY, StrokeLimits.NONE);
        Advice advice = single(new Mode(4.2, 0.0288, 3091), new Tuning(31, 4.62, 0.041), hardware);
        // Frequency goes as one over the root of the mass, so 10 % high asks for a little over 21 % more.
        assertThat(advice.change().tipMass()).isBetween(6.5, 8.5);
        assertThat(advice.after().frequency()).isBetween(4.1, 4.2);
    }

    @Test
    void theCurvesAreTheTextbookAccelerance() {
        Advice advice = ballroom(2.46, 0, PLATES, FIELD_TUNED).retune().get(0);
        for (int i = 0; i < advice.curves().frequencies().length; i += 10) {
            Complex s = new Complex(0, advice.curves().frequencies()[i]);
            Tuning damper = advice.after();
            Complex link = s.multiply(2 * damper.damping() * damper.frequency()).add(Math.pow(damper.frequency(), 2));
            Complex carried =
                    s.square().multiply(link.divide(s.square().add(link))).multiply(damper.mass());
            Complex own = s.square()
                    .add(s.multiply(2 * 0.028 * 2.46))
                    .add(2.46 * 2.46)
                    .multiply(389 * KIP);
            assertThat(advice.curves().after()[i])
                    .isCloseTo(s.square().divide(own.add(carried)).norm(), withinPercentage(1e-7));
            assertThat(advice.curves().withoutDampers()[i])
                    .isCloseTo(s.square().divide(own).norm(), withinPercentage(1e-7));
        }
    }

    @Test
    void aChangeThatTheHardwareDoesNotAllowIsRefused() {
        Retuner retuner = ballroom(2.1, 0, PLATES, FIELD_TUNED);
        assertThatThrownBy(() -> retuner.whatIf(List.of(Change.ofPlates(9)))).hasMessageContaining("past its limit");
        assertThatThrownBy(() -> retuner.whatIf(List.of(Change.ofDashpot(10))))
                .hasMessageContaining("cannot be adjusted");
        assertThatThrownBy(() -> retuner.whatIf(List.of(Change.ofLength(1)))).hasMessageContaining("no length");
    }

    private static double dampingAfter(Tuning now, Range dashpot, StrokeLimits stroke) {
        return ballroom(2.23, 0, new SpringDashpot(null, Range.ANY, dashpot, stroke), now)
                .retune()
                .get(0)
                .after()
                .damping();
    }

    private static Advice single(Mode mode, Tuning now, Hardware hardware) {
        return new Retuner(
                        List.of(new MeasuredMode(mode, 0, 0)),
                        List.of(new MeasuredDamper(now, 0, 0, 0, new double[] {1}, hardware)))
                .retune()
                .get(0);
    }

    private static double effective(Mode mode, Tuning... tunings) {
        return Structure.singleMode(mode)
                .with(Stream.of(tunings)
                        .map(tuning -> new PlacedDamper(tuning, Position.ORIGIN))
                        .toList())
                .effectiveDamping()[0];
    }
}
