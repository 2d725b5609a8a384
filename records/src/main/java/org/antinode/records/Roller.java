package org.antinode.records;

import java.time.Instant;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds points to one series, and makes the hours and days that they fall in afresh. It remembers the last hour and day
 * that it touched, so that a live sensor costs no reading. It must be dropped if its changes are not stored, or if
 * anyone else may have changed the series.
 */
final class Roller<S> {
    /** A gap in the data has two partial minutes, at its ends. */
    private static final int MOST_OPEN = 4;

    private final Store store;
    private final Quantity<S> quantity;
    private final NavigableMap<Long, Rollup<S>> days = new TreeMap<>();

    /** Those of the day that was touched last. */
    private final NavigableMap<Long, Rollup<S>> hours = new TreeMap<>();

    /** Those of the hour that was touched last. */
    private final NavigableMap<Long, Point> points = new TreeMap<>();

    private long openDay = -1;
    private long openHour = -1;

    /** Takes the time to note on changed days: the wall clock, or {@link Rollup#INHERITED}. */
    record Job(Series series, ZoneId zone, long now, Changes changes) {}

    Roller(Store store, Quantity<S> quantity) {
        this.store = store;
        this.quantity = quantity;
    }

    /** Of two points for one time, the later in the list is the newer. */
    void add(Job job, List<Point> arrived) {
        NavigableMap<Long, Point> fresh = new TreeMap<>();
        arrived.forEach(
                point -> fresh.merge(point.time(), point, (old, next) -> quantity.replaces(next, old) ? next : old));
        if (fresh.isEmpty()) {
            return;
        }
        Rollup<S> open = days.get(openDay);
        if (open == null || fresh.firstKey() < open.start() || fresh.lastKey() >= open.end()) {
            // A new row may begin a day before the first point, where a row from the day before that may still reach.
            read(
                    days,
                    Tier.DAYS,
                    job,
                    Math.max(0, fresh.firstKey() - 2 * Rollup.LONGEST),
                    fresh.lastKey() + Rollup.LONGEST);
        }
        for (Long time = fresh.firstKey(); time != null; ) {
            Rollup<S> day = rowAround(time, days, Tier.DAYS, job, Period.ALWAYS);
            addToDay(job, day, fresh.subMap(day.start(), true, day.end(), false));
            time = fresh.ceilingKey(day.end());
        }
        days.keySet().removeIf(start -> start != openDay);
    }

    private void read(NavigableMap<Long, Rollup<S>> into, Tier tier, Job job, long from, long to) {
        into.clear();
        store.rows(quantity.table(tier), job.series, from, to)
                .forEach(row -> into.put(row.time(), Rollup.of(quantity, row)));
    }

    /** The row that covers a time. A new one keeps clear of its neighbours, which another time zone may have cut. */
    private Rollup<S> rowAround(long time, NavigableMap<Long, Rollup<S>> rows, Tier tier, Job job, Period parent) {
        Map.Entry<Long, Rollup<S>> before = rows.floorEntry(time);
        if (before != null && before.getValue().end() > time) {
            return before.getValue();
        }
        Long after = rows.higherKey(time);
        Period free =
                Period.ofMillis(before == null ? 0 : before.getValue().end(), after == null ? Long.MAX_VALUE : after);
        return Rollup.empty(
                quantity,
                tier.around(Instant.ofEpochMilli(time), job.zone).within(parent).within(free));
    }

    private void addToDay(Job job, Rollup<S> day, NavigableMap<Long, Point> fresh) {
        boolean stored = days.containsKey(day.start());
        if (day.start() != openDay) {
            hours.clear();
            if (stored) {
                read(hours, Tier.HOURS, job, day.start(), day.end());
            }
            openDay = day.start();
            openHour = -1;
        }
        Rollup.Ledger<S> ledger = day.ledgerGiven(quantity, day.minutesOf(hours.values()));
        NavigableMap<Long, Point> uncounted = new TreeMap<>(fresh);
        uncounted.keySet().removeIf(time -> ledger.prunedMinutes().get(day.minuteOf(time)));
        Period span = Period.ofMillis(day.start(), day.end());
        for (Long time = uncounted.ceilingKey(day.start()); time != null; ) {
            Rollup<S> hour = rowAround(time, hours, Tier.HOURS, job, span);
            addToHour(job, hour, uncounted.subMap(hour.start(), hour.end()).values());
            time = uncounted.ceilingKey(hour.end());
        }

        S total = ledger.pruned();
        BitSet counted = (BitSet) ledger.prunedMinutes().clone();
        for (Rollup<S> hour : hours.values()) {
            BitSet minutes = day.minutesOf(List.of(hour));
            if (!minutes.intersects(ledger.prunedMinutes())) {
                total = quantity.plus(total, hour.total());
                counted.or(minutes);
            }
        }
        Rollup<S> revised = day.revised(
                total, counted, new Rollup.Ledger<>(ledger.pruned(), ledger.prunedMinutes(), total, List.of()));
        if (!revised.saysTheSame(quantity, day)) {
            boolean inherited = stored && day.written() == Rollup.INHERITED;
            keep(job, Tier.DAYS, days, inherited ? revised : revised.writtenAt(job.now));
        }
    }

    private void addToHour(Job job, Rollup<S> hour, Collection<Point> fresh) {
        if (hour.start() != openHour) {
            points.clear();
            if (hours.containsKey(hour.start())) {
                Point.group(store.rows(quantity.table(Tier.POINTS), job.series, hour.start(), hour.end()))
                        .forEach(point -> points.put(point.time(), point));
            }
            openHour = hour.start();
        }
        Rollup.Ledger<S> ledger = hour.ledgerGiven(quantity, hour.minutesOfPoints(points.values()));
        NavigableMap<Long, Point> known = new TreeMap<>(points);
        ledger.open().forEach(point -> known.putIfAbsent(point.time(), point));
        known.keySet().removeIf(time -> ledger.prunedMinutes().get(hour.minuteOf(time)));
        for (Point point : fresh) {
            Point old = known.get(point.time());
            boolean news = old == null ? !point.rows().isEmpty() : !point.equals(old) && quantity.replaces(point, old);
            if (news && !ledger.prunedMinutes().get(hour.minuteOf(point.time()))) {
                replace(job, old, point, known);
            }
        }
        Rollup<S> revised = sum(hour, ledger, known.values());
        if (!revised.saysTheSame(quantity, hour)) {
            keep(job, Tier.HOURS, hours, revised);
        }
    }

    private void replace(Job job, @Nullable Point old, Point point, Map<Long, Point> known) {
        Table table = quantity.table(Tier.POINTS);
        point.rows().forEach(row -> job.changes.add(table, job.series, row));
        if (old != null) {
            old.rows().stream()
                    .skip(point.rows().size())
                    .forEach(row -> job.changes.add(table, job.series, row.erased()));
        }
        if (point.rows().isEmpty()) {
            known.remove(point.time());
            points.remove(point.time());
        } else {
            known.put(point.time(), point);
            points.put(point.time(), point);
        }
    }

    /** The open minutes are added last, so that the total is the same to the last bit once the others are pruned. */
    private Rollup<S> sum(Rollup<S> hour, Rollup.Ledger<S> ledger, Collection<Point> known) {
        List<Point> open = known.stream()
                .filter(point -> quantity.shortfall(point) > 0)
                .sorted(Comparator.comparingDouble(quantity::shortfall).reversed())
                .limit(MOST_OPEN)
                .sorted(Comparator.comparingLong(Point::time))
                .toList();
        S closed = ledger.pruned();
        for (Point point : known) {
            if (!open.contains(point)) {
                closed = quantity.plus(closed, quantity.summarise(point));
            }
        }
        S total = closed;
        for (Point point : open) {
            total = quantity.plus(total, quantity.summarise(point));
        }
        BitSet counted = hour.minutesOfPoints(known);
        counted.or(ledger.prunedMinutes());
        return hour.revised(total, counted, new Rollup.Ledger<>(ledger.pruned(), ledger.prunedMinutes(), closed, open));
    }

    private void keep(Job job, Tier tier, Map<Long, Rollup<S>> rows, Rollup<S> row) {
        rows.put(row.start(), row);
        job.changes.add(quantity.table(tier), job.series, row.row(quantity));
    }
}
