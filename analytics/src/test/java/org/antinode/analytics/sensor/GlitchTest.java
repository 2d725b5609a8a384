package org.antinode.analytics.sensor;

import static org.antinode.analytics.sensor.SimulatedFeed.G;
import static org.antinode.analytics.sensor.SimulatedFeed.floor;
import static org.antinode.analytics.sensor.SimulatedFeed.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.antinode.contracts.event.SensorState;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.comfort.LevelMeter;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.signal.OffsetRemover;
import org.antinode.dynamics.simulation.DamperParts;
import org.antinode.dynamics.simulation.Motion;
import org.antinode.dynamics.simulation.NonlinearSimulator;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.SimulatedSensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated glitches are taken out, and simulated blows are not. */
class GlitchTest {
    /** Writes a burst every 2.3 s from the first second on, and gives how many samples that spoiled. */
    private static int spoil(double[] samples, double rate, int longest, double low, double high, boolean bothSigns) {
        Random random = new Random(5);
        int spoiled = 0;
        for (double time = 1; time * rate + longest < samples.length; time += 2.3) {
            for (int i = 0, length = 1 + random.nextInt(longest); i < length; i++, spoiled++) {
                double sign = bothSigns && random.nextBoolean() ? -1 : 1;
                samples[(int) (time * rate) + i] = sign * (low + (high - low) * random.nextDouble());
            }
        }
        return spoiled;
    }

    @ParameterizedTest
    @CsvSource({
        "z, 9.81, 100, 0.002, 6, 35, 50, false",
        "z, 9.81, 100, 0.002, 6, 38.24, 38.24, false",
        "z, 9.81, 100, 0.2, 6, 35, 50, false",
        "z, 9.81, 100, 0.002, 6, 20, 150, true",
        "z, -9.81, 50, 0.002, 3, -50, -35, false",
        "z, 9.81, 20, 0.002, 6, 35, 50, false",
        "z, 9.81, 200, 0.002, 32, 0, 0, false",
        "z, 9.81, 100, 0.002, 80, 0, 0, false",
        "z, 0, 2000, 0.01, 6, 35, 50, true",
        "z, 0, 400, 0.002, 2, 3, 5, false",
        "x, 0, 100, 0.02, 6, 35, 50, true",
        "y, 0.3, 500, 0.002, 6, -20, -10, false"
    })
    void burstsAreMissingSamplesAndAFault(
            String axis,
            double offset,
            double rate,
            double rms,
            int longest,
            double low,
            double high,
            boolean bothSigns) {
        double[] sound = signal(60, rate, floor(rms, 1).andThen(value -> offset + value));
        double[] spoiled = sound.clone();
        int count = spoil(spoiled, rate, longest, low, high, bothSigns);

        SimulatedFeed feed = new SimulatedFeed(axis).play(rate, spoiled);

        assertThat(feed.status().state()).isEqualTo(SensorState.GLITCHING);
        assertThat(feed.status().missingSamples()).isEqualTo(count);
        Levels truth = new SimulatedFeed(axis).play(rate, sound).total();
        assertThat(feed.total().peak()).isCloseTo(truth.peak(), withinPercentage(10));
        assertThat(feed.total().mtvv()).isCloseTo(truth.mtvv(), withinPercentage(25));
    }

    @Test
    void oneSmallSpikeMayBeATapButThoseAfterItAreGlitches() {
        double[] samples = signal(30, 100, floor(0.002, 1));
        int count = spoil(samples, 100, 1, 1, 1, false);

        SimulatedFeed feed = new SimulatedFeed("z").play(100, samples);

        assertThat(feed.status().missingSamples()).isEqualTo(count - 1);
        assertThat(feed.judgedFrom(3)).noneMatch(row -> row.reading().exceeds());
    }

    @Test
    void oneGlitchIsNoFaultAndAFaultEndsTenMinutesAfterTheLast() {
        double[] samples = signal(700, 50, floor(0.002, 1));
        samples[500] = 40;
        assertThat(new SimulatedFeed("z").play(50, samples).states()).containsOnly(SensorState.OK);

        samples[1000] = 40;
        samples[1500] = 40;
        assertThat(new SimulatedFeed("z").play(50, samples).states())
                .contains(SensorState.GLITCHING)
                .endsWith(SensorState.OK);
    }

    /** The levels that the filters alone give, with no screening. */
    private static void assertUntouched(double rate, double[] samples, String zoneKeys) {
        SimulatedFeed feed = new SimulatedFeed("z", zoneKeys).play(rate, samples);
        OffsetRemover offsets = new OffsetRemover(0.05, rate);
        offsets.prime(Arrays.copyOf(samples, (int) (4 * rate)));
        Levels plain = new LevelMeter(Axis.Z.defaultWeighting(), rate).measure(offsets.apply(samples), 1 / rate);

        assertThat(feed.status().missingSamples()).isZero();
        assertThat(feed.states()).containsOnly(SensorState.OK);
        assertThat(feed.total().peak()).isCloseTo(plain.peak(), withinPercentage(0.01));
        assertThat(feed.total().vdv()).isCloseTo(plain.vdv(), withinPercentage(0.01));
    }

    /** The acceleration of one mode: the force over the mass while it lasts, and the ringing that its impulse leaves. */
    @Property(seed = "1", tries = 60)
    void aHeelDropOrAHammerBlowLosesNothing(
            @ForAll @DoubleRange(min = 2, max = 20) double frequency,
            @ForAll @DoubleRange(min = 0.01, max = 0.2) double damping,
            @ForAll @IntRange(min = 1, max = 10) int hundreds,
            @ForAll @IntRange(min = 1, max = 8) int contact,
            @ForAll @DoubleRange(min = -40, max = 40) double peak) {
        double rate = 100.0 * hundreds;
        double omega = 2 * Math.PI * frequency;
        double[] samples = signal(14, rate, floor(0.001, 2));
        for (int blow = 5; blow < 12; blow += 3) {
            for (int at = (int) ((blow + 0.97) * rate), k = 0; k < contact; k++, at++) {
                double force = peak * Math.sin(Math.PI * (k + 0.5) / contact);
                samples[at] += force;
                for (int i = at; i < samples.length; i++) {
                    double phase = omega * (i - at) / rate;
                    samples[i] -= force / rate * omega * Math.exp(-damping * phase) * Math.sin(phase);
                }
            }
        }

        assertUntouched(rate, samples, "use: office");
    }

    @ParameterizedTest
    @CsvSource({"50, 0.002", "50, 0.004", "100, 0.0005", "200, 0.002", "1000, 0.001"})
    void endStopImpactsAndARattleLoseNothingOnTheMassOrOnTheFloor(double rate, double gap) {
        DoubleUnaryOperator dancing =
                time -> 9000 * Math.pow(Math.sin(Math.PI * time / 15), 2) * Math.sin(2 * Math.PI * 2.4 * time);
        Motion motion = new NonlinearSimulator(
                        List.of(new SimulatedMode(2.5, 0.02, 100_000, List.of(1.0))),
                        List.of(DamperParts.linear(0, 2000, 2.45, 0.08).withEndStops(gap)),
                        0,
                        rate)
                .respond(signal(30, rate, dancing));
        assertThat(Arrays.stream(motion.stroke()[0]).max().orElseThrow()).isGreaterThan(gap);

        SimulatedSensor sensor = SimulatedSensor.withNoise(5e-5);
        String mode = "modes: [{id: m, frequency: 2.5 Hz}]";
        assertUntouched(rate, sensor.read(motion.mass()[0], rate, 1), mode);
        assertUntouched(rate, sensor.read(motion.structure()[0], rate, 2), mode);
        assertUntouched(rate, sensor.withRattle(3).read(motion.mass()[0], rate, 3), mode);
    }

    @ParameterizedTest
    @CsvSource({"50, 1", "100, 1", "100, 2", "200, 1", "1000, 1"})
    void theSawToothBurstsOfIso8041LoseNothing(double rate, int cycles) {
        double[] samples = signal(60, rate, time -> {
            double turns = (time + 9) % 10 * 100 / (2 * Math.PI);
            return turns < cycles ? 2 * (turns - Math.floor(turns + 0.5)) : 0;
        });

        assertThat(new SimulatedFeed("z").play(rate, samples).status().missingSamples())
                .isZero();
    }

    /** A settling start, glitches, a blow and a gain step. */
    static double[] troubled() {
        double[] samples = signal(60, 100, floor(0.003, 3));
        for (int i = 0; i < samples.length; i++) {
            double time = i / 100.0;
            double blow = time < 30 ? 0 : 5 * Math.exp(-4 * (time - 30)) * Math.sin(50 * (time - 30));
            samples[i] = (G + samples[i] + blow + 30 * Math.exp(-time)) * (time < 45 ? 1 : 0.5);
        }
        for (int at : new int[] {2198, 2500, 2510, 2699, 5997}) {
            Arrays.fill(samples, at, at + 3, 44);
        }
        return samples;
    }

    @Property(seed = "1", tries = 12)
    void neitherTheBlocksNorACrashChangeAnything(@ForAll @IntRange(min = 3, max = 290) int length) {
        SimulatedFeed whole =
                new SimulatedFeed("z").send(0, 100, troubled(), 6000).pause();

        SimulatedFeed cut = new SimulatedFeed("z")
                .crashing()
                .send(0, 100, troubled(), length)
                .pause();

        assertThat(cut.seconds)
                .usingRecursiveComparison()
                .withEqualsForType((x, y) -> Math.abs(x - y) <= 1e-9 * y, Double.class)
                .isEqualTo(whole.seconds);
        assertThat(cut.status().missingSamples()).isEqualTo(whole.status().missingSamples());
        assertThat(cut.status().state()).isEqualTo(SensorState.WRONG_GAIN);
        assertThat(cut.total().peak()).isBetween(4.0, 5.0);
    }

    @Test
    void theEndOfAnUploadIsMeasuredThoughTheLiveStreamNeverPauses() {
        double[] old = signal(10, 100, floor(0.002, 1));
        old[995] = 40;
        SimulatedFeed feed = new SimulatedFeed("z").send(0, 100, signal(10, 100, floor(0.002, 1)), 100);

        feed.send(-3600, 100, old, 1000).send(10, 100, signal(90, 100, floor(0.002, 1)), 100);

        assertThat(feed.total().samples()).isEqualTo(10_999);
    }
}
