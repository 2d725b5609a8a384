package org.antinode.analytics.stream;

import static org.antinode.analytics.stream.Rig.NOON;
import static org.antinode.analytics.stream.Rig.signal;
import static org.antinode.analytics.stream.Rig.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.ClockFault;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SensorState;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.event.StampedSamples;
import org.antinode.contracts.event.ZoneModes;
import org.antinode.contracts.kafka.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wrong clocks, late uploads and single samples, through the whole topology. */
class LiveConditionsTest {
    private static final String SITE = """
            site: hq
            zones:
              - {id: hall, sensors: [{id: a, unit: m/s2}, {id: b, unit: m/s2}, {id: air, unit: degC}]}
              - {id: loft, sensors: [{id: c, unit: m/s2}]}
              - {id: roof, sensors: [{id: d, unit: mg}]}
            """;

    private Rig rig;

    @BeforeEach
    void start(@TempDir Path folder) {
        rig = new Rig(SITE, folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private void sendSine(String sensor, double start, double seconds) {
        rig.send(rig.blocks(sensor, start, 100, signal(seconds, 100, sine(0.005, 6)), 1000));
    }

    private SensorStatus status(String sensor) {
        return rig.all(Topics.SENSORS).stream()
                .filter(status -> status.sensor().equals(sensor))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    /** A 6 Hz mode at 2 % under white noise, as the exact recursion of its two poles. */
    private static double[] ambient(int seconds) {
        Random random = new Random(4);
        double radius = Math.exp(-0.02 * 2 * Math.PI * 6 / 100);
        double turn = 2 * radius * Math.cos(2 * Math.PI * 6 / 100);
        double[] motion = new double[100 * seconds];
        for (int i = 2; i < motion.length; i++) {
            motion[i] = turn * motion[i - 1] - radius * radius * motion[i - 2] + 1e-4 * random.nextGaussian();
        }
        return Arrays.stream(motion).map(value -> 9.81 + value).toArray();
    }

    @ParameterizedTest
    @CsvSource({"401, in the future, false", "-20600, before 1990, false", "401, in the future, true"})
    void aWrongClockIsOneAlertThatNamesItsCauseSparesOthersAndClears(int days, String cause, boolean sentBefore) {
        if (sentBefore) {
            sendSine("a", -10, 10);
        }
        for (int second = 0; second < 150; second += 10) {
            sendSine("a", days * 86_400.0 + second, 10);
            sendSine("b", second, 10);
            rig.waitFor(Duration.ofSeconds(10));
        }

        assertThat(status("a").state()).isEqualTo(SensorState.WRONG_CLOCK);
        assertThat(rig.all(Topics.ALERTS)).singleElement().satisfies(alert -> {
            assertThat(alert.summary()).contains("Sensor a has a wrong clock", cause);
            assertThat(alert.raisedAt()).as("the wall clock").isEqualTo(NOON.plus(Duration.ofDays(1)));
        });
        assertThat(rig.total("b").samples()).isEqualTo(15_000);

        sendSine("a", 150, 10);
        rig.settle();
        assertThat(status("a").state()).isEqualTo(SensorState.OK);
        assertThat(rig.total("a").samples()).isEqualTo(sentBefore ? 2000 : 1000);
        assertThat(rig.alerts(Alert.Kind.SENSOR))
                .singleElement()
                .satisfies(alert -> assertThat(alert.clearedAt()).isAfter(alert.raisedAt()));
    }

    @Test
    void aClockThatIsWrongNowAndThenDoesNotRaiseAnAlertEachTime() {
        for (int second = 0; second < 200; second += 10) {
            if (second < 100 && second % 20 == 0) {
                rig.send("hq/hall", new ClockFault("hq", "hall", "a", "It is ahead.").encode());
            }
            sendSine("a", second, 10);
            rig.waitFor(Duration.ofSeconds(10));
        }

        assertThat(rig.alerts(Alert.Kind.SENSOR))
                .extracting(Alert::state)
                .containsExactly(Alert.State.CLEARED, Alert.State.CLEARED);
    }

    @Test
    void singleSamplesWithJitterGiveTheModesOfBlocksAndARareThermometerItsTemperature() {
        double[] motion = ambient(300);
        rig.send(rig.blocks("c", 0, 100, motion, 3000));
        long before = Nanos.of(NOON.minusSeconds(1200));
        rig.send("hq/hall", new StampedSamples("hq", "hall", "air", 0, new long[] {before}, new float[] {21}).encode());
        Random random = new Random(6);
        for (SampleBlock block : rig.blocks("a", 0, 100, motion, 250)) {
            long[] times = IntStream.range(0, 250)
                    .mapToLong(i -> block.timeOf(i) + random.nextLong(-3_000_000, 3_000_000))
                    .toArray();
            rig.send("hq/hall", new StampedSamples("hq", "hall", "a", 0, times, block.values()).encode());
        }
        rig.settle();

        ZoneModes single = modes("hall");
        var expected = modes("loft").modes().get(0);
        assertThat(expected.mode().frequency()).isCloseTo(6, withinPercentage(1));
        assertThat(single.modes()).singleElement().satisfies(mode -> {
            assertThat(mode.mode().frequency()).isCloseTo(expected.mode().frequency(), withinPercentage(0.02));
            assertThat(mode.mode().damping()).isCloseTo(expected.mode().damping(), withinPercentage(1));
        });
        assertThat(single.temperature()).isEqualTo(21);
        assertThat(rig.total("a").samples()).isEqualTo(30_000);
        assertThat(rig.total("a").vdv()).isCloseTo(rig.total("c").vdv(), withinPercentage(0.1));
    }

    private ZoneModes modes(String zone) {
        return rig.all(Topics.MODES).stream()
                .filter(modes -> modes.zone().equals(zone))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Test
    void aSensorThatUploadsAnHourLateHasItsLevelsAtTheirOwnTimesAndTheZoneDoesNotStall() {
        sendSine("b", -10, 10);
        rig.send(rig.blocks("a", 3600, 100, ambient(330), 1000));
        assertThat(modes("hall").to()).isAfter(NOON.plusSeconds(3600));

        sendSine("b", 0, 120);
        rig.settle();

        assertThat(rig.minutes("b"))
                .extracting(LevelRow::time, row -> row.levels().samples())
                .endsWith(tuple(NOON, 6000L), tuple(NOON.plusSeconds(60), 6000L));
    }

    @Test
    void anOldUploadWithRoughStampsIsSteadiedBesideTheLiveStreamAndItsTrueRateIsTold() {
        Random random = new Random(3);
        for (double start : new double[] {3600, 0}) {
            rig.send(rig.blocks("a", start, 98, signal(100, 98, sine(0.005, 5)), 98).stream()
                    .map(block -> block.with(block.start() + random.nextLong(20_000_000), 100, block.samples()))
                    .toList());
        }
        rig.settle();

        assertThat(rig.total("a").samples()).isEqualTo(2 * 9800);
        assertThat(status("a").gaps()).hasSize(1);
        assertThat(status("a").rate()).isCloseTo(98, within(0.05));
    }

    @Test
    void blocksWhoseRatesDifferByAHairAreOneStream() {
        rig.send(rig.blocks("a", 0, 50, signal(60, 50, sine(0.005, 6)), 500));
        rig.send(rig.blocks("a", 60, 49.9986, signal(60, 49.9986, sine(0.005, 6)), 500));
        rig.settle();

        assertThat(status("a").gaps()).isEmpty();
        assertThat(rig.total("a").samples()).isEqualTo(6000);
        assertThat(rig.total("a").peak()).isCloseTo(0.005, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aMarkerThatCouldBeGravityIsJudgedByTheSignalOfEarlierRecords(boolean single) {
        double[] holed = signal(
                12,
                100,
                time -> time >= 9 && time < 10
                        ? -0.999 * 9.80665
                        : sine(0.005, 6).applyAsDouble(time));
        for (SampleBlock block : rig.blocks("d", 0, 100, holed, 50)) {
            long[] times = IntStream.range(0, 50).mapToLong(block::timeOf).toArray();
            rig.send(
                    "hq/roof",
                    single ? new StampedSamples("hq", "roof", "d", 0, times, block.values()).encode() : block.encode());
            rig.stall(Duration.ofMillis(500));
        }
        rig.settle();

        assertThat(status("d").missingSamples()).isEqualTo(100);
        assertThat(rig.total("d").peak()).isLessThan(0.006);
    }

    @Test
    void filesWithTheSamePauseBetweenThemKeepTheirRateAndTheirTone() {
        for (int file = 0; file < 3; file++) {
            rig.send(rig.blocks("a", 61.503 * file, 100, signal(60, 100, sine(0.005, 5)), 4096));
        }
        rig.settle();

        assertThat(status("a").rate()).isEqualTo(100);
        assertThat(status("a").gaps()).hasSize(2);
        assertThat(rig.last(Topics.SPECTRA).dominantFrequency()).isCloseTo(5, within(0.001));
        assertThat(rig.all(Topics.ALERTS)).isEmpty();
    }

    @Test
    void aClockThatStepsBackNeverMixesItsNewSamplesIntoTheOld() {
        sendSine("a", 0, 10);
        rig.send(rig.blocks("a", 7, 100, signal(10, 100, sine(0.005, 9)), 100));
        rig.settle();

        assertThat(status("a").repeatedSamples()).isEqualTo(300);
        assertThat(rig.total("a").samples()).isEqualTo(1700);
    }

    @Test
    void dropoutsAreMissingSamplesHoweverTheyAreWrittenWithoutHarmToOtherSensors() {
        double[] holed = signal(
                20,
                100,
                time -> time >= 8 && time < 9 ? Double.NaN : sine(0.005, 6).applyAsDouble(time));
        List<SampleBlock> blocks = new ArrayList<>(rig.blocks("a", 0, 100, holed, 100));
        blocks.get(12).values()[50] = -1_000_000;
        Arrays.fill(blocks.get(14).values(), 30, 50, -999);
        rig.send(blocks);
        sendSine("b", 0, 20);
        rig.settle();

        assertThat(status("a").missingSamples()).isEqualTo(121);
        assertThat(rig.records(Topics.REJECTED)).isEmpty();
        assertThat(rig.total("a").peak()).isCloseTo(0.005, withinPercentage(3));
        assertThat(rig.total("b").samples()).isEqualTo(2000);
        assertThat(rig.all(Topics.ALERTS)).isEmpty();
    }
}
