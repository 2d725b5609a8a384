package org.antinode.records;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The records in one SQLite file. Writes, histories and documents each have a connection, so none holds another up. */
final class SqliteStore implements Store {
    private static final long SHORT_PERIOD = Duration.ofDays(400).toMillis();
    private static final String SERIES = "(SELECT id FROM series WHERE kind = ? AND site = ? AND subject = ?)";
    private static final String DOCUMENT =
            "SELECT collection, site, zone, id, time, until, kind, state, event FROM documents";

    private final Database writing;
    private final Database histories;
    private final Database documents;

    /** Opens the file, which is made or upgraded if need be. */
    SqliteStore(Path file) {
        writing = new Database(file);
        try {
            Schema.upgrade(writing, file);
        } catch (RuntimeException e) {
            writing.close();
            throw e;
        }
        histories = new Database(file);
        documents = new Database(file);
    }

    @Override
    public String name() {
        return "sqlite";
    }

    @Override
    public void write(Changes changes) {
        writing.transaction(() -> {
            for (Tier tier : Tier.values()) {
                writeRows(changes.rows(tier));
            }
            for (Document each : changes.documents()) {
                writing.update(
                        """
                        INSERT INTO documents VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
                          zone = ?3, time = ?5, until = ?6, kind = ?7, state = ?8, event = ?9
                        """,
                        each.collection(),
                        each.site(),
                        each.zone(),
                        each.id(),
                        each.time(),
                        each.until(),
                        each.kind(),
                        each.state(),
                        each.event());
            }
        });
    }

    private void writeRows(List<Changes.Change> changes) {
        for (int first = 0, next = 0; first < changes.size(); first = next) {
            Table table = changes.get(first).table();
            Series series = changes.get(first).series();
            long id = idOf(table, series);
            int keys = table.numbered() ? 3 : 2;
            List<@Nullable Object[]> batch = new ArrayList<>();
            for (; next < changes.size() && belongs(changes.get(next), table, series); next++) {
                Row row = changes.get(next).row();
                if (row.isErased()) {
                    writing.update(
                            "DELETE FROM " + table.name() + " WHERE series = ? AND time = ? AND ordinal = ?",
                            id,
                            row.time(),
                            row.ordinal());
                } else {
                    @Nullable
                    Object[] values =
                            Arrays.copyOf(new Object[] {id, row.time(), row.ordinal()}, keys + row.values().length);
                    System.arraycopy(row.values(), 0, values, keys, row.values().length);
                    batch.add(values);
                }
            }
            writing.updateAll(
                    "INSERT OR REPLACE INTO " + table.name() + " VALUES (?"
                            + ", ?".repeat(keys + table.columns().size() - 1) + ")",
                    batch);
        }
    }

    private static boolean belongs(Changes.Change change, Table table, Series series) {
        return change.table().name().equals(table.name()) && change.series().equals(series);
    }

    private long idOf(Table table, Series series) {
        List<Long> known = writing.query(
                "SELECT id FROM series WHERE kind = ? AND site = ? AND subject = ? AND ?4 IN (zone, '')",
                row -> row.getLong(1),
                table.subject(),
                series.site(),
                series.subject(),
                series.zone());
        if (!known.isEmpty()) {
            return known.get(0);
        }
        writing.update(
                "INSERT INTO series (kind, site, subject, zone) VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET zone = ?4",
                table.subject(),
                series.site(),
                series.subject(),
                series.zone());
        return idOf(table, series);
    }

    @Override
    public List<Row> rows(Table table, Series series, long from, long to) {
        return histories.query(
                "SELECT * FROM " + table.name() + " WHERE series = " + SERIES
                        + " AND time >= ? AND time < ? ORDER BY time" + (table.numbered() ? ", ordinal" : ""),
                result -> row(table, result),
                table.subject(),
                series.site(),
                series.subject(),
                from,
                to);
    }

    @Override
    public List<Row> ends(Table table, String site, @Nullable String subject, boolean newest) {
        return histories.query(
                """
                SELECT found.* FROM series CROSS JOIN %1$s found ON found.series = series.id
                  AND found.time = (SELECT %2$s(time) FROM %1$s WHERE %1$s.series = series.id)
                WHERE kind = ?1 AND site = ?2 AND (?3 IS NULL OR subject = ?3)
                """.formatted(table.name(), newest ? "max" : "min"),
                result -> row(table, result),
                table.subject(),
                site,
                subject);
    }

    private static Row row(Table table, ResultSet result) throws SQLException {
        int first = table.numbered() ? 4 : 3;
        @Nullable Object[] values = new Object[table.columns().size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (table.columns().get(i).type()) {
                case INTEGER -> {
                    long number = result.getLong(first + i);
                    yield number == 0 && result.wasNull() ? null : (Object) number;
                }
                case REAL -> {
                    double number = result.getDouble(first + i);
                    yield result.wasNull() ? null : (Object) number;
                }
                case TEXT -> result.getString(first + i);
                case BYTES -> result.getBytes(first + i);
            };
        }
        return Row.of(result.getLong(2), table.numbered() ? result.getInt(3) : 0, values);
    }

    @Override
    public List<Series> series(Table table) {
        return histories.query(
                "SELECT site, subject, zone FROM series WHERE kind = ? ORDER BY site, subject",
                SqliteStore::series,
                table.subject());
    }

    private static Series series(ResultSet row) throws SQLException {
        return new Series(row.getString(1), row.getString(2), row.getString(3));
    }

    /** The series of an upgraded file whose hours and days have yet to be made. */
    List<Series> unrolled(Table table) {
        return histories.query(
                "SELECT site, subject, zone FROM series WHERE kind = ? AND unrolled",
                SqliteStore::series,
                table.subject());
    }

    void rolled(Table table, Series series) {
        writing.update(
                "UPDATE series SET unrolled = 0 WHERE id = " + SERIES,
                table.subject(),
                series.site(),
                series.subject());
    }

    @Override
    public void delete(Table table, Series series, long from, long to) {
        writing.update(
                "DELETE FROM " + table.name() + " WHERE series = " + SERIES + " AND time >= ? AND time < ?",
                table.subject(),
                series.site(),
                series.subject(),
                from,
                to);
    }

    @Override
    public List<Document> documents(Search search) {
        // Every open page asks each second what still stands, which must not mean reading all that ever did.
        // Nor must a short period. Over a long one the limit is soon reached, in the order of the other index.
        boolean byEnd = search.untilFrom() > 0 && search.to() - search.untilFrom() < SHORT_PERIOD;
        String index = byEnd ? "documents_by_end" : "documents_by_time";
        return documents.query(
                DOCUMENT + " INDEXED BY " + index + """
                 WHERE site = ?1 AND collection = ?2 AND (?3 IS NULL OR zone = ?3) AND (?4 IS NULL OR kind = ?4)
                  AND (?5 IS NULL OR state = ?5) AND time >= ?6 AND time < ?7 AND until >= ?8 AND until < ?9
                ORDER BY time DESC, id LIMIT ?10
                """,
                SqliteStore::document,
                search.site(),
                search.collection(),
                search.zone(),
                search.kind(),
                search.state(),
                search.from(),
                search.to(),
                search.untilFrom(),
                search.untilTo(),
                search.limit());
    }

    @Override
    public Optional<Document> document(String collection, String site, String id) {
        return documents
                .query(
                        DOCUMENT + " WHERE site = ? AND collection = ? AND id = ?",
                        SqliteStore::document,
                        site,
                        collection,
                        id)
                .stream()
                .findFirst();
    }

    private static Document document(ResultSet row) throws SQLException {
        return new Document(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getLong(5),
                row.getLong(6),
                row.getString(7),
                row.getString(8),
                row.getBytes(9));
    }

    @Override
    public List<Search> collections() {
        return documents.query(
                "SELECT DISTINCT site, collection FROM documents ORDER BY site, collection",
                row -> Search.of(row.getString(2), row.getString(1), null, Integer.MAX_VALUE));
    }

    @Override
    public void close() {
        documents.close();
        histories.close();
        writing.close();
    }
}
