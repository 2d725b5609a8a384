package org.antinode.records;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.antinode.records.Table.Column;
import org.antinode.records.Table.Content;
import org.jspecify.annotations.Nullable;

/**
 * The summary of an hour, or of a part of a day. It is always made afresh from the tier below, so that making it twice
 * is harmless. It knows which minutes it has counted, and so can tell late data from a replay once that tier is pruned.
 *
 * <p>Each row holds its own span. One that was cut by another time zone therefore stays true.
 *
 * @param counted the minutes that have data, numbered from {@code start}
 * @param ledger what it must remember beyond its total, if anything
 * @param written when a day's row last changed, by the wall clock, or {@link #INHERITED}
 */
record Rollup<S>(
        long start,
        long end,
        S total,
        BitSet counted,
        @Nullable Ledger<S> ledger,
        long written) {
    static final long MINUTE = 60_000;

    /** No row is longer. */
    static final long LONGEST = Duration.ofDays(1).toMillis();

    /** Marks what was stored by a release that kept everything for good. */
    static final long INHERITED = 0;

    static final List<Column> COLUMNS = Table.columns(
            Column.of(Content.INTEGER, "minutes"),
            Column.of(Content.TEXT, "counted"),
            Column.of(Content.BYTES, "ledger"),
            Column.of(Content.INTEGER, "written"));

    /**
     * What is needed to add late data exactly.
     *
     * @param pruned the sum of the minutes that had been pruned when it was last made, which are {@code prunedMinutes}
     * @param open copies of minutes that lack samples, so that they can still be completed after they are pruned
     * @param closed the total without those
     */
    record Ledger<S>(S pruned, BitSet prunedMinutes, S closed, List<Point> open) {}

    static <S> Rollup<S> empty(Quantity<S> quantity, Period span) {
        return new Rollup<>(span.fromMillis(), span.toMillis(), quantity.none(), new BitSet(), null, INHERITED);
    }

    int minuteOf(long time) {
        return (int) ((time - start) / MINUTE);
    }

    /** The start of the first minute that has data. */
    long dataStart() {
        return start + Math.max(0, counted.nextSetBit(0)) * MINUTE;
    }

    long dataEnd() {
        return start + counted.length() * MINUTE;
    }

    /** The minutes that some finer rows have counted, numbered as its own are. */
    BitSet minutesOf(Collection<Rollup<S>> parts) {
        BitSet minutes = new BitSet();
        for (Rollup<S> part : parts) {
            int offset = minuteOf(part.start);
            for (int from = part.counted.nextSetBit(0); from >= 0; ) {
                int to = part.counted.nextClearBit(from);
                minutes.set(offset + from, offset + to);
                from = part.counted.nextSetBit(to);
            }
        }
        return minutes;
    }

    BitSet minutesOfPoints(Collection<Point> points) {
        BitSet minutes = new BitSet();
        points.forEach(point -> minutes.set(minuteOf(point.time())));
        return minutes;
    }

    boolean countsNoMoreThan(BitSet minutes) {
        BitSet missing = (BitSet) counted.clone();
        missing.andNot(minutes);
        return missing.isEmpty();
    }

    /** Its ledger, brought up to date with any pruning since it was made. Takes the minutes that the tier below still has. */
    Ledger<S> ledgerGiven(Quantity<S> quantity, BitSet stored) {
        Ledger<S> known = ledger != null ? ledger : new Ledger<>(quantity.none(), new BitSet(), total, List.of());
        BitSet open = minutesOfPoints(known.open);
        BitSet accounted = (BitSet) stored.clone();
        accounted.or(open);
        accounted.or(known.prunedMinutes);
        if (countsNoMoreThan(accounted)) {
            return known;
        }
        BitSet pruned = (BitSet) counted.clone();
        pruned.andNot(open);
        return new Ledger<>(known.closed, pruned, known.closed, known.open);
    }

    Rollup<S> revised(S newTotal, BitSet newCounted, Ledger<S> newLedger) {
        boolean needed = !newLedger.open.isEmpty() || !newLedger.prunedMinutes.isEmpty();
        return new Rollup<>(start, end, newTotal, newCounted, needed ? newLedger : null, written);
    }

    Rollup<S> writtenAt(long time) {
        return new Rollup<>(start, end, total, counted, ledger, time);
    }

    boolean saysTheSame(Quantity<S> quantity, Rollup<S> other) {
        return counted.equals(other.counted)
                && Arrays.deepEquals(quantity.columns(total), quantity.columns(other.total));
    }

    Row row(Quantity<S> quantity) {
        @Nullable Object[] summary = quantity.columns(total);
        @Nullable Object[] values = Arrays.copyOf(summary, summary.length + COLUMNS.size());
        int minutes = minuteOf(end);
        values[summary.length] = (long) minutes;
        values[summary.length + 1] = counted.cardinality() == minutes ? null : text(counted);
        values[summary.length + 2] = ledger == null ? null : pack(quantity, ledger);
        values[summary.length + 3] = written == INHERITED ? null : written;
        return Row.of(start, 0, values);
    }

    static <S> Rollup<S> of(Quantity<S> quantity, Row row) {
        int first = row.values().length - COLUMNS.size();
        int minutes = (int) row.integer(first);
        String some = row.text(first + 1);
        BitSet counted = some == null ? new BitSet(minutes) : minutes(some);
        if (some == null) {
            counted.set(0, minutes);
        }
        byte[] ledger = row.bytes(first + 2);
        return new Rollup<>(
                row.time(),
                row.time() + minutes * MINUTE,
                quantity.summary(row),
                counted,
                ledger == null ? null : unpack(quantity, ledger),
                row.integer(first + 3));
    }

    private static String text(BitSet minutes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(minutes.toByteArray());
    }

    private static BitSet minutes(String text) {
        return BitSet.valueOf(Base64.getUrlDecoder().decode(text));
    }

    private static <S> byte[] pack(Quantity<S> quantity, Ledger<S> ledger) {
        Packer out = new Packer();
        out.bytes(ledger.prunedMinutes.toByteArray());
        out.rows(List.of(Row.of(0, 0, quantity.columns(ledger.pruned)), Row.of(0, 0, quantity.columns(ledger.closed))));
        out.rows(ledger.open.stream().flatMap(point -> point.rows().stream()).toList());
        return out.packed();
    }

    private static <S> Ledger<S> unpack(Quantity<S> quantity, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        BitSet pruned = BitSet.valueOf(Packer.bytes(in));
        List<Row> sums = Packer.rows(in);
        return new Ledger<>(
                quantity.summary(sums.get(0)), pruned, quantity.summary(sums.get(1)), Point.group(Packer.rows(in)));
    }
}
