package org.antinode.records;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the hours and days of a file from before there were any. If it is interrupted, it carries on at the next start. */
final class Upgrade {
    private static final Logger LOG = LoggerFactory.getLogger(Upgrade.class);
    private static final long STRIDE = Duration.ofDays(30).toMillis();

    private Upgrade() {}

    static void rollUp(SqliteStore store, Function<String, ZoneId> zones) {
        if (!store.unrolled(SensorMinutes.LEVELS.table(Tier.POINTS)).isEmpty()) {
            LOG.info(
                    "The minutes stored so far stay for good, unless --keep-minutes is given. It also sets how long new ones stay.");
        }
        for (Quantity<?> quantity : Quantity.all()) {
            Table table = quantity.table(Tier.POINTS);
            for (Series series : store.unrolled(table)) {
                LOG.info(
                        "Upgrading the records: rolling up the {} of {}/{}",
                        table.name(),
                        series.site(),
                        series.subject());
                rollUp(store, quantity, series, zones.apply(series.site()));
                store.rolled(table, series);
            }
        }
    }

    private static void rollUp(Store store, Quantity<?> quantity, Series series, ZoneId zone) {
        Table table = quantity.table(Tier.POINTS);
        List<Row> oldest = store.ends(table, series.site(), series.subject(), false);
        if (oldest.isEmpty()) {
            return;
        }
        long newest =
                store.ends(table, series.site(), series.subject(), true).get(0).time();
        long end = Math.min(newest + 1, Period.ALWAYS.toMillis());
        Roller<?> roller = new Roller<>(store, quantity);
        for (long from = Math.max(0, oldest.get(0).time()); from < end; from += STRIDE) {
            Changes changes = new Changes();
            roller.add(
                    new Roller.Job(series, zone, Rollup.INHERITED, changes),
                    Point.group(store.rows(table, series, from, Math.min(end, from + STRIDE))));
            changes.discard(Tier.POINTS);
            if (!changes.isEmpty()) {
                store.write(changes);
            }
        }
    }
}
