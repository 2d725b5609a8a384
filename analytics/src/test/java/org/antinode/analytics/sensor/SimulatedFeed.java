package org.antinode.analytics.sensor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SensorState;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.comfort.Levels;

/** One sensor's stream, fed with simulated blocks, and all that it gave. */
final class SimulatedFeed {
    static final double G = 9.80665;
    static final Instant START = Instant.parse("2026-06-01T10:00:00Z");

    final NavigableMap<Instant, LevelRow> seconds = new TreeMap<>();
    final List<SensorStatus> statuses = new ArrayList<>();

    private final Site site;
    private SensorStream stream;
    private boolean crashing;
    private long now = START.toEpochMilli();

    SimulatedFeed(String axis) {
        this(axis, "use: office");
    }

    SimulatedFeed(String axis, String zoneKeys) {
        site = SiteFile.parse(
                "{site: s, zones: [{id: z, %s, sensors: [{id: a, unit: m/s2, axis: %s}]}]}".formatted(zoneKeys, axis),
                "site.yaml");
        stream = fresh();
    }

    private SensorStream fresh() {
        Zone zone = site.zones().get(0);
        return new SensorStream(site, zone, zone.sensors().get(0));
    }

    static double[] signal(double seconds, double rate, DoubleUnaryOperator ofTime) {
        return IntStream.range(0, (int) Math.round(seconds * rate))
                .mapToDouble(i -> ofTime.applyAsDouble(i / rate))
                .toArray();
    }

    /** Two beating tones near 6 Hz and a little noise, of about this RMS. */
    static DoubleUnaryOperator floor(double rms, long seed) {
        Random random = new Random(seed);
        return time -> rms * (Math.sin(37.1 * time) + Math.sin(38.3 * time + 1) + 0.1 * random.nextGaussian());
    }

    /** From now on, it is rebuilt from its saved state after every block. */
    SimulatedFeed crashing() {
        crashing = true;
        return this;
    }

    SimulatedFeed restore(byte[] state) {
        stream = SavedState.restore(fresh(), state);
        return this;
    }

    byte[] state() {
        return SavedState.of(stream);
    }

    /** Sends samples that begin so many seconds after {@link #START}, each block as soon as it is full. */
    SimulatedFeed send(double from, double rate, double[] samples, int blockLength) {
        SampleBlock whole = new SampleBlock("s", "z", "a", 0, rate, new float[0])
                .with(Nanos.of(START) + Nanos.ofSeconds(from), rate, samples);
        for (int at = 0; at < samples.length; at += blockLength) {
            SampleBlock block = whole.slice(at, Math.min(samples.length, at + blockLength));
            waitUntil(Math.max(now, block.end() / 1_000_000));
            keep(stream.accept(block, now, now));
        }
        return this;
    }

    /** Sends in blocks of a second, and lets the stream pause. */
    SimulatedFeed play(double rate, double[] samples) {
        return send(0, rate, samples, (int) rate).pause();
    }

    SimulatedFeed pause() {
        keep(stream.timeOut(now));
        return this;
    }

    SimulatedFeed waitFor(double seconds) {
        waitUntil(now + Math.round(1000 * seconds));
        return this;
    }

    private void waitUntil(long time) {
        for (long due; !statuses.isEmpty() && (due = stream.nextTimeOut(0)) < time; ) {
            keep(stream.timeOut(due));
        }
        now = time;
    }

    private void keep(Measurement measurement) {
        measurement.seconds().forEach(row -> seconds.put(row.time(), row));
        if (measurement.status() != null) {
            statuses.add(measurement.status());
        }
        if (crashing) {
            restore(state());
        }
    }

    SensorStatus status() {
        return statuses.get(statuses.size() - 1);
    }

    List<SensorState> states() {
        return statuses.stream().map(SensorStatus::state).toList();
    }

    Levels total() {
        return seconds.values().stream().map(LevelRow::levels).reduce(Levels.NONE, Levels::plus);
    }

    /** The seconds that were judged, from so many after {@link #START}. */
    List<LevelRow> judgedFrom(long second) {
        return seconds.tailMap(START.plusSeconds(second)).values().stream()
                .filter(row -> row.reading() != null)
                .toList();
    }
}
