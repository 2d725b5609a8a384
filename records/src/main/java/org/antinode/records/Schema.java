package org.antinode.records;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.antinode.contracts.BadInputException;

/** The tables, and the steps that bring an older file up to date. Times are milliseconds since 1970. */
final class Schema {
    /** Step n takes a file from version n to n + 1. A step that has been released is never edited. */
    private static final List<String> STEPS = List.of("""
            CREATE TABLE sensors (id INTEGER PRIMARY KEY, site TEXT NOT NULL, sensor TEXT NOT NULL, UNIQUE (site, sensor));
            CREATE TABLE levels (
              sensor INTEGER NOT NULL, time INTEGER NOT NULL, samples INTEGER NOT NULL, seconds REAL NOT NULL,
              peak REAL, squares REAL, weighted_squares REAL, weighted_fourths REAL, mtvv REAL, mtvv_exponential REAL,
              reading REAL, reading_limit REAL,
              PRIMARY KEY (sensor, time)) WITHOUT ROWID;
            CREATE TABLE modes (
              site TEXT NOT NULL, zone TEXT NOT NULL, time INTEGER NOT NULL, ordinal INTEGER NOT NULL, track TEXT,
              frequency REAL, frequency_sd REAL, damping REAL, damping_sd REAL, temperature REAL,
              PRIMARY KEY (site, zone, time, ordinal)) WITHOUT ROWID;
            CREATE TABLE damper_health (
              site TEXT NOT NULL, damper TEXT NOT NULL, time INTEGER NOT NULL, state TEXT NOT NULL,
              frequency REAL, frequency_sd REAL, damping REAL, damping_sd REAL, floor_frequency REAL, floor_damping REAL,
              effective_damping REAL, effectiveness REAL, effectiveness_sd REAL, stroke REAL,
              PRIMARY KEY (site, damper, time)) WITHOUT ROWID;
            CREATE TABLE alerts (
              id TEXT PRIMARY KEY, site TEXT NOT NULL, zone TEXT NOT NULL, kind TEXT NOT NULL, state TEXT NOT NULL,
              raised_at INTEGER NOT NULL, event BLOB NOT NULL);
            CREATE INDEX alerts_by_time ON alerts (site, raised_at);
            CREATE INDEX alerts_by_state ON alerts (site, state);
            CREATE TABLE recommendations (
              id TEXT PRIMARY KEY, site TEXT NOT NULL, zone TEXT NOT NULL, state TEXT NOT NULL,
              proposed_at INTEGER NOT NULL, event BLOB NOT NULL);
            CREATE INDEX recommendations_by_zone ON recommendations (site, zone, state);
            CREATE TABLE latest (
              site TEXT NOT NULL, zone TEXT NOT NULL, kind TEXT NOT NULL, subject TEXT NOT NULL, event BLOB NOT NULL,
              PRIMARY KEY (site, zone, kind, subject))
            """, """
            CREATE TABLE logbook (
                site TEXT NOT NULL, type TEXT NOT NULL, id TEXT NOT NULL, zone TEXT NOT NULL, time INTEGER NOT NULL,
                event BLOB NOT NULL, PRIMARY KEY (site, type, id));
            CREATE INDEX logbook_by_time ON logbook (site, type, time)
            """);

    private Schema() {}

    static void upgrade(Database database, Path file) {
        int version =
                database.query("PRAGMA user_version", row -> row.getInt(1)).get(0);
        if (version > STEPS.size()) {
            throw new BadInputException(file + " was written by a newer Antinode (version " + version
                    + " of the records; this release reads up to " + STEPS.size() + "). It has not been changed.");
        }
        database.execute("PRAGMA journal_mode = WAL");
        // Kafka's offsets move on once a write returns, so it must by then be on the disk.
        database.execute("PRAGMA synchronous = FULL");
        for (int step = version; step < STEPS.size(); step++) {
            String script = STEPS.get(step) + "; PRAGMA user_version = " + (step + 1);
            database.transaction(
                    () -> Pattern.compile(";").splitAsStream(script).forEach(database::execute));
        }
    }
}
