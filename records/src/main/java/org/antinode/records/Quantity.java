package org.antinode.records;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something whose history is kept in tiers: how its points are summed up, and how those sums are stored.
 *
 * @param <S> a summary of any number of points
 */
abstract class Quantity<S> {
    private final List<Table> tables;

    /** The first of a summary's columns must be an integer that grows with each point, such as their count. */
    Quantity(String name, String subject, boolean numbered, List<Table.Column> point, List<Table.Column> summary) {
        List<Table.Column> rollup = Table.columns(summary, Rollup.COLUMNS);
        tables = List.of(
                new Table(name, subject, Tier.POINTS, numbered, point),
                new Table(name + "_hours", subject, Tier.HOURS, false, rollup),
                new Table(name + "_days", subject, Tier.DAYS, false, rollup));
    }

    static List<Quantity<?>> all() {
        return List.of(SensorMinutes.LEVELS, ZoneAnalyses.MODES, DamperDiagnoses.HEALTH);
    }

    final Table table(Tier tier) {
        return switch (tier) {
            case POINTS -> tables.get(0);
            case HOURS -> tables.get(1);
            case DAYS -> tables.get(2);
        };
    }

    /** The finest first. */
    final List<Table> tables() {
        return tables;
    }

    abstract S none();

    abstract S summarise(Point point);

    abstract S plus(S earlier, S later);

    abstract @Nullable Object[] columns(S summary);

    /** Reads a row that begins with those columns. */
    abstract S summary(Row row);

    /** Whether a point is to take the place of one for the same time. */
    boolean replaces(Point point, Point stored) {
        return true;
    }

    /** The seconds of data that a point lacks, and that may yet come. */
    double shortfall(Point point) {
        return 0;
    }
}
