package org.antinode.dashboard.history;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SensorLevels;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.records.DamperRecord;
import org.antinode.records.LevelSummary;
import org.antinode.records.Period;
import org.antinode.records.Records;
import org.antinode.records.Tier;

/** A site whose records a test fills, minute by minute. */
public final class RecordedSite implements AutoCloseable {
    public static final Clock CLOCK = Clock.fixed(Instant.parse("2026-12-01T00:00:00Z"), ZoneOffset.UTC);

    public final Site site;
    public final Zone zone;
    public final Records records;

    /** Its one zone is a home: a response factor of 2 by day and 1.4 by night. */
    public RecordedSite(Path folder) {
        this(folder, "iso10137-home");
    }

    /** A criterion on sway does not judge the sensor {@code floor}, and so comes with a horizontal one, {@code wall}. So does a footbridge's. */
    public RecordedSite(Path folder, String criterion) {
        String wall = criterion.matches(".*(wind|footbridge).*") ? ", {id: wall, unit: g, axis: x}" : "";
        site = SiteFile.parse("""
                site: flats
                name: "Flats </style><script>alert(1)</script>"
                timezone: America/New_York
                simulated: true
                zones:
                  - id: top
                    name: "Top <i>floor</i>"
                    use: home
                    criterion: %s
                    modes: [{id: first, frequency: 5 Hz, damping: 2 %%, modalMass: 20000 kg}]
                    sensors: [{id: floor, unit: g}, {id: mass, unit: g, damper: tmd}%s]
                    dampers: [{id: tmd, beside: floor, mass: 400 kg, frequency: 4.9 Hz, damping: 8 %%}]
                """.formatted(criterion, wall), "the test's site");
        zone = site.zones().get(0);
        records = new Records(folder.resolve("records.db"), new Sites(List.of(site)));
    }

    /** From a local date to one that is included. */
    public Period days(String first, String last) {
        return Periods.read(site, first, last, records, CLOCK.instant());
    }

    public Instant at(String localTime) {
        return LocalDateTime.parse(localTime).atZone(site.timezone()).toInstant();
    }

    /** A steady sine that reads {@code factor}. A weighted RMS of 0.005 m/s² is a response factor of 1. */
    public static Levels sine(double factor, double seconds) {
        double rms = 0.005 * factor;
        double squares = rms * rms * seconds;
        return new Levels(
                (long) (100 * seconds),
                seconds,
                Math.sqrt(2) * rms,
                squares,
                squares,
                1.5 * rms * rms * squares,
                rms,
                rms);
    }

    /** Stores each minute that has a reading. */
    public void minutes(Period period, Function<ZonedDateTime, Reading> reading) {
        List<LevelRow> rows = new ArrayList<>();
        for (Instant time = period.from(); period.contains(time); time = time.plusSeconds(60)) {
            Reading read = reading.apply(time.atZone(site.timezone()));
            if (read != null) {
                rows.add(new LevelRow(time, sine(read.value(), 60), read));
            }
        }
        records.store(List.of(new SensorLevels("flats", "top", "floor", rows)));
    }

    public void hours(Period period, ToDoubleFunction<ZonedDateTime> factor) {
        records.past().levels("flats", "top", "floor", period, Tier.HOURS, hour -> {
            double value = factor.applyAsDouble(hour.from().atZone(site.timezone()));
            return new LevelSummary(sine(value, 3600), new Reading(value, 2), 3600, value > 2 ? 3600 : 0);
        });
    }

    /** One each midnight, and one at the end. */
    public void diagnoses(Period period, ToDoubleFunction<Instant> effectiveness) {
        List<DamperRecord> found = new ArrayList<>();
        for (Instant time = period.from(); !time.isAfter(period.to()); time = time.plus(Duration.ofDays(1))) {
            double share = effectiveness.applyAsDouble(time);
            DamperState state = share < 0.9 ? DamperState.DETUNED : DamperState.OK;
            found.add(new DamperRecord(
                    time, state, 4.9, 0.01, 0.08, 0.005, 5.0, 0.02, 0.02 + 0.03 * share, share, 0.01, 1e-4));
        }
        records.past().diagnoses("flats", "top", "tmd", found);
    }

    public static double homeLimit(ZonedDateTime time) {
        return time.getHour() < 7 || time.getHour() == 23 ? 1.4 : 2;
    }

    @Override
    public void close() {
        records.close();
    }
}
