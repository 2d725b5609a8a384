package org.antinode.dynamics.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedDamper;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.antinode.dynamics.source.Attribution.Resonance;
import org.antinode.dynamics.source.SourceAnalysis.KnownMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceAnalysisTest {
    private static final double RATE = 100;
    private static final double SECONDS = 120;
    private static final double DAMPING = 0.02;

    @ParameterizedTest
    @CsvSource({"2, 30, 2, 1", "3.8, 10, 1.9, 2", "6.3, 10, 2.1, 3", "5, 10, 2,"})
    void aWalkerResonatesOnlyWhereAHarmonicMeetsTheMode(double mode, double crossing, double pace, Integer harmonic) {
        Attribution answer = analyse(floor(mode, new Load.Walking(40, crossing, pace, 750)), mode);

        assertThat(answer.source()).isEqualTo(Source.WALKING);
        assertThat(answer.pace()).isCloseTo(pace, withinPercentage(2));
        assertThat(answer.resonance()).isEqualTo(new Resonance(harmonic != null, mode, harmonic));
        assertThat(answer.from()).isBetween(38.0, 40 + crossing / 2);
        assertThat(answer.to()).isBetween(40 + crossing / 2, 50 + crossing);
    }

    @Test
    void unevenFootfallsOnAStiffFloorAreWalkingWithoutResonance() {
        Random random = new Random(1);
        Load[] steps = IntStream.range(0, 18)
                .mapToObj(step -> new Load.HeelDrop(40 + step / 1.8 + 0.02 * random.nextGaussian()))
                .toArray(Load[]::new);

        Attribution answer = analyse(floor(18, steps), 18);

        assertThat(answer.source()).isEqualTo(Source.WALKING);
        assertThat(answer.pace()).isCloseTo(1.8, withinPercentage(3));
        assertThat(answer.frequency()).isCloseTo(18, withinPercentage(6));
        assertThat(answer.resonance()).isEqualTo(new Resonance(false, 18, null));
    }

    @Property(seed = "1", tries = 12)
    void dancingIsRhythmicOnAnyFloor(
            @ForAll @DoubleRange(min = 1.6, max = 3) double beat, @ForAll @DoubleRange(min = 2, max = 12) double mode) {
        Attribution answer = analyse(floor(mode, new Load.Dancing(20, 80, beat, 15_000)), mode);

        assertThat(answer.source()).isEqualTo(Source.RHYTHMIC);
        assertThat(answer.pace()).isCloseTo(beat, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"2.25, 40, 48", "2.25, 40, 120", "2.1, 45, 80", "2.36, 60, 100", "2.25, 102, 120"})
    void aDanceIsRhythmicThoughItsDamperSeizes(double beat, int seizes, int samplesEnd) {
        double[] force = new double[(int) (SECONDS * RATE)];
        List.of(new Load.Ambient(110, 1), new Load.Dancing(5, 105, beat, 9000))
                .forEach(load -> load.addTo(force, 0, RATE));
        Simulator ballroom = new Simulator(
                List.of(new SimulatedMode(2.27, 0.03, 176_000, List.of(1.0))),
                List.of(new SimulatedDamper(0, 8350, 2.2, 0.116, false)),
                0,
                RATE);
        int seized = (int) (seizes * RATE);
        double[] before = ballroom.respond(Arrays.copyOf(force, seized))[0];
        ballroom.setDampers(List.of(new SimulatedDamper(0, 8350, 2.2, 0.116, true)));
        double[] after = ballroom.respond(Arrays.copyOfRange(force, seized, force.length))[0];

        Attribution answer = analyse(
                signal(RATE, samplesEnd, time -> {
                    int i = (int) Math.round(time * RATE);
                    return i < seized ? before[i] : after[i - seized];
                }),
                2.27);

        assertThat(answer.source()).isEqualTo(Source.RHYTHMIC);
        assertThat(answer.pace()).isCloseTo(beat, withinPercentage(2));
    }

    @Test
    void aBeatThatTheSamplesCutShortIsNotCalledWalking() {
        double[] dance = floor(6, new Load.Dancing(50, 60, 2.2, 5000));
        double[] walker = floor(6, new Load.Walking(48, 10, 2.2, 750));

        Attribution answer = analyse(Arrays.copyOf(dance, 6200), 6);

        assertThat(answer.source()).isEqualTo(Source.UNKNOWN);
        assertThat(answer.reason()).contains("too little to tell walking from dancing");
        assertThat(analyse(Arrays.copyOf(walker, 6200), 6).source()).isEqualTo(Source.WALKING);
    }

    @Test
    void onlyWhatHappenedBetweenTheTimesIsNamed() {
        double[] samples = floor(6, new Load.Walking(20, 10, 1.8, 750), new Load.Dancing(50, 60, 2.2, 9000));

        assertThat(SourceAnalysis.of(samples, RATE, Axis.Z, List.of(), 0, 45).source())
                .isEqualTo(Source.WALKING);
        assertThat(SourceAnalysis.of(samples, RATE, Axis.Z, List.of(), 0, 58).source())
                .isEqualTo(Source.RHYTHMIC);
        assertThat(SourceAnalysis.of(samples, RATE, Axis.Z, List.of(), 130, 140).reason())
                .contains("missing");
    }

    @Property(seed = "1", tries = 12)
    void aSteadyToneIsMachineryAtAnySpeedAndRate(
            @ForAll @DoubleRange(min = 1.5, max = 45) double speed, @ForAll @IntRange(min = 120, max = 3000) int rate) {
        Attribution answer = SourceAnalysis.of(
                signal(rate, 40, sine(0.05, speed)), rate, Axis.Z, List.of(new KnownMode(speed, DAMPING)));

        assertThat(answer.source()).isEqualTo(Source.MACHINERY);
        assertThat(answer.frequency()).isCloseTo(speed, withinPercentage(1));
        assertThat(answer.resonance()).isEqualTo(new Resonance(true, speed, null));
    }

    @Test
    void aRunUpThroughAModeIsMachinery() {
        // The speed rises by 1 Hz a second from 30 s, and stays at 20 Hz.
        double[] force = IntStream.range(0, 12_000)
                .mapToDouble(i -> Math.max(0, i / RATE - 30))
                .map(time ->
                        time < 20 ? time * time * Math.sin(Math.PI * time * time) : 400 * Math.sin(40 * Math.PI * time))
                .toArray();

        Attribution answer = analyse(respond(10, force), 10);

        assertThat(answer.source()).isEqualTo(Source.MACHINERY);
        assertThat(answer.reason()).contains("started", "20.0 Hz");
        assertThat(answer.frequency()).isCloseTo(10, withinPercentage(5));
    }

    @Test
    void twoMachinesThatBeatAreMachinery() {
        double[] samples = signal(
                RATE,
                SECONDS,
                time -> sine(0.05, 24.5).applyAsDouble(time) + sine(0.045, 24.7).applyAsDouble(time));

        assertThat(analyse(samples, 6).source()).isEqualTo(Source.MACHINERY);
    }

    @Test
    void theLouderSourceWinsOverAQuietMachine() {
        double[] blow = floor(7, new Load.HeelDrop(50), new Load.HeelDrop(53.3), new Load.HeelDrop(54.4));
        double[] walk = floor(7, new Load.Walking(40, 10, 1.75, 750));
        for (int i = 0; i < blow.length; i++) {
            blow[i] += sine(0.005, 24).applyAsDouble(i / RATE);
            walk[i] += sine(0.005, 24).applyAsDouble(i / RATE);
        }

        assertThat(analyse(walk, 7).source()).isEqualTo(Source.WALKING);
        assertThat(analyse(blow, 7).source()).isEqualTo(Source.IMPACT);
        assertThat(analyse(blow, 7).frequency()).isCloseTo(7, within(0.3));
        assertThat(analyse(blow, 7).resonance()).isNull();
    }

    @Test
    void aModeThatShowsInTheBackgroundStandsInForAnUnknownOne() {
        double[] samples = floor(4.4, new Load.Dancing(5, 35, 2.2, 5000), new Load.Ambient(3, 2));

        Resonance resonance =
                SourceAnalysis.of(samples, RATE, Axis.Z, List.of()).resonance();

        assertThat(resonance.harmonic()).isEqualTo(2);
        assertThat(resonance.mode()).isCloseTo(4.4, withinPercentage(3));
        assertThat(SourceAnalysis.of(signal(RATE, 60, sine(0.05, 9)), RATE, Axis.Z, List.of())
                        .resonance())
                .isNull();
    }

    @Test
    void sidewaysWalkingHasTwiceThePaceOfItsSway() {
        double[] samples = signal(
                RATE,
                60,
                time -> Math.sin(Math.PI * Math.max(0, Math.min(1, time / 25 - 0.5)))
                        * (sine(0.1, 0.95).applyAsDouble(time)
                                + sine(0.01, 2.85).applyAsDouble(time)));

        Attribution answer = SourceAnalysis.of(samples, RATE, Axis.Y, List.of(new KnownMode(0.96, 0.01)));

        assertThat(answer.source()).isEqualTo(Source.WALKING);
        assertThat(answer.pace()).isCloseTo(1.9, withinPercentage(1));
        assertThat(answer.resonance()).isEqualTo(new Resonance(true, 0.96, null));
    }

    @Test
    void randomForcesAndSwayAreNotGuessedAt() {
        Attribution sway = SourceAnalysis.of(signal(10, 600, sine(0.03, 0.15)), 10, Axis.X, List.of());

        assertThat(analyse(floor(2, new Load.Ambient(100, 3)), 2).source()).isEqualTo(Source.UNKNOWN);
        assertThat(sway.source()).isEqualTo(Source.UNKNOWN);
        assertThat(sway.frequency()).isCloseTo(0.15, within(0.005));
    }

    @Test
    void gapsDropoutsAndANewOffsetAreNoImpacts() {
        double[] quiet = floor(6);
        double[] dance = floor(6, new Load.Dancing(20, 80, 2.3, 5000));
        for (double[] samples : List.of(quiet, dance)) {
            Arrays.fill(samples, 5000, 5300, Double.NaN);
            Arrays.fill(samples, 8000, 8010, -1e6);
            IntStream.range(5300, samples.length).forEach(i -> samples[i] += 0.3);
        }

        assertThat(analyse(quiet, 6).source()).isEqualTo(Source.NOTHING);
        assertThat(analyse(dance, 6).source()).isEqualTo(Source.RHYTHMIC);
    }

    @Test
    void aSensorThatSaidLittleOrStuckIsNotCalledQuiet() {
        double[] stuck = new double[6000];
        Arrays.fill(stuck, 9.81);

        assertThat(analyse(stuck, 6).source()).isEqualTo(Source.UNKNOWN);
        assertThat(analyse(new double[0], 6).source()).isEqualTo(Source.UNKNOWN);
        assertThat(analyse(Arrays.copyOf(floor(6), 200), 6).reason()).contains("too few");
        assertThatIllegalArgumentException().isThrownBy(() -> SourceAnalysis.of(stuck, 0, Axis.Z, List.of()));
    }

    @Property(seed = "1", tries = 80)
    void anySamplesGetASoundAnswer(@ForAll long seed, @ForAll Axis axis) {
        Random random = new Random(seed);
        double rate = Math.exp(random.nextDouble(-1, 6));
        double missing = Math.pow(random.nextDouble(), 4);
        double size = Math.exp(random.nextDouble(-10, 10));
        double tone = random.nextDouble(rate / 2);
        double[] samples = IntStream.range(0, random.nextInt(1500))
                .mapToDouble(i -> random.nextDouble() < missing
                        ? Double.NaN
                        : size
                                * (seed % 2 == 0
                                        ? Math.pow(random.nextGaussian(), 5)
                                        : sine(1, tone).applyAsDouble(i / rate)))
                .toArray();

        Attribution answer = SourceAnalysis.of(samples, rate, axis, List.of());

        assertThat(answer.from()).isBetween(0.0, answer.to());
        assertThat(answer.to()).isLessThanOrEqualTo(samples.length / rate);
        assertThat(answer.reason()).endsWith(".").doesNotContain("NaN", "Infinity");
    }

    private static Attribution analyse(double[] samples, double mode) {
        return SourceAnalysis.of(samples, RATE, Axis.Z, List.of(new KnownMode(mode, DAMPING)));
    }

    private static double[] floor(double mode, Load... loads) {
        double[] force = new double[(int) (SECONDS * RATE)];
        Arrays.stream(loads).forEach(load -> load.addTo(force, 0, RATE));
        return respond(mode, force);
    }

    private static double[] respond(double mode, double[] force) {
        double[] motion = new Simulator(
                        List.of(new SimulatedMode(mode, DAMPING, 15_000, List.of(1.0))), List.of(), 0, RATE)
                .respond(force)[0];
        return signal(RATE, SECONDS, time -> motion[(int) Math.round(time * RATE)]);
    }

    private static DoubleUnaryOperator sine(double amplitude, double frequency) {
        return time -> amplitude * Math.sin(2 * Math.PI * frequency * time);
    }

    /** With gravity and a sensor's noise. */
    private static double[] signal(double rate, double seconds, DoubleUnaryOperator motion) {
        Random random = new Random(1);
        return IntStream.range(0, (int) (seconds * rate))
                .mapToDouble(i -> 9.81 + motion.applyAsDouble(i / rate) + 3e-4 * random.nextGaussian())
                .toArray();
    }
}
