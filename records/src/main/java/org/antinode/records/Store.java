package org.antinode.records;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A database. It only keeps rows and documents: all that is worked out from them is worked out above it, so every store
 * gives the same answers. Times are in milliseconds, ranges leave out their ends, and failures are {@link RecordsException}s.
 */
interface Store extends AutoCloseable {
    /** {@code sqlite} or {@code influxdb}. */
    String name();

    /**
     * Writes durably, each row or document in the place of its earlier self. A store without transactions writes the
     * finer tiers first, so that a roll-up never counts what was not stored.
     */
    void write(Changes changes);

    /** In order of time and ordinal. */
    List<Row> rows(Table table, Series series, long from, long to);

    /** The newest or oldest row of each of a site's series, or of the one with this subject. */
    List<Row> ends(Table table, String site, @Nullable String subject, boolean newest);

    /** The series that may have rows in a table. */
    List<Series> series(Table table);

    void delete(Table table, Series series, long from, long to);

    List<Document> documents(Search search);

    Optional<Document> document(String collection, String site, String id);

    /** A search for each collection of each site, which finds all of its documents. */
    List<Search> collections();

    @Override
    void close();
}
