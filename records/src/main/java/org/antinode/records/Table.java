package org.antinode.records;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table in SQLite, or a measurement in InfluxDB, whose rows belong to a {@link Series} and a time.
 *
 * @param subject what its series are of: {@code sensor}, {@code zone} or {@code damper}
 * @param numbered whether one time can have several rows, told apart by their ordinals
 */
record Table(String name, String subject, Tier tier, boolean numbered, List<Column> columns) {
    enum Content {
        INTEGER,
        REAL,
        TEXT,
        BYTES
    }

    record Column(String name, Content type) {
        static List<Column> of(Content type, String... names) {
            return Stream.of(names).map(name -> new Column(name, type)).toList();
        }
    }

    @SafeVarargs
    static List<Column> columns(List<Column>... groups) {
        List<Column> all = new ArrayList<>();
        for (List<Column> group : groups) {
            all.addAll(group);
        }
        return List.copyOf(all);
    }
}
