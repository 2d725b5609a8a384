package org.antinode.records;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.Entry;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.Recommendation;
import org.antinode.contracts.kafka.EventTopic;
import org.antinode.contracts.kafka.Topics;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.dynamics.damper.DamperState;
import org.jspecify.annotations.Nullable;

/** The records of all sites, in one SQLite file. Readers have their own connection, so a long write does not hold them up. */
public final class Records implements AutoCloseable {
    private static final int HISTORY_POINTS = 1000;

    private final Database writing;
    private final Database reading;
    private final EventWriter writer;

    /** Opens the file, which is made or upgraded if need be. */
    public Records(Path file) {
        writing = new Database(file);
        try {
            Schema.upgrade(writing, file);
        } catch (RuntimeException e) {
            writing.close();
            throw e;
        }
        reading = new Database(file);
        writer = new EventWriter(writing);
    }

    /** Stores all of the events durably, or none of them. */
    public void store(List<? extends Event> events) {
        writing.transaction(() -> events.forEach(writer::write));
    }

    /**
     * A sensor's levels for the minutes that overlap a period, in time order.
     *
     * @param rowOf the start of the row that a minute belongs to. Minutes are combined exactly
     */
    public List<LevelRow> levels(String site, String sensor, Period period, UnaryOperator<Instant> rowOf) {
        Map<Instant, LevelRow> rows = new LinkedHashMap<>();
        reading.forEach(
                """
                SELECT levels.* FROM sensors JOIN levels ON levels.sensor = sensors.id
                WHERE site = ? AND sensors.sensor = ? AND time >= ? AND time < ? ORDER BY time
                """,
                Records::minute,
                minute -> {
                    Instant start = rowOf.apply(minute.time());
                    rows.merge(start, minute.at(start), LevelRow::plus);
                },
                site,
                sensor,
                period.from().truncatedTo(ChronoUnit.MINUTES),
                period.to());
        return List.copyOf(rows.values());
    }

    private static LevelRow minute(ResultSet row) throws SQLException {
        Double value = Database.optionalDouble(row, "reading");
        return new LevelRow(
                Database.time(row, "time"),
                new Levels(
                        row.getLong("samples"),
                        row.getDouble("seconds"),
                        row.getDouble("peak"),
                        row.getDouble("squares"),
                        row.getDouble("weighted_squares"),
                        row.getDouble("weighted_fourths"),
                        row.getDouble("mtvv"),
                        row.getDouble("mtvv_exponential")),
                value == null ? null : new Reading(value, row.getDouble("reading_limit")));
    }

    /** The start of a sensor's newest minute. */
    public Optional<Instant> newestMinute(String site, String sensor) {
        return reading.query("""
                        SELECT time FROM sensors JOIN levels ON levels.sensor = sensors.id
                        WHERE site = ? AND sensors.sensor = ? ORDER BY time DESC LIMIT 1
                        """, row -> Database.time(row, "time"), site, sensor).stream()
                .findFirst();
    }

    /** A zone's modes in time order. Over a long period they are those of 1,000 evenly spread analyses. */
    public List<ModeRecord> modes(String site, String zone, Period period) {
        return reading.query(
                """
                SELECT * FROM modes WHERE site = ?1 AND zone = ?2 AND time IN (
                  SELECT max(time) FROM modes WHERE site = ?1 AND zone = ?2 AND time >= ?3 AND time < ?4
                  GROUP BY (time - ?3) / ?5)
                ORDER BY time, ordinal
                """,
                row -> new ModeRecord(
                        Database.time(row, "time"),
                        row.getString("track"),
                        row.getDouble("frequency"),
                        row.getDouble("frequency_sd"),
                        row.getDouble("damping"),
                        row.getDouble("damping_sd"),
                        Database.optionalDouble(row, "temperature")),
                site,
                zone,
                period.from(),
                period.to(),
                slice("modes WHERE site = ? AND zone = ?", site, zone, period));
    }

    /** A damper's diagnoses in time order; over a long period, 1,000 evenly spread ones. */
    public List<DamperRecord> damperHistory(String site, String damper, Period period) {
        // Beside max(), SQLite gives the other columns of the row that has the maximum.
        return reading.query(
                """
                SELECT *, max(time) FROM damper_health WHERE site = ?1 AND damper = ?2 AND time >= ?3 AND time < ?4
                GROUP BY (time - ?3) / ?5 ORDER BY time
                """,
                Records::diagnosis,
                site,
                damper,
                period.from(),
                period.to(),
                slice("damper_health WHERE site = ? AND damper = ?", site, damper, period));
    }

    /** The milliseconds that each point of a history stands for: 1, unless it has too many times to give them all. */
    private long slice(String rows, String site, String subject, Period period) {
        return reading.query(
                        "SELECT count(DISTINCT time), max(time) - min(time) FROM " + rows
                                + " AND time >= ? AND time < ?",
                        row -> row.getLong(1) <= HISTORY_POINTS ? 1 : row.getLong(2) / (HISTORY_POINTS - 2) + 1,
                        site,
                        subject,
                        period.from(),
                        period.to())
                .get(0);
    }

    private static DamperRecord diagnosis(ResultSet row) throws SQLException {
        return new DamperRecord(
                Database.time(row, "time"),
                DamperState.valueOf(row.getString("state")),
                Database.optionalDouble(row, "frequency"),
                Database.optionalDouble(row, "frequency_sd"),
                Database.optionalDouble(row, "damping"),
                Database.optionalDouble(row, "damping_sd"),
                Database.optionalDouble(row, "floor_frequency"),
                Database.optionalDouble(row, "floor_damping"),
                Database.optionalDouble(row, "effective_damping"),
                Database.optionalDouble(row, "effectiveness"),
                Database.optionalDouble(row, "effectiveness_sd"),
                Database.optionalDouble(row, "stroke"));
    }

    /** Alerts that stand, then cleared ones, each newest first. */
    public List<Alert> alerts(String site, AlertFilter filter) {
        Alert.Kind kind = filter.kind();
        Alert.State state = filter.state();
        // Naming the state outright lets SQLite use its index for the question that every open page asks each second.
        String byState = state == null ? "?4 IS NULL" : "state = ?4";
        return reading.query(
                "SELECT event FROM alerts WHERE site = ?1 AND (?2 IS NULL OR zone = ?2) AND (?3 IS NULL OR kind = ?3) AND "
                        + byState + " ORDER BY state = 'CLEARED', raised_at DESC LIMIT ?5",
                row -> Topics.ALERTS.decode(row.getBytes(1)),
                site,
                filter.zone(),
                kind == null ? null : kind.name(),
                state == null ? null : state.name(),
                filter.limit());
    }

    public Optional<Alert> alert(String site, String id) {
        return reading
                .query(
                        "SELECT event FROM alerts WHERE site = ? AND id = ?",
                        row -> Topics.ALERTS.decode(row.getBytes(1)),
                        site,
                        id)
                .stream()
                .findFirst();
    }

    public <T extends Entry> Optional<T> entry(Class<T> type, String site, String id) {
        return reading
                .query(
                        "SELECT event FROM logbook WHERE site = ? AND type = ? AND id = ?",
                        row -> type.cast(Topics.LOGBOOK.decode(row.getBytes(1))),
                        site,
                        Entry.typeOf(type),
                        id)
                .stream()
                .findFirst();
    }

    /** The logbook's entries of one type whose time is in a period, newest first. A null zone does not filter. */
    public <T extends Entry> List<T> entries(
            Class<T> type, String site, @Nullable String zone, Period period, int limit) {
        return reading.query(
                """
                SELECT event FROM logbook
                WHERE site = ?1 AND type = ?2 AND (?3 IS NULL OR zone = ?3) AND time >= ?4 AND time < ?5
                ORDER BY time DESC, id LIMIT ?6
                """,
                row -> type.cast(Topics.LOGBOOK.decode(row.getBytes(1))),
                site,
                Entry.typeOf(type),
                zone,
                period.from(),
                period.to(),
                limit);
    }

    /** Recommendations that await a decision or a measurement, then the rest, each newest first. What is null does not filter. */
    public List<Recommendation> recommendations(
            String site, @Nullable String zone, Recommendation.@Nullable State state, int limit) {
        return reading.query("""
                SELECT event FROM recommendations WHERE site = ?1 AND (?2 IS NULL OR zone = ?2) AND (?3 IS NULL OR state = ?3)
                ORDER BY state NOT IN ('PROPOSED', 'APPLIED'), proposed_at DESC LIMIT ?4
                """, Records::recommendation, site, zone, state == null ? null : state.name(), limit);
    }

    /** A zone's recommendations that await a decision or a measurement. */
    public List<Recommendation> openRecommendations(String site, String zone) {
        return reading.query(
                "SELECT event FROM recommendations WHERE site = ? AND zone = ? AND state IN ('PROPOSED', 'APPLIED')",
                Records::recommendation,
                site,
                zone);
    }

    public Optional<Recommendation> recommendation(String site, String id) {
        return reading
                .query("SELECT event FROM recommendations WHERE site = ? AND id = ?", Records::recommendation, site, id)
                .stream()
                .findFirst();
    }

    private static Recommendation recommendation(ResultSet row) throws SQLException {
        return Topics.RECOMMENDATIONS.decode(row.getBytes(1));
    }

    /** A zone's newest events of one type: one for each sensor, or one for the zone. Levels and alerts are not kept so. */
    public <T extends Event> List<T> latest(EventTopic<T> topic, String site, String zone) {
        return reading.query(
                "SELECT event FROM latest WHERE site = ? AND zone = ? AND kind = ?",
                row -> topic.decode(row.getBytes(1)),
                site,
                zone,
                topic.label());
    }

    @Override
    public void close() {
        reading.close();
        writing.close();
    }
}
