package org.antinode.records;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes batches with their roll-ups. A series must have one writer at a time, which Kafka's partitions see to. */
final class Writer {
    /** Each sensor, zone and damper is a series. One that is forgotten costs three queries at its next point. */
    private static final int MOST_REMEMBERED = 10_000;

    private final Store store;
    private final Function<String, ZoneId> zones;
    private final Clock clock;
    private final Map<Batch.Target, Roller<?>> rollers = new HashMap<>();

    Writer(Store store, Function<String, ZoneId> zones, Clock clock) {
        this.store = store;
        this.zones = zones;
        this.clock = clock;
    }

    void write(Batch batch) {
        Changes changes = new Changes();
        batch.documents().forEach(changes::add);
        if (!batch.points().isEmpty()) {
            roll(batch, changes);
        } else if (!changes.isEmpty()) {
            store.write(changes);
        }
    }

    private synchronized void roll(Batch batch, Changes changes) {
        if (rollers.size() > MOST_REMEMBERED) {
            rollers.clear();
        }
        try {
            batch.points()
                    .forEach((target, points) -> rollers.computeIfAbsent(
                                    target, key -> new Roller<>(store, key.quantity()))
                            .add(
                                    new Roller.Job(
                                            batch.series(target), zones.apply(target.site()), clock.millis(), changes),
                                    points));
            if (!changes.isEmpty()) {
                store.write(changes);
            }
        } catch (RuntimeException e) {
            rollers.clear();
            throw e;
        }
    }

    /** Makes a change that bypasses the roll-ups, with no batch under way. */
    synchronized void alone(Runnable change) {
        rollers.clear();
        change.run();
    }

    /** Drops what it remembers of the series, because another process may have written to them. */
    synchronized void forget() {
        rollers.clear();
    }

    /** Writes levels straight into a tier of roll-ups, and the tier above it. Days that have data are left alone. */
    void fill(Series series, Period period, Tier tier, Function<Period, @Nullable LevelSummary> levels) {
        SensorMinutes quantity = SensorMinutes.LEVELS;
        ZoneId zone = zones.apply(series.site());
        alone(() -> {
            NavigableMap<Long, Long> taken = new TreeMap<>();
            store.rows(
                            quantity.table(Tier.DAYS),
                            series,
                            Math.max(0, period.fromMillis() - 2 * Rollup.LONGEST),
                            period.toMillis() + Rollup.LONGEST)
                    .forEach(row ->
                            taken.put(row.time(), Rollup.of(quantity, row).end()));
            Changes changes = new Changes();
            for (Instant time = period.from(); time.isBefore(period.to()); ) {
                Period day = Tier.DAYS.around(time, zone);
                Map.Entry<Long, Long> before = taken.lowerEntry(day.toMillis());
                if (before == null || before.getValue() <= day.fromMillis()) {
                    List<Rollup<LevelSummary>> parts = parts(day, period, tier, zone, levels);
                    if (tier == Tier.HOURS) {
                        parts.forEach(hour -> changes.add(quantity.table(tier), series, hour.row(quantity)));
                    }
                    if (!parts.isEmpty()) {
                        Rollup<LevelSummary> empty = Rollup.empty(quantity, day);
                        LevelSummary total =
                                parts.stream().map(Rollup::total).reduce(LevelSummary.NONE, LevelSummary::plus);
                        Rollup<LevelSummary> whole = new Rollup<>(
                                empty.start(), empty.end(), total, empty.minutesOf(parts), null, clock.millis());
                        changes.add(quantity.table(Tier.DAYS), series, whole.row(quantity));
                    }
                }
                time = day.to();
            }
            store.write(changes);
        });
    }

    private static List<Rollup<LevelSummary>> parts(
            Period day, Period period, Tier tier, ZoneId zone, Function<Period, @Nullable LevelSummary> levels) {
        List<Rollup<LevelSummary>> parts = new ArrayList<>();
        for (Instant time = day.from(); time.isBefore(day.to()); ) {
            Period span = tier.around(time, zone).within(day);
            LevelSummary summary = period.and(span).equals(period) ? levels.apply(span) : null;
            if (summary != null) {
                BitSet all = new BitSet();
                all.set(0, (int) span.length().toMinutes());
                parts.add(new Rollup<>(
                        Document.millis(span.from()), span.toMillis(), summary, all, null, Rollup.INHERITED));
            }
            time = span.to();
        }
        return parts;
    }
}
