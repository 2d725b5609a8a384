package org.antinode.analytics.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SensorState;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.event.StampedSamples;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.comfort.Levels;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single samples, as loggers and networks really deliver them. The stream is saved and restored around every record. */
class StampedStreamTest {
    private static final Instant START = Instant.parse("2026-06-01T16:00:00Z");
    private static final double AMPLITUDE = 0.01;

    /** Takes its stamp and its arrival, in seconds from the start. */
    private record Sample(double stamp, double value, double arrival) {}

    private static final class Feed {
        final Site site;
        final Map<Instant, LevelRow> minutes = new TreeMap<>();
        final List<SampleBlock> traces = new ArrayList<>();
        SensorStatus status;
        byte[] saved;
        int largestState;
        long now = START.toEpochMilli();

        Feed(double declared) {
            String rate = declared > 0 ? ", rate: " + declared + " Hz" : "";
            site = SiteFile.parse("{site: s, zones: [{id: z, sensors: [{id: a, unit: m/s2" + rate + "}]}]}", "s.yaml");
        }

        void step(Function<SensorStream, Measurement> action) {
            Zone zone = site.zones().get(0);
            SensorStream stream = new SensorStream(site, zone, zone.sensors().get(0));
            Measurement measurement = action.apply(saved == null ? stream : SavedState.restore(stream, saved));
            saved = SavedState.of(stream);
            largestState = Math.max(largestState, saved.length);
            measurement.minutes().forEach(row -> minutes.put(row.time(), row));
            traces.addAll(measurement.traces());
            status = measurement.status() == null ? status : measurement.status();
        }

        /** Sends samples in order of arrival, so many to a record, and then pauses. */
        Feed send(List<Sample> samples, int each) {
            List<Sample> sent = samples.stream()
                    .sorted(Comparator.comparing(Sample::arrival))
                    .toList();
            for (int from = 0; from < sent.size(); from += each) {
                List<Sample> part = new ArrayList<>(sent.subList(from, Math.min(sent.size(), from + each)));
                now = Math.max(now, START.toEpochMilli() + (long) (1000 * part.get(part.size() - 1).arrival));
                part.sort(Comparator.comparing(Sample::stamp));
                long[] times = new long[part.size()];
                float[] values = new float[part.size()];
                for (int i = 0; i < times.length; i++) {
                    times[i] = Nanos.of(START) + Nanos.ofSeconds(part.get(i).stamp);
                    values[i] = (float) part.get(i).value;
                }
                step(stream -> stream.accept(new StampedSamples("s", "z", "a", 0, times, values), now, now));
            }
            return pause();
        }

        Feed pause() {
            now += 4000;
            step(stream -> stream.timeOut(now));
            return this;
        }

        Levels total() {
            return minutes.values().stream().map(LevelRow::levels).reduce(Levels.NONE, Levels::plus);
        }

        /** What is left of the traces, as a share of the sine's RMS, once the best sine of a frequency is taken out. */
        double distortion(double frequency, double from, double to) {
            List<double[]> waves = new ArrayList<>();
            List<Double> values = new ArrayList<>();
            for (SampleBlock trace : traces) {
                for (int i = 0; i < trace.values().length; i++) {
                    double time = Nanos.toSeconds(trace.timeOf(i) - Nanos.of(START));
                    double angle = 2 * Math.PI * frequency * time;
                    if (time >= from && time < to) {
                        waves.add(new double[] {Math.sin(angle), Math.cos(angle)});
                        values.add((double) trace.values()[i]);
                    }
                }
            }
            RealMatrix basis = MatrixUtils.createRealMatrix(waves.toArray(double[][]::new));
            RealVector seen = MatrixUtils.createRealVector(
                    values.stream().mapToDouble(value -> value).toArray());
            RealVector best =
                    basis.operate(new QRDecomposition(basis).getSolver().solve(seen));
            return seen.getDistance(best) / best.getNorm();
        }
    }

    private static double sine(double frequency, double time) {
        return 9.81 + AMPLITUDE * Math.sin(2 * Math.PI * frequency * time + 0.3);
    }

    /** A sine that is sampled evenly, and stamped as the function makes of the true time. */
    private static List<Sample> sampled(double rate, double seconds, double frequency, DoubleUnaryOperator stamp) {
        return IntStream.range(0, (int) Math.round(rate * seconds))
                .mapToObj(i -> new Sample(stamp.applyAsDouble(i / rate), sine(frequency, i / rate), i / rate))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1000, 16_384})
    void samplesOutOfOrderAndRepeatedGiveTheLevelsOfOneBlock(int each) {
        Random random = new Random(each);
        double[] noise = random.doubles(2000, 9.8, 9.82).toArray();
        List<Sample> muddled = new ArrayList<>();
        for (int i = 0; i < noise.length; i++) {
            muddled.add(new Sample(50 + i / 100.0, noise[i], i / 100.0 + 2 * random.nextDouble()));
            if (i % 5 == 0) {
                muddled.add(new Sample(50 + i / 100.0, noise[i], i / 100.0 + 10 * random.nextDouble()));
            }
        }
        Feed block = new Feed(0);
        SampleBlock whole =
                new SampleBlock("s", "z", "a", 0, 1, new float[0]).with(Nanos.of(START.plusSeconds(50)), 100, noise);
        block.step(stream -> stream.accept(whole, 1, 1));

        Feed single = new Feed(0).send(muddled, each);

        assertThat(single.minutes)
                .hasSize(2)
                .usingRecursiveComparison()
                .withEqualsForType((x, y) -> Math.abs(x - y) <= 1e-9 * y, Double.class)
                .isEqualTo(block.pause().minutes);
        assertThat(single.status.repeatedSamples()).isEqualTo(400);
        assertThat(single.status.gaps()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "jitter,  100, 98",
        "jitter,  0,   98",
        "stalls,  0,   100",
        "millis,  0,   256",
        "millis,  800, 800",
        "millis,  0,   700",
        "millis,  0,   1600",
        "millis,  100, 500",
        "packets, 0,   100",
        "bursts,  100, 99",
        "seconds, 0,   100"
    })
    void roughStampsLoseNoSampleAndGiveTheTrueRate(String kind, double declared, double rate) {
        Random random = new Random(5);
        double[] delays = random.doubles(1000, 0, 0.004).toArray();
        DoubleUnaryOperator stamp = switch (kind) {
            case "jitter" -> time -> time + 0.002 * Math.max(-2.4, Math.min(2.4, random.nextGaussian()));
            case "stalls" -> time -> time % 0.7 < 0.045 ? time - time % 0.7 * 0.99 + 0.045 : time;
            case "millis" -> time -> Math.floor(1000 * time + 1e-6) / 1000;
            case "packets" -> time -> Math.floor(5 * time + 1e-6) / 5;
            case "bursts" ->
                time -> {
                    int index = (int) Math.round(time * rate);
                    int burst = index / 10;
                    return 10 * burst / rate + delays[burst] + index % 10 * 2e-4;
                };
            default -> time -> Math.floor(time + 1e-6);
        };

        Feed feed = new Feed(declared).send(sampled(rate, 30, 5.03, stamp), 37);

        assertThat(feed.total().samples()).isEqualTo(Math.round(30 * rate));
        assertThat(feed.status.gaps()).isEmpty();
        assertThat(feed.status.missingSamples()).isZero();
        assertThat(feed.status.rate()).isCloseTo(rate, withinPercentage(0.3));
        assertThat(feed.total().rms()).isCloseTo(AMPLITUDE / Math.sqrt(2), withinPercentage(0.5));
        assertThat(feed.distortion(5.03, 5, 29)).isLessThan(0.03);
    }

    @ParameterizedTest
    @CsvSource({"5, false", "18, false", "5, true", "18, true"})
    void samplesReallyTakenAtUnevenTimesAreResampledWithoutLoss(double frequency, boolean wandering) {
        Random random = new Random(7);
        List<Sample> samples = new ArrayList<>();
        double time = 0;
        for (int i = 0; i < 3000; i++) {
            time = wandering ? time + random.nextDouble(0.006, 0.014) : i / 100.0 + random.nextDouble(0.008);
            samples.add(new Sample(time, sine(frequency, time), time));
        }

        Feed feed = new Feed(100).send(samples, 20);

        assertThat(feed.status.gaps()).isEmpty();
        assertThat(feed.total().rms()).isCloseTo(AMPLITUDE / Math.sqrt(2), withinPercentage(0.5));
        assertThat(feed.distortion(frequency, 5, 29)).isLessThan(0.03);
    }

    @Test
    void stateThatVersionTwoStoredIsTakenUpInMidStream() throws IOException {
        Feed feed = new Feed(100);
        // It was stored after the first 1,030 of these samples, the last few of which were still waiting.
        List<Sample> samples = sampled(100, 20, 6, time -> time);
        try (InputStream stored = StampedStreamTest.class.getResourceAsStream("/format-2/sensor-state.base64")) {
            feed.saved = Base64.getMimeDecoder().decode(stored.readAllBytes());
        }

        feed.send(samples.subList(1030, 2000), 10);

        assertThat(feed.total().samples()).isEqualTo(2000);
        assertThat(feed.total().rms()).isCloseTo(AMPLITUDE / Math.sqrt(2), withinPercentage(0.1));
        assertThat(feed.status.gaps()).isEmpty();
    }

    /** Exactly periodic at 5 Hz, or flat, in packets of a second. */
    private static List<Sample> repeating(double amplitude) {
        return IntStream.range(0, 1200)
                .mapToObj(i -> new Sample(
                        Math.floor(i / 100.0),
                        9.81 + amplitude * Math.sin(Math.PI * (i % 20) / 10),
                        Math.floor(i / 100.0)))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "100, 0.01, 1200",
        "100, 0, 1200",
        "0, 0.01, 1200",
        "0, 0, 100",
        "100, 0.01, 100",
        "100, 0.01, 130",
        "100, 0, 130"
    })
    void packetsWhoseValuesRepeatKeepEverySample(double declared, double amplitude, int each) {
        Feed feed = new Feed(declared).send(repeating(amplitude), each);

        assertThat(feed.total().samples()).isEqualTo(1200);
        assertThat(feed.status.rate()).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 2400", "0, 2400", "0.01, 100", "0, 100"})
    void aResentPacketOfRepeatingValuesCountsOnce(double amplitude, int each) {
        List<Sample> twice = new ArrayList<>(repeating(amplitude));
        twice.addAll(repeating(amplitude));

        Feed feed = new Feed(100).send(twice, each);

        assertThat(feed.total().samples()).isEqualTo(1200);
        assertThat(feed.status.repeatedSamples()).isEqualTo(1200);
    }

    @ParameterizedTest
    @CsvSource({"100, 119, WRONG_RATE", "100, 88, WRONG_RATE", "100, 92, OK", "0, 119, OK"})
    void aRateFarFromTheDeclaredOneIsReportedUntilItIsMended(double declared, double rate, SensorState expected) {
        Feed feed = new Feed(declared).send(sampled(rate, 6, 5, time -> time), 200);
        assertThat(feed.status.state()).isEqualTo(expected);

        feed.send(sampled(100, 6, 5, time -> time + 20), 200);
        assertThat(feed.status.state()).isEqualTo(SensorState.OK);
    }

    /** Sends blocks that say 100 Hz, each so many seconds after the true end of the last, with jitter in milliseconds. */
    private static Feed blocks(double declared, double rate, int length, int jitter, double... pauses) {
        Feed feed = new Feed(declared);
        Random random = new Random(8);
        double start = 0;
        for (double pause : pauses) {
            double from = start + pause;
            SampleBlock block = new SampleBlock("s", "z", "a", 0, 1, new float[0])
                    .with(
                            Nanos.of(START) + Nanos.ofSeconds(from + jitter * random.nextDouble() / 1000),
                            100,
                            IntStream.range(0, length)
                                    .mapToDouble(i -> sine(5, from + i / rate))
                                    .toArray());
            feed.step(stream -> stream.accept(block, feed.now, feed.now));
            start = from + length / rate;
        }
        return feed.pause();
    }

    @ParameterizedTest
    @CsvSource({"6000, 1.503", "6000, 0.997", "1000, 0.204", "300, 0.123"})
    void aShortGapBetweenLongBlocksIsAGapAndBendsNoFrequency(int length, double pause) {
        Feed feed = blocks(100, 100, length, 0, 0, pause, 0, pause);

        assertThat(feed.status.rate()).isEqualTo(100);
        assertThat(feed.status.gaps()).hasSize(2);
        assertThat(feed.status.state()).isEqualTo(SensorState.OK);
        assertThat(feed.traces)
                .allSatisfy(trace -> assertThat(100 / trace.rate() % 1).isZero());
        assertThat(feed.total().samples()).isEqualTo(4L * length);
    }

    @ParameterizedTest
    @CsvSource({"100, 98, 350, 0", "100, 98, 1000, 2", "100, 102, 1000, 0", "98, 98, 3000, 2", "100, 100, 3000, 0"})
    void aClockThatIsOffItsRateIsFollowedThroughLongBlocks(double declared, double rate, int length, int gaps) {
        Feed feed = blocks(declared, rate, length, 20, new double[Math.max(10, 14_000 / length)]);

        assertThat(feed.status.rate()).isCloseTo(rate, withinPercentage(0.15));
        assertThat(feed.status.gaps()).hasSize(gaps);
        assertThat(feed.status.state()).isEqualTo(SensorState.OK);
    }

    @Test
    void theSamePauseAfterEveryLongBlockIsNeverClosedInSilence() {
        assertThat(blocks(100, 100, 6000, 0, 0, 1.003, 1.003, 1.003).status.state())
                .isEqualTo(SensorState.WRONG_RATE);

        Feed whole = blocks(100, 100, 6000, 0, 0, 1, 1, 1);
        assertThat(whole.status.rate()).isEqualTo(100);
        assertThat(whole.status.gaps()).hasSize(3);
    }

    @Test
    void clippingIsStillSeenAfterResampling() {
        Random random = new Random(7);
        List<Sample> samples = IntStream.range(0, 1500)
                .mapToDouble(i -> i / 100.0 + random.nextDouble(0.008))
                .mapToObj(time -> new Sample(time, Math.min(9.817, sine(3, time)), time))
                .toList();

        assertThat(new Feed(0).send(samples, 20).status.state()).isEqualTo(SensorState.CLIPPED);
    }

    @Test
    void lostSamplesAreMissingOrAGapWhichALateUploadFills() {
        List<Sample> all = sampled(100, 30, 6, time -> time);
        List<Sample> some = IntStream.range(0, all.size())
                .filter(i -> i % 100 != 50 && (i < 1200 || i >= 1400))
                .mapToObj(all::get)
                .toList();

        Feed feed = new Feed(0).send(some, 10);
        assertThat(feed.total().samples()).isEqualTo(2772);
        assertThat(feed.total().peak()).isCloseTo(AMPLITUDE, withinPercentage(3));
        assertThat(feed.status.missingSamples()).isEqualTo(28);
        assertThat(feed.status.gaps())
                .containsExactly(new SensorStatus.Gap(START.plusSeconds(12), START.plusSeconds(14)));

        feed.send(all.subList(1100, 1500), 10);
        assertThat(feed.total().samples()).isEqualTo(2972);
        assertThat(feed.status.gaps()).isEmpty();
    }

    @Test
    void anUploadOfYesterdayRunsBesideTheLiveSamples() {
        List<Sample> both = new ArrayList<>(sampled(100, 20, 6, time -> time));
        both.addAll(sampled(100, 20, 6, time -> time - 86_400));

        assertThat(new Feed(0).send(both, 30).minutes.values())
                .extracting(LevelRow::levels)
                .hasSize(2)
                .allSatisfy(levels -> {
                    assertThat(levels.samples()).isEqualTo(2000);
                    assertThat(levels.rms()).isCloseTo(AMPLITUDE / Math.sqrt(2), withinPercentage(0.5));
                });
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 200})
    void aChangeOfRateIsFollowed(double rate) {
        List<Sample> samples = new ArrayList<>(sampled(100, 10, 6, time -> time));
        sampled(rate, 30, 6, time -> time).stream()
                .filter(sample -> sample.stamp >= 10)
                .forEach(samples::add);

        Feed feed = new Feed(0).send(samples, 10);

        assertThat(feed.status.rate()).isCloseTo(rate, withinPercentage(3));
        assertThat(feed.distortion(6, 18, 29)).isLessThan(0.01);
        assertThat(feed.total().seconds()).isCloseTo(30, within(1.5));
    }

    @Test
    void anHourOfASlowClockKeepsAPulseWithinASampleOfItsTime() {
        List<Sample> samples = new ArrayList<>(sampled(99.97, 3600, 6, time -> Math.rint(1000 * time) / 1000));
        Sample pulse = samples.get(359_000);
        samples.set(359_000, new Sample(pulse.stamp, 10, pulse.arrival));

        Feed feed = new Feed(100).send(samples, 5000);

        assertThat(feed.total().samples()).isEqualTo(samples.size());
        assertThat(feed.traces.stream()
                        .flatMap(trace -> IntStream.range(0, trace.values().length)
                                .filter(i -> trace.values()[i] > 0.1)
                                .mapToObj(i -> Nanos.toSeconds(trace.timeOf(i) - Nanos.of(START)))))
                .singleElement()
                .satisfies(time -> assertThat(time).isCloseTo(359_000 / 99.97, within(0.001)));
    }

    @Property(seed = "1", tries = 60)
    void anyStampsEndInBoundedStateAndNoSampleFarFromThem(@ForAll long seed) {
        Random random = new Random(seed);
        double[] steps = {0, 1e-9, 4e-5, 1e-4, 0.001, 0.01, 0.3, 1.2, 2.4, 7};
        List<Sample> samples = new ArrayList<>();
        double time = 0;
        for (int run = 0; run < 12; run++) {
            double step = steps[random.nextInt(steps.length)];
            double jitter = random.nextInt(3) * step;
            for (int i = random.nextInt(step > 0.1 ? 40 : random.nextInt(8) == 0 ? 9000 : 300); i >= 0; i--) {
                time += step + jitter * random.nextDouble();
                double value = random.nextInt(50) == 0 ? Double.NaN : sine(3, time) + 1e-3 * random.nextInt(3);
                samples.add(new Sample(time, value, seed % 2 == 0 ? time : 10 * random.nextDouble()));
            }
        }

        Feed feed = new Feed(random.nextBoolean() ? 100 : 0).send(samples, 50 + random.nextInt(5000));

        assertThat(feed.largestState).isLessThan(800_000);
        assertThat(feed.total().peak()).isLessThan(0.2);
        assertThat(feed.status.lastSample()).isBefore(START.plusSeconds((long) time + 70));
    }
}
