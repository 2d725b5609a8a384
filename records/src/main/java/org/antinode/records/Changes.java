package org.antinode.records;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is to be written together. */
final class Changes {
    private final Map<Tier, List<Change>> rows = new EnumMap<>(Tier.class);
    private final Map<List<String>, Document> documents = new LinkedHashMap<>();

    record Change(Table table, Series series, Row row) {}

    void add(Table table, Series series, Row row) {
        rows.computeIfAbsent(table.tier(), tier -> new ArrayList<>()).add(new Change(table, series, row));
    }

    /** It takes the place of an earlier one with its id. */
    void add(Document document) {
        documents.put(List.of(document.collection(), document.site(), document.id()), document);
    }

    List<Change> rows(Tier tier) {
        return rows.getOrDefault(tier, List.of());
    }

    void discard(Tier tier) {
        rows.remove(tier);
    }

    Collection<Document> documents() {
        return documents.values();
    }

    boolean isEmpty() {
        return rows.isEmpty() && documents.isEmpty();
    }
}
