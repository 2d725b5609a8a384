package org.antinode.ingest.recording;

import java.nio.file.Path;
import java.util.List;

/** The rows of files that follow one another, read on demand. Only the latest are kept, in a ring. */
final class Rows implements AutoCloseable {
    private final List<Path> files;
    private final ReadOptions options;
    private final Findings findings;
    private final Plan plan;
    private final double[] stamps;
    private final double[][] values;

    private Table table;
    private int file;
    private int[] order;
    private long bytesBefore;
    private long count;
    private boolean ended;
    private double origin = Double.NaN;
    private double shift;
    private boolean joining;

    /** Keeps as many rows as a budget of values allows, within bounds. */
    Rows(List<Path> files, int budget, ReadOptions options, Findings findings) {
        this.files = files;
        this.options = options;
        this.findings = findings;
        table = Table.open(files.get(0), options, findings);
        plan = table.plan();
        order = order();
        int capacity = Math.max(1 << 13, Math.min(1 << 17, Integer.highestOneBit(budget / (order.length + 4))));
        stamps = new double[capacity];
        values = new double[order.length][capacity];
    }

    /** That of the first file. */
    Plan plan() {
        return plan;
    }

    /** A power of two. */
    int capacity() {
        return stamps.length;
    }

    /** Reads as far as this row, if there is one. */
    boolean has(long row) {
        while (row >= count && !ended) {
            read();
        }
        return row < count;
    }

    long count() {
        return count;
    }

    /** The first row's own stamp, in seconds. */
    double origin() {
        return origin;
    }

    /** Seconds after the first row, or NaN. */
    double stamp(long row) {
        return stamps[place(row)];
    }

    double value(int channel, long row) {
        return values[channel][place(row)];
    }

    int channels() {
        return values.length;
    }

    /** Where a row is in this ring, or in another of the same capacity. */
    int place(long row) {
        return (int) row & (stamps.length - 1);
    }

    long bytesRead() {
        return bytesBefore + table.source().bytesRead();
    }

    @Override
    public void close() {
        table.close();
    }

    private void read() {
        if (!table.next()) {
            nextFile();
            return;
        }
        Timing timing = table.plan().timing();
        if (count == 0) {
            origin = table.stamp();
        } else if (joining) {
            shift = timing.stamps() == null ? stamp(count - 1) + 1 / timing.rate() - (table.stamp() - origin) : 0;
        }
        joining = false;
        int place = place(count);
        stamps[place] = table.stamp() - origin + shift;
        for (int c = 0; c < order.length; c++) {
            values[c][place] = table.value(order[c]);
        }
        count++;
    }

    private void nextFile() {
        table.close();
        ended = file + 1 == files.size();
        if (!ended) {
            bytesBefore += table.source().bytesRead();
            table = Table.open(files.get(++file), options, findings);
            order = order();
            joining = true;
        }
    }

    /** Where each of the first file's channels is in the present one. */
    private int[] order() {
        List<String> ids =
                table.plan().channels().stream().map(Arrangement::key).toList();
        int[] places = plan.channels().stream()
                .map(Arrangement::key)
                .mapToInt(ids::indexOf)
                .toArray();
        for (int place : places) {
            if (place < 0) {
                throw table.source().refusal("its columns changed while the recording was being read");
            }
        }
        return places;
    }
}
