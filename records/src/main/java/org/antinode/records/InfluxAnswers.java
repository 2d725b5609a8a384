package org.antinode.records;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Remembers what was found in each collection until it changes, for open pages ask the same questions every second. Each
 * write leaves a new revision in the database, so a change made by another process is seen within half a second.
 */
final class InfluxAnswers {
    private static final long FRESH_NANOS = Duration.ofMillis(500).toNanos();
    private static final long MOST_BYTES = 32 << 20;
    private static final int OVERHEAD_BYTES = 500;

    private final InfluxLink link;
    private final Map<Shelf, Map<Object, List<Document>>> answers = new HashMap<>();
    private Map<Shelf, Object> revisions = Map.of();
    private long checked = System.nanoTime() - FRESH_NANOS;
    private long bytes;

    record Shelf(String collection, String site) {}

    InfluxAnswers(InfluxLink link) {
        this.link = link;
    }

    /** Takes a key that stands for the question. */
    List<Document> get(Shelf shelf, Object question, Supplier<List<Document>> ask) {
        refresh();
        Map<Object, List<Document>> known;
        synchronized (this) {
            known = answers.computeIfAbsent(shelf, key -> new HashMap<>());
            List<Document> answer = known.get(question);
            if (answer != null) {
                return answer;
            }
        }
        List<Document> answer = ask.get();
        synchronized (this) {
            // If the collection has changed meanwhile, this map has been dropped, and the answer goes with it.
            known.put(question, answer);
            bytes += OVERHEAD_BYTES
                    + answer.stream()
                            .mapToLong(document -> document.event().length + OVERHEAD_BYTES)
                            .sum();
            if (bytes > MOST_BYTES) {
                answers.clear();
                bytes = 0;
            }
        }
        return answer;
    }

    private void refresh() {
        long now = System.nanoTime();
        synchronized (this) {
            if (now - checked < FRESH_NANOS) {
                return;
            }
        }
        Map<Shelf, Object> current = revisions();
        synchronized (this) {
            answers.keySet().removeIf(shelf -> !Objects.equals(current.get(shelf), revisions.get(shelf)));
            revisions = current;
            checked = now;
        }
    }

    /** That of every collection that has been written to. */
    Map<Shelf, Object> revisions() {
        Map<Shelf, Object> current = new HashMap<>();
        for (InfluxLink.Found found : link.query("SELECT \"revision\" FROM \"revisions\" GROUP BY *")) {
            Shelf shelf = new Shelf(InfluxRows.tag(found, "collection"), InfluxRows.tag(found, "site"));
            current.put(shelf, requireNonNull(found.rows().get(0).get(1)));
        }
        return current;
    }

    /** Runs a write of some documents, and then tells every process of it. */
    void change(Collection<Document> documents, Runnable write) {
        Set<Shelf> shelves = documents.stream()
                .map(document -> new Shelf(document.collection(), document.site()))
                .collect(Collectors.toSet());
        try {
            write.run();
            link.write(
                    shelves.stream()
                            .map(shelf -> "revisions,collection=" + InfluxText.name(shelf.collection) + ",site="
                                    + InfluxText.name(shelf.site) + " revision=\"" + UUID.randomUUID() + "\" 0")
                            .toList(),
                    TimeUnit.MILLISECONDS);
        } finally {
            synchronized (this) {
                answers.keySet().removeAll(shelves);
            }
        }
    }
}
