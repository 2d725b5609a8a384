package org.antinode.records;

import java.util.List;
import java.util.Optional;
import org.antinode.contracts.BadInputException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The records in InfluxDB. docs/records.md gives the schema. */
final class InfluxStore implements Store {
    private static final Logger LOG = LoggerFactory.getLogger(InfluxStore.class);

    private final InfluxLink link;
    private final InfluxRows rows;
    private final InfluxDocuments documents;
    private final InfluxAnswers answers;

    /** The server need not be up. If it is, it must accept the credentials and have a schema that this release knows. */
    InfluxStore(InfluxAddress address) {
        this(new InfluxLink(address, true));
    }

    InfluxStore(InfluxLink link) {
        this.link = link;
        try {
            link.greet().ifPresent(LOG::warn);
        } catch (BadInputException e) {
            link.close();
            throw e;
        }
        rows = new InfluxRows(link);
        documents = new InfluxDocuments(link);
        answers = new InfluxAnswers(link);
    }

    @Override
    public String name() {
        return "influxdb";
    }

    @Override
    public void write(Changes changes) {
        for (Tier tier : Tier.values()) {
            rows.write(changes.rows(tier));
        }
        if (!changes.documents().isEmpty()) {
            answers.change(changes.documents(), () -> documents.write(changes.documents()));
        }
    }

    @Override
    public List<Row> rows(Table table, Series series, long from, long to) {
        return rows.read(table, series, from, to);
    }

    @Override
    public List<Row> ends(Table table, String site, @Nullable String subject, boolean newest) {
        return rows.ends(table, site, subject, newest);
    }

    @Override
    public List<Series> series(Table table) {
        return rows.series(table);
    }

    @Override
    public void delete(Table table, Series series, long from, long to) {
        rows.delete(table, series, from, to);
    }

    @Override
    public List<Document> documents(Search search) {
        return answers.get(
                new InfluxAnswers.Shelf(search.collection(), search.site()), search, () -> documents.find(search));
    }

    @Override
    public Optional<Document> document(String collection, String site, String id) {
        return answers
                .get(
                        new InfluxAnswers.Shelf(collection, site),
                        id,
                        () -> documents.find(collection, site, id).stream().toList())
                .stream()
                .findFirst();
    }

    @Override
    public List<Search> collections() {
        return answers.revisions().keySet().stream()
                .map(shelf -> Search.of(shelf.collection(), shelf.site(), null, Integer.MAX_VALUE))
                .toList();
    }

    @Override
    public void close() {
        link.close();
    }
}
