package org.antinode.records;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows as InfluxDB's points. A site, a zone and a subject are tags, so there are only as many series as things measured. */
final class InfluxRows {
    /**
     * A bit for each column that has a value. Writing a point again cannot take a field away, so this says which of them
     * still count.
     */
    private static final String PRESENT = "present";

    private static final String ORDINAL = "mode";

    private final InfluxLink link;

    InfluxRows(InfluxLink link) {
        this.link = link;
    }

    void write(List<Changes.Change> changes) {
        link.write(changes.stream().map(InfluxRows::line).toList(), TimeUnit.MILLISECONDS);
    }

    private static String line(Changes.Change change) {
        Table table = change.table();
        Row row = change.row();
        StringBuilder line = new StringBuilder(400).append(table.name());
        if (table.numbered()) {
            line.append(',').append(ORDINAL).append('=').append(row.ordinal() + 1);
        }
        line.append(',')
                .append(table.subject())
                .append('=')
                .append(InfluxText.name(change.series().subject()));
        line.append(",site=").append(InfluxText.name(change.series().site()));
        if (!table.subject().equals("zone")) {
            line.append(",zone=").append(InfluxText.name(change.series().zone()));
        }
        line.append(' ');
        long present = 0;
        for (int i = 0; i < row.values().length; i++) {
            Object value = row.values()[i];
            if (value != null) {
                present |= 1L << i;
                line.append(table.columns().get(i).name())
                        .append('=')
                        .append(field(value))
                        .append(',');
            }
        }
        if (SensorMinutes.LEVELS.table(table.tier()).name().equals(table.name())) {
            // Nobody should need a fourth root to draw a chart.
            SensorMinutes.plain(row)
                    .forEach((name, value) ->
                            line.append(name).append('=').append(field(value)).append(','));
        }
        return line.append(PRESENT)
                .append('=')
                .append(present)
                .append("i ")
                .append(row.time())
                .toString();
    }

    private static String field(Object value) {
        if (value instanceof Double number) {
            return NumberOutput.toString(number, true);
        } else if (value instanceof String text) {
            return '"' + InfluxText.name(text) + '"';
        } else if (value instanceof byte[] bytes) {
            return '"' + Base64.getEncoder().encodeToString(bytes) + '"';
        }
        return value + "i";
    }

    List<Row> read(Table table, Series series, long from, long to) {
        List<Row> found =
                rows(table, select(table) + " WHERE " + of(table, series) + " AND " + InfluxText.during(from, to));
        found.sort(Comparator.comparingLong(Row::time)
                .thenComparingInt(Row::ordinal)
                .thenComparingLong(row -> -row.integer(0)));
        List<Row> rows = new ArrayList<>(found.size());
        Row previous = null;
        for (Row row : found) {
            // A sensor that has changed zone has that hour and day under both tags. The one with more samples is the
            // newer.
            if (!row.isErased()
                    && (previous == null || previous.time() != row.time() || previous.ordinal() != row.ordinal())) {
                rows.add(row);
            }
            previous = row;
        }
        return rows;
    }

    List<Row> ends(Table table, String site, @Nullable String subject, boolean newest) {
        String which = subject == null ? InfluxText.is("site", site) : of(table, Series.of(site, subject));
        return rows(
                table,
                select(table) + " WHERE " + which + " GROUP BY * ORDER BY time " + (newest ? "DESC" : "ASC")
                        + " LIMIT 1");
    }

    private static String select(Table table) {
        Stream<String> columns = table.columns().stream().map(Table.Column::name);
        return Stream.of(Stream.of(PRESENT), columns, table.numbered() ? Stream.of(ORDINAL) : Stream.<String>empty())
                .flatMap(names -> names)
                .collect(Collectors.joining("\", \"", "SELECT \"", "\" FROM \"" + table.name() + '"'));
    }

    private static String of(Table table, Series series) {
        return InfluxText.is("site", series.site()) + " AND " + InfluxText.is(table.subject(), series.subject());
    }

    private List<Row> rows(Table table, String statement) {
        List<Row> rows = new ArrayList<>();
        for (InfluxLink.Found found : link.query(statement)) {
            for (List<@Nullable Object> cells : found.rows()) {
                // A point without it was not written by Antinode.
                if (cells.get(1) instanceof Double present) {
                    rows.add(row(table, cells, present.longValue()));
                }
            }
        }
        return rows;
    }

    private static Row row(Table table, List<@Nullable Object> cells, long present) {
        @Nullable Object[] values = new Object[table.columns().size()];
        for (int i = 0; i < values.length; i++) {
            Object cell = cells.get(i + 2);
            if (cell != null && (present >> i & 1) == 1) {
                values[i] = switch (table.columns().get(i).type()) {
                    case INTEGER -> (Object) ((Double) cell).longValue();
                    case REAL -> cell;
                    case TEXT -> InfluxText.unname((String) cell);
                    case BYTES -> Base64.getDecoder().decode((String) cell);
                };
            }
        }
        int ordinal = table.numbered() && cells.get(values.length + 2) instanceof String number
                ? Integer.parseInt(number) - 1
                : 0;
        return new Row(((Double) requireNonNull(cells.get(0))).longValue(), ordinal, values);
    }

    /** Each with the zone of its newest row. */
    List<Series> series(Table table) {
        Map<List<String>, Series> series = new LinkedHashMap<>();
        link.query("SELECT last(\"" + PRESENT + "\") FROM \"" + table.name() + "\" GROUP BY *").stream()
                .sorted(Comparator.comparing(
                        found -> (Double) requireNonNull(found.rows().get(0).get(0))))
                .map(found -> new Series(tag(found, "site"), tag(found, table.subject()), tag(found, "zone")))
                .forEach(each -> series.put(List.of(each.site(), each.subject()), each));
        return List.copyOf(series.values());
    }

    static String tag(InfluxLink.Found found, String key) {
        return InfluxText.unname(found.tags().getOrDefault(key, ""));
    }

    void delete(Table table, Series series, long from, long to) {
        link.query("DELETE FROM \"" + table.name() + "\" WHERE " + of(table, series) + " AND "
                + InfluxText.during(from, to));
    }
}
