package org.antinode.records;

import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.event.DamperWork;
import org.antinode.contracts.event.Entry;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.Recommendation;
import org.antinode.contracts.event.SensorLevels;
import org.antinode.contracts.event.SensorSpectrum;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.event.ZoneModes;
import org.antinode.contracts.kafka.EventTopic;
import org.antinode.contracts.kafka.Topics;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.modal.Mode;

/** Writes events to their tables. */
final class EventWriter {
    private final Database database;

    EventWriter(Database database) {
        this.database = database;
    }

    void write(Event event) {
        if (event instanceof SensorLevels levels) {
            writeMinutes(levels);
        } else if (event instanceof SensorStatus status) {
            keepLatest(status, status.sensor());
        } else if (event instanceof SensorSpectrum spectrum) {
            keepLatest(spectrum, spectrum.sensor());
        } else if (event instanceof ZoneModes modes) {
            keepLatest(modes, "");
            writeModes(modes);
        } else if (event instanceof DamperHealth health) {
            keepLatest(health, "");
            health.dampers().forEach(verdict -> writeVerdict(health.site(), verdict));
        } else if (event instanceof DamperWork work) {
            keepLatest(work, "");
        } else if (event instanceof Recommendation advice) {
            database.update(
                    "INSERT OR REPLACE INTO recommendations VALUES (?, ?, ?, ?, ?, ?)",
                    advice.id(),
                    advice.site(),
                    advice.zone(),
                    advice.state().name(),
                    advice.proposedAt(),
                    Topics.RECOMMENDATIONS.encode(advice));
        } else if (event instanceof Entry entry) {
            database.update(
                    "INSERT OR REPLACE INTO logbook VALUES (?, ?, ?, ?, ?, ?)",
                    entry.site(),
                    entry.type(),
                    entry.id(),
                    entry.zone(),
                    entry.time(),
                    Topics.LOGBOOK.encode(entry));
        } else if (event instanceof Alert alert) {
            database.update(
                    "INSERT OR REPLACE INTO alerts VALUES (?, ?, ?, ?, ?, ?, ?)",
                    alert.id(),
                    alert.site(),
                    alert.zone(),
                    alert.kind().name(),
                    alert.state().name(),
                    alert.raisedAt(),
                    Topics.ALERTS.encode(alert));
        }
    }

    private void keepLatest(Event event, String subject) {
        EventTopic<?> topic = Topics.of(event);
        database.update(
                "INSERT OR REPLACE INTO latest VALUES (?, ?, ?, ?, ?)",
                event.site(),
                event.zone(),
                topic.label(),
                subject,
                topic.encode(event));
    }

    private void writeMinutes(SensorLevels event) {
        database.update("INSERT OR IGNORE INTO sensors (site, sensor) VALUES (?, ?)", event.site(), event.sensor());
        for (LevelRow minute : event.minutes()) {
            Levels levels = minute.levels();
            Reading reading = minute.reading();
            // A minute only ever gains samples. One with fewer is an old event read again, or a processor without its
            // state.
            database.update(
                    """
                    INSERT OR REPLACE INTO levels
                    SELECT id, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13 FROM sensors
                    WHERE site = ?1 AND sensor = ?2 AND NOT EXISTS (
                      SELECT 1 FROM levels WHERE levels.sensor = sensors.id AND time = ?3 AND samples > ?4)
                    """,
                    event.site(),
                    event.sensor(),
                    minute.time(),
                    levels.samples(),
                    levels.seconds(),
                    levels.peak(),
                    levels.squares(),
                    levels.weightedSquares(),
                    levels.weightedFourths(),
                    levels.mtvv(),
                    levels.mtvvExponential(),
                    reading == null ? null : reading.value(),
                    reading == null ? null : reading.limit());
        }
    }

    private void writeModes(ZoneModes event) {
        database.update(
                "DELETE FROM modes WHERE site = ? AND zone = ? AND time = ?", event.site(), event.zone(), event.to());
        for (int ordinal = 0; ordinal < event.modes().size(); ordinal++) {
            ZoneModes.TrackedMode tracked = event.modes().get(ordinal);
            Mode mode = tracked.mode();
            database.update(
                    "INSERT INTO modes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    event.site(),
                    event.zone(),
                    event.to(),
                    ordinal,
                    tracked.track(),
                    mode.frequency(),
                    mode.frequencySd(),
                    mode.damping(),
                    mode.dampingSd(),
                    event.temperature());
        }
    }

    /** A verdict that is only being kept has the time of its first writing, so it makes no new row. */
    private void writeVerdict(String site, DamperHealth.Verdict verdict) {
        DamperDiagnosis found = verdict.diagnosis();
        database.update(
                "INSERT OR REPLACE INTO damper_health VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                site,
                found.id(),
                verdict.window().to(),
                found.state().name(),
                found.frequency(),
                found.frequencySd(),
                found.damping(),
                found.dampingSd(),
                found.floorFrequency(),
                found.floorDamping(),
                found.effectiveDamping(),
                found.effectiveness(),
                found.effectivenessSd(),
                found.stroke());
    }
}
