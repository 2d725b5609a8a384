package org.antinode.records;

import org.jspecify.annotations.Nullable;

/**
 * Which of a site's documents are wanted, newest first and then by id. What is null does not filter.
 *
 * @param from with {@code to}, the range of their times
 * @param untilFrom with {@code untilTo}, the range of their ends
 */
record Search(
        String collection,
        String site,
        @Nullable String zone,
        @Nullable String kind,
        @Nullable String state,
        long from,
        long to,
        long untilFrom,
        long untilTo,
        int limit) {
    static Search of(String collection, String site, @Nullable String zone, int limit) {
        // SQLite takes a negative limit for none, and so has this always.
        int most = limit < 0 ? Integer.MAX_VALUE : limit;
        return new Search(collection, site, zone, null, null, 0, Period.ALWAYS.toMillis(), 0, Document.OPEN + 1, most);
    }

    Search being(@Nullable Enum<?> wantedKind, @Nullable Enum<?> wantedState) {
        String kindName = wantedKind == null ? null : wantedKind.name();
        String stateName = wantedState == null ? null : wantedState.name();
        return new Search(collection, site, zone, kindName, stateName, from, to, untilFrom, untilTo, limit);
    }

    Search between(long start, long end) {
        return new Search(collection, site, zone, kind, state, start, end, untilFrom, untilTo, limit);
    }

    Search ending(long start, long end) {
        return new Search(collection, site, zone, kind, state, from, to, start, end, limit);
    }

    Search open() {
        return ending(Document.OPEN, Document.OPEN + 1);
    }

    Search overlapping(Period period) {
        return between(0, period.toMillis()).ending(period.fromMillis(), Document.OPEN + 1);
    }

    Search atMost(int count) {
        return new Search(collection, site, zone, kind, state, from, to, untilFrom, untilTo, count);
    }
}
