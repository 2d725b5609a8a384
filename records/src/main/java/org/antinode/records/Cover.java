package org.antinode.records;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * Covers a period of one series with the fewest stored rows. It takes a day's row wherever that falls within one of the
 * caller's steps, else its hours, else their points. Where the finer rows are gone, the coarse one stands in for them.
 */
final class Cover<S> {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final long HOUR = Duration.ofHours(1).toMillis();

    private final Store store;
    private final Quantity<S> quantity;
    private final Series series;
    private final long from;
    private final long to;
    private final Steps steps;

    interface Steps {
        /** Whether two times, and so all between them, are in one step. */
        boolean together(long first, long last);
    }

    /** The summary of some stored rows, which lies within one step if it is {@code exact}. */
    record Piece<S>(long start, long end, S summary, boolean exact) {}

    private record Candidate<S>(Rollup<S> row, boolean divisible) {}

    Cover(Store store, Quantity<S> quantity, Series series, long from, long to, Steps steps) {
        this.store = store;
        this.quantity = quantity;
        this.series = series;
        this.from = from;
        this.to = to;
        this.steps = steps;
    }

    /** In time order. */
    void forEach(Consumer<Piece<S>> action) {
        if (from >= to) {
            return;
        }
        List<Candidate<S>> days = candidates(rollups(Tier.DAYS, Math.max(0, from - Rollup.LONGEST), to));
        List<Candidate<S>> hours = new ArrayList<>();
        divide(days, DAY, 100 * DAY, (start, end) -> rollups(Tier.HOURS, start, end), Rollup::start, (day, parts) -> {
            if (day.divisible && day.row.countsNoMoreThan(day.row.minutesOf(parts))) {
                hours.addAll(candidates(parts));
            } else {
                hours.add(new Candidate<>(day.row, false));
            }
        });
        divide(hours, HOUR, 10 * DAY, this::points, Point::time, (hour, points) -> {
            Rollup<S> row = hour.row;
            if (hour.divisible && row.countsNoMoreThan(row.minutesOfPoints(points))) {
                points.stream()
                        .filter(point -> point.time() >= from && point.time() < to)
                        .forEach(point -> action.accept(
                                new Piece<>(point.time(), point.time() + 1, quantity.summarise(point), true)));
            } else {
                action.accept(new Piece<>(row.dataStart(), row.dataEnd(), row.total(), fits(row)));
            }
        });
    }

    private List<Rollup<S>> rollups(Tier tier, long start, long end) {
        return store.rows(quantity.table(tier), series, start, end).stream()
                .map(row -> Rollup.of(quantity, row))
                .toList();
    }

    private List<Point> points(long start, long end) {
        return Point.group(store.rows(quantity.table(Tier.POINTS), series, start, end));
    }

    private List<Candidate<S>> candidates(List<Rollup<S>> rows) {
        return rows.stream()
                .filter(row -> !row.counted().isEmpty() && row.dataEnd() > from && row.dataStart() < to)
                .map(row -> new Candidate<>(row, !fits(row)))
                .toList();
    }

    private boolean fits(Rollup<S> row) {
        return row.dataStart() >= from && row.dataEnd() <= to && steps.together(row.dataStart(), row.dataEnd() - 1);
    }

    /**
     * Gives each row in turn with its finer rows, if it is divisible. Those of neighbours are read together.
     *
     * @param gap the longest stretch that is read in vain to save a query
     * @param longest the most that one query reads
     */
    private <T> void divide(
            List<Candidate<S>> rows,
            long gap,
            long longest,
            BiFunction<Long, Long, List<T>> read,
            ToLongFunction<T> timeOf,
            BiConsumer<Candidate<S>, List<T>> action) {
        List<T> finer = List.of();
        long readTo = Long.MIN_VALUE;
        int next = 0;
        for (int i = 0; i < rows.size(); i++) {
            Rollup<S> row = rows.get(i).row;
            if (!rows.get(i).divisible) {
                action.accept(rows.get(i), List.of());
                continue;
            }
            if (row.end() > readTo) {
                readTo = row.end();
                for (Candidate<S> later : rows.subList(i + 1, rows.size())) {
                    if (later.row.start() > readTo + gap || later.row.end() > row.start() + longest) {
                        break;
                    }
                    readTo = later.divisible ? later.row.end() : readTo;
                }
                finer = read.apply(row.start(), readTo);
                next = 0;
            }
            while (next < finer.size() && timeOf.applyAsLong(finer.get(next)) < row.start()) {
                next++;
            }
            int first = next;
            while (next < finer.size() && timeOf.applyAsLong(finer.get(next)) < row.end()) {
                next++;
            }
            action.accept(rows.get(i), finer.subList(first, next));
        }
    }
}
