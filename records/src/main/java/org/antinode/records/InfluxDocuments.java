package org.antinode.records;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antinode.contracts.Json;
import org.antinode.contracts.Nanos;
import org.jspecify.annotations.Nullable;

/**
 * Documents as InfluxDB's points, in a measurement for each collection. An id as a tag would make a series of every
 * document. So it is a field, and documents of the same millisecond are told apart by their nanoseconds.
 */
final class InfluxDocuments {
    private static final int NANOS = 1_000_000;
    private static final int MOST_PLACES = 20_000;

    /** At three bytes a character, this fits the 64 KB that InfluxDB documents for a string. */
    private static final int PART = 21_000;

    private static final Comparator<Document> NEWEST_FIRST =
            Comparator.comparingLong(Document::time).reversed().thenComparing(Document::id);

    private final InfluxLink link;

    /** The times, in nanoseconds, of documents that have been written lately. */
    private final Map<List<String>, Long> places = new HashMap<>();

    InfluxDocuments(InfluxLink link) {
        this.link = link;
    }

    synchronized void write(Collection<Document> documents) {
        if (places.size() > MOST_PLACES) {
            places.clear();
        }
        try {
            documents.stream()
                    .filter(document -> !places.containsKey(key(document)))
                    .collect(Collectors.groupingBy(document -> List.of(document.collection(), document.site())))
                    .values()
                    .forEach(this::place);
            link.write(documents.stream().map(this::line).toList(), TimeUnit.NANOSECONDS);
        } catch (RecordsException e) {
            places.clear();
            throw e;
        }
    }

    private static List<String> key(Document document) {
        return List.of(document.collection(), document.site(), document.id(), Long.toString(document.time()));
    }

    /** Gives each of a collection's documents the place that it has, or else the first free one from its id's hash. */
    private void place(List<Document> documents) {
        LongSummaryStatistics times =
                documents.stream().mapToLong(Document::time).summaryStatistics();
        Map<String, Long> known = new HashMap<>();
        Set<Long> taken = new HashSet<>();
        Document any = documents.get(0);
        for (Map<String, Object> point : points("SELECT \"id\"" + from(any.collection(), any.site()) + " AND "
                + InfluxText.during(times.getMin(), times.getMax() + 1))) {
            known.put(name(point, "id"), nanos(point));
            taken.add(nanos(point));
        }
        for (Document document : documents) {
            Long place = known.get(document.id());
            for (long guess = document.id().hashCode(); place == null || place / NANOS != document.time(); guess++) {
                long free = document.time() * NANOS + Math.floorMod(guess, NANOS);
                place = taken.add(free) ? free : null;
            }
            places.put(key(document), place);
        }
    }

    private String line(Document document) {
        String event = new String(document.event(), StandardCharsets.UTF_8);
        StringBuilder line = new StringBuilder(event.length() + 300)
                .append(document.collection())
                .append(",site=" + InfluxText.name(document.site()) + ",zone=" + InfluxText.name(document.zone()))
                .append(" id=\"" + InfluxText.name(document.id()) + "\",until=" + document.until() + "i");
        if (!document.state().isEmpty()) {
            // For Grafana's annotations.
            String summary =
                    Json.read(document.event(), JsonNode.class).path("summary").asText();
            line.append(",kind=\"" + InfluxText.name(document.kind()) + "\",state=\""
                            + InfluxText.name(document.state()))
                    .append("\",summary=" + InfluxText.quoted(summary.substring(0, endOfPart(summary, 0))));
        }
        int parts = 0;
        for (int start = 0; start < event.length(); start = endOfPart(event, start)) {
            line.append("," + part(parts++) + "=")
                    .append(InfluxText.quoted(event.substring(start, endOfPart(event, start))));
        }
        return line.append(",parts=" + parts + "i " + places.get(key(document))).toString();
    }

    private static int endOfPart(String text, int start) {
        int end = Math.min(text.length(), start + PART);
        return end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end;
    }

    private static String part(int index) {
        return index == 0 ? "event" : "event_" + index;
    }

    List<Document> find(Search search) {
        if (search.limit() == 0 || search.from() >= search.to()) {
            return List.of();
        }
        List<Document> found = new ArrayList<>(select(search, " ORDER BY time DESC LIMIT " + search.limit()));
        if (found.size() == search.limit()) {
            // The limit may have cut through a millisecond, whose documents the database does not order by id.
            long last = found.get(found.size() - 1).time();
            found.removeIf(document -> document.time() == last);
            found.addAll(select(search.between(last, last + 1), ""));
        }
        return found.stream().sorted(NEWEST_FIRST).limit(search.limit()).toList();
    }

    private List<Document> select(Search search, String ending) {
        StringJoiner statement = new StringJoiner(" AND ", "", ending)
                .add("SELECT *" + from(search.collection(), search.site()))
                .add(InfluxText.during(search.from(), search.to()));
        if (search.untilFrom() > 0 || search.untilTo() <= Document.OPEN) {
            statement.add("\"until\" >= " + search.untilFrom() + " AND \"until\" < " + search.untilTo());
        }
        BiConsumer<String, @Nullable String> filter = (key, value) -> {
            if (value != null) {
                statement.add(InfluxText.is(key, value));
            }
        };
        filter.accept("zone", search.zone());
        filter.accept("kind", search.kind());
        filter.accept("state", search.state());
        return documents(search.collection(), statement.toString());
    }

    /** Finds its time first. Asked for both at once, the database would read every document's body. */
    Optional<Document> find(String collection, String site, String id) {
        if (id.length() > 1000) {
            return Optional.empty();
        }
        String which = from(collection, site) + " AND " + InfluxText.is("id", id);
        return points("SELECT \"id\"" + which).stream()
                .flatMap(point -> documents(collection, "SELECT *" + which + " AND time = " + nanos(point)).stream())
                .reduce((earlier, later) -> later);
    }

    private static String from(String collection, String site) {
        return " FROM \"" + collection + "\" WHERE " + InfluxText.is("site", site);
    }

    private List<Document> documents(String collection, String statement) {
        return points(statement).stream()
                .filter(point -> point.containsKey("parts"))
                .map(point -> new Document(
                        collection,
                        name(point, "site"),
                        name(point, "zone"),
                        name(point, "id"),
                        nanos(point) / NANOS,
                        integer(point, "until"),
                        name(point, "kind"),
                        name(point, "state"),
                        IntStream.range(0, (int) integer(point, "parts"))
                                .mapToObj(index -> (String) requireNonNull(point.get(part(index))))
                                .collect(Collectors.joining())
                                .getBytes(StandardCharsets.UTF_8)))
                .toList();
    }

    private List<Map<String, Object>> points(String statement) {
        List<Map<String, Object>> points = new ArrayList<>();
        for (InfluxLink.Found found : link.queryExactly(statement)) {
            for (List<@Nullable Object> cells : found.rows()) {
                Map<String, Object> point = new HashMap<>();
                for (int i = 0; i < cells.size(); i++) {
                    Object cell = cells.get(i);
                    if (cell != null) {
                        point.put(found.columns().get(i), cell);
                    }
                }
                points.add(point);
            }
        }
        return points;
    }

    private static String name(Map<String, Object> point, String key) {
        return InfluxText.unname((String) point.getOrDefault(key, ""));
    }

    private static long integer(Map<String, Object> point, String key) {
        return ((Double) requireNonNull(point.get(key))).longValue();
    }

    private static long nanos(Map<String, Object> point) {
        return Nanos.of(Instant.parse((String) requireNonNull(point.get("time"))));
    }
}
