package org.antinode.records;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.antinode.contracts.Json;

/**
 * Deletes what has been kept long enough. Age counts from a day's end or from when it last changed, whichever is later, so
 * an old recording that is replayed today keeps its minutes as long as today's do.
 */
final class Pruner {
    private static final String SETTINGS = "settings";
    private static final String RETENTION = "retention";

    /** The most that one delete covers, so that live data never waits long. */
    private static final long LONGEST_RUN = Duration.ofDays(30).toMillis();

    private final Store store;
    private final Writer writer;
    private final Clock clock;

    Pruner(Store store, Writer writer, Clock clock) {
        this.store = store;
        this.writer = writer;
        this.clock = clock;
    }

    /** Stores new choices with the records, so that an option forgotten at one start does not cost years of data. */
    Retention settle(Retention chosen) {
        Retention earlier = store.document(SETTINGS, "", RETENTION)
                .map(document -> Json.read(document.event(), Retention.class))
                .orElse(Retention.UNCHOSEN);
        Retention retention = chosen.after(earlier);
        if (!retention.equals(earlier)) {
            Changes changes = new Changes();
            changes.add(new Document(SETTINGS, "", "", RETENTION, 0, 0, "", "", Json.bytes(retention)));
            store.write(changes);
        }
        return retention;
    }

    /** Stops early if the thread is interrupted. */
    void prune(Retention retention) {
        for (Quantity<?> quantity : Quantity.all()) {
            // Finer tiers go first: a query finds them through the coarser ones.
            for (Tier tier : Tier.values()) {
                if (retention.of(quantity, tier, false).compareTo(Retention.FOR_GOOD) < 0) {
                    store.series(quantity.table(Tier.DAYS)).forEach(series -> prune(retention, quantity, tier, series));
                }
            }
        }
    }

    private void prune(Retention retention, Quantity<?> quantity, Tier tier, Series series) {
        Table table = quantity.table(tier);
        long now = clock.millis();
        long newest = now - retention.of(quantity, tier, false).toMillis();
        long oldest = store.ends(table, series.site(), series.subject(), false).stream()
                .mapToLong(Row::time)
                .min()
                .orElse(newest);
        if (oldest >= newest) {
            return;
        }
        Predicate<Rollup<?>> due = day -> Math.max(day.end(), day.written())
                        + retention
                                .of(quantity, tier, day.written() == Rollup.INHERITED)
                                .toMillis()
                <= now;
        for (Period run : runs(quantity, series, Math.max(0, oldest - Rollup.LONGEST), newest, due)) {
            if (!Thread.currentThread().isInterrupted()
                    && !store.rows(table, series, run.fromMillis(), run.toMillis())
                            .isEmpty()) {
                // Late data may have come since the run was found.
                writer.alone(() -> runs(quantity, series, run.fromMillis(), run.toMillis(), due)
                        .forEach(still -> store.delete(table, series, still.fromMillis(), still.toMillis())));
            }
        }
    }

    /** The stretches of days that are due, with no other day among them. */
    private List<Period> runs(Quantity<?> quantity, Series series, long from, long to, Predicate<Rollup<?>> due) {
        List<Period> runs = new ArrayList<>();
        boolean open = false;
        for (Row row : store.rows(quantity.table(Tier.DAYS), series, from, to)) {
            Rollup<?> day = Rollup.of(quantity, row);
            boolean goes = due.test(day);
            if (goes) {
                boolean joins = open && day.end() - runs.get(runs.size() - 1).fromMillis() <= LONGEST_RUN;
                runs.add(Period.ofMillis(joins ? runs.remove(runs.size() - 1).fromMillis() : day.start(), day.end()));
            }
            open = goes;
        }
        return runs;
    }
}
