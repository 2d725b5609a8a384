package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.antinode.contracts.event.LevelRow;
import org.antinode.dynamics.signal.Stateful;

/** The newest totals of minutes that have yet to be published. Each would only be replaced a second later. */
final class HeldMinutes implements Stateful {
    private static final int MOST_HELD = 2;

    private final NavigableMap<Instant, LevelRow> rows = new TreeMap<>();

    /** Takes new totals, and returns all that are held if they are due or too many. */
    List<LevelRow> pass(List<LevelRow> totals, boolean due) {
        totals.forEach(row -> rows.put(row.time(), row));
        if (!due && rows.size() <= MOST_HELD) {
            return List.of();
        }
        List<LevelRow> released = List.copyOf(rows.values());
        rows.clear();
        return released;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(rows.size());
        for (LevelRow row : rows.values()) {
            OpenRows.write(out, row);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            LevelRow row = OpenRows.read(in);
            rows.put(row.time(), row);
        }
    }
}
