package org.antinode.analytics.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antinode.analytics.recording.RecordingAnalysis;
import org.antinode.analytics.recording.Report;
import org.antinode.analytics.recording.Track;
import org.antinode.analytics.sensor.SensorPlan;
import org.antinode.analytics.structure.StructureAnalysis;
import org.antinode.contracts.Warning;
import org.antinode.contracts.event.ZoneModes;
import org.antinode.contracts.kafka.Topics;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.comfort.Use;
import org.antinode.dynamics.modal.ModalAnalysis;
import org.antinode.dynamics.modal.ModalResult;
import org.antinode.dynamics.modal.ModalWarning;
import org.antinode.dynamics.modal.Mode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated deck with a 6 Hz mode and four sensors, of which some are faulty, in files and live. */
class WildChannelsTest {
    private static final double RATE = 100;
    private static final List<String> SENSORS = List.of("a", "b", "c", "d");
    private static final double[] SHAPE = {0.6, 1, 0.9, 0.3};

    private final Random random = new Random(1);

    /** The response of a mode with 2 % damping to a load. */
    private static double[] ring(double[] load) {
        double angle = 2 * Math.PI * 6 / RATE;
        double radius = Math.exp(-0.02 * angle);
        double[] motion = load.clone();
        for (int t = 2; t < motion.length; t++) {
            motion[t] += 2 * radius * Math.cos(angle) * motion[t - 1] - radius * radius * motion[t - 2];
        }
        return motion;
    }

    private double[][] deck(int seconds) {
        double[] motion = ring(Rig.signal(seconds, RATE, time -> 1e-4 * random.nextGaussian()));
        return Arrays.stream(SHAPE)
                .mapToObj(part -> Arrays.stream(motion)
                        .map(value -> part * value + 2e-4 * random.nextGaussian())
                        .toArray())
                .toArray(double[][]::new);
    }

    private void addBursts(double[] channel, int from, int count, int length) {
        for (int burst = 0; burst < count; burst++) {
            int start = random.nextInt(from, channel.length - 100 - length);
            IntStream.range(start, start + length).forEach(t -> channel[t] = random.nextDouble(-5, 8));
        }
    }

    private static Report analyseFile(double[][] channels) {
        SensorPlan plan =
                new SensorPlan(Axis.Z, Axis.Z.defaultWeighting(), Use.OFFICE.criterion(false), List.of(), null);
        RecordingAnalysis analysis = new RecordingAnalysis(
                SENSORS.stream().map(id -> new Track(id, plan, null)).toList(), RATE, null, ModalAnalysis.DEFAULT_BAND);
        analysis.add(0, channels);
        return analysis.report(List.of());
    }

    private static StructureAnalysis analyse(double[][] channels) {
        StructureAnalysis analysis = new StructureAnalysis(SENSORS, null, RATE, ModalAnalysis.DEFAULT_BAND);
        analysis.add(0, channels);
        return analysis;
    }

    private static void assertIsTheDeck(Stream<Mode> modes) {
        assertThat(modes).singleElement().satisfies(mode -> {
            assertThat(mode.frequency()).isCloseTo(6, withinPercentage(1));
            assertThat(mode.damping()).isCloseTo(0.02, withinPercentage(30));
        });
    }

    private static void assertNamesBAndC(List<Warning> warnings) {
        assertThat(warnings)
                .filteredOn(warning -> warning.code().equals("channel-left-out"))
                .zipSatisfy(
                        List.of("b", "c"),
                        (warning, id) -> assertThat(warning.message()).startsWith("Channel " + id + " was left out"));
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 150})
    void aFileGivesTheModesOfItsSoundChannelsAndNamesTheOthers(int burstLength) {
        double[][] channels = deck(300);
        addBursts(channels[1], 500, 8, burstLength);
        addBursts(channels[2], 500, 30, burstLength);

        Report report = analyseFile(channels);

        assertIsTheDeck(report.modes().stream().map(Report.ZoneMode::mode));
        assertThat(report.modes().get(0).channels()).containsExactly("a", "d");
        assertThat(report.modes().get(0).mode().shape().get(1)).isCloseTo(0.5, withinPercentage(5));
        assertNamesBAndC(report.warnings());
    }

    @Test
    void soDoesALiveZone(@TempDir Path folder) {
        double[][] channels = deck(330);
        addBursts(channels[1], 500, 12, 20);
        addBursts(channels[2], 500, 60, 20);
        try (Rig rig = new Rig("""
                site: hq
                zones:
                  - id: hall
                    sensors: [{id: a, unit: m/s2}, {id: b, unit: m/s2}, {id: c, unit: m/s2}, {id: d, unit: m/s2}]
                """, folder)) {
            rig.sendTogether(IntStream.range(0, 4)
                    .mapToObj(i -> rig.blocks(SENSORS.get(i), 0, RATE, channels[i], 1000))
                    .toList());
            rig.settle();

            ZoneModes latest = rig.last(Topics.MODES);
            assertIsTheDeck(latest.modes().stream().map(ZoneModes.TrackedMode::mode));
            assertThat(latest.sensors()).containsExactly("a", "d");
            assertThat(latest.modes().get(0).mode().amplitude()).isPositive();
            assertNamesBAndC(latest.warnings());
        }
    }

    @Test
    void oneBurstIsCutOutAndItsChannelKept() {
        double[][] channels = deck(300);
        addBursts(channels[1], 500, 1, 40);

        Report report = analyseFile(channels);

        assertIsTheDeck(report.modes().stream().map(Report.ZoneMode::mode));
        assertThat(report.modes().get(0).channels()).isEqualTo(SENSORS);
        assertThat(report.warnings())
                .anySatisfy(warning -> assertThat(warning.message()).startsWith("Channel b has a wild burst"));
    }

    @Test
    void aChannelThatFailsEarlyInALongRecordingIsLeftOutToo() {
        double[][] channels = deck(2400);
        addBursts(channels[1], 70_000, 200, 20);

        StructureAnalysis analysis = analyse(channels);

        assertIsTheDeck(analysis.modes().modes().stream());
        assertThat(analysis.modeSensors()).containsExactly("a", "c", "d");
    }

    @Test
    void aChannelFullOfGapsDoesNotBreakUpTheOthers() {
        double[][] channels = deck(300);
        for (int t = 100; t < channels[2].length - 5; t += 60) {
            Arrays.fill(channels[2], t, t + 5, Double.NaN);
        }

        ModalResult result = analyse(channels).modes();

        assertIsTheDeck(result.modes().stream());
        assertThat(result.warnings())
                .extracting(ModalWarning::message)
                .singleElement()
                .asString()
                .contains("Channel c", "gaps");
    }

    @Test
    void blowsThatRingInOneBayOnlyAreNoFault() {
        double[][] channels = deck(300);
        double[] blows = Rig.signal(300, RATE, time -> Math.round(time * RATE) % 4000 == 2000 ? 1 : 0);
        double[] ringing = ring(blows);
        Arrays.setAll(channels[1], t -> channels[1][t] + 0.05 * ringing[t] + 5 * blows[t]);

        StructureAnalysis analysis = analyse(channels);

        assertThat(analysis.modeSensors()).isEqualTo(SENSORS);
        assertThat(analysis.modes().warnings())
                .noneMatch(warning -> warning.kind() == ModalWarning.Kind.CHANNEL_LEFT_OUT);
    }
}
