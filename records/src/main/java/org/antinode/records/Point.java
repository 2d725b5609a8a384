package org.antinode.records;

import java.util.ArrayList;
import java.util.List;

/** All of a series' rows for one time: a minute's levels, a diagnosis, or the modes of one analysis. */
record Point(long time, List<Row> rows) {
    static Point of(Row row) {
        return new Point(row.time(), List.of(row));
    }

    /** Groups rows that are in time order. */
    static List<Point> group(List<Row> rows) {
        List<Point> points = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= rows.size(); i++) {
            if (i == rows.size() || rows.get(i).time() != rows.get(first).time()) {
                points.add(new Point(rows.get(first).time(), List.copyOf(rows.subList(first, i))));
                first = i;
            }
        }
        return points;
    }

    Row only() {
        return rows.get(0);
    }
}
