package org.antinode.dashboard.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.antinode.dashboard.history.ComfortVerdict.Hours;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.dynamics.damper.Assessment;
import org.antinode.dynamics.damper.Assessment.Cause;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.records.DamperRecord;
import org.antinode.records.Period;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZoneHistoryTest {
    private RecordedSite flats;

    @BeforeEach
    void open(@TempDir Path folder) {
        flats = new RecordedSite(folder);
    }

    @AfterEach
    void close() {
        flats.close();
    }

    private ZoneHistory history(Period period) {
        return ZoneHistory.of(flats.records.history(), flats.site, flats.zone, period);
    }

    @Test
    void judgesNightsByTheirOwnLimitAcrossAClockChange() {
        // A factor of 1.5 for ten minutes of every hour breaks only the night's limit. The 8th has 23 hours.
        flats.minutes(
                flats.days("2026-03-06", "2026-03-09"),
                time -> new Reading(time.getMinute() < 10 ? 1.5 : 0.5, RecordedSite.homeLimit(time)));

        ZoneHistory found = history(flats.days("2026-03-07", "2026-03-08"));

        assertThat(found.comfort().rows())
                .extracting(
                        row -> row.hours(),
                        row -> row.outcome(),
                        row -> row.coverage(),
                        row -> row.secondsOver(),
                        row -> row.periodsOver())
                .containsExactly(
                        tuple(Hours.DAY, Outcome.MET, 1.0, 0.0, 0),
                        tuple(Hours.NIGHT, Outcome.NOT_MET, 1.0, 15 * 600.0, 3));
        assertThat(found.comfort().limits()).isEmpty();
        assertThat(found.comfort().words()).contains("over the limit for 2.5 hours", "by 7 %", "100 % of the period");
        assertThat(found.levels().stream().mapToDouble(LevelPoint::secondsOver).sum())
                .isEqualTo(15 * 600);
        double fourthsAnHour = 1.5 * (600 * Math.pow(0.0075, 4) + 3000 * Math.pow(0.0025, 4));
        assertThat(found.doses())
                .extracting(dose -> Math.round(1e6 * Math.pow(dose.dose(), 4) / fourthsAnHour) / 1e6)
                .containsExactly(8.0, 16.0, 7.0, 16.0, 8.0);
    }

    @Test
    void doesNotCountTheRestOfANightThatThePeriodCuts() {
        Instant bump = flats.at("2026-05-04T23:30");
        flats.minutes(
                flats.days("2026-05-04", "2026-05-05"),
                time -> new Reading(time.toInstant().equals(bump) ? 9 : 1, RecordedSite.homeLimit(time)));

        assertThat(history(flats.days("2026-05-05", "2026-05-05")).comfort().outcome())
                .isEqualTo(Outcome.MET);
        assertThat(history(flats.days("2026-05-04", "2026-05-04")).comfort().outcome())
                .isEqualTo(Outcome.NOT_MET);
    }

    @Test
    void tooLittleDataIsNeverAPass() {
        Period day = flats.days("2026-05-04", "2026-05-04");
        assertThat(history(day).comfort().outcome()).isEqualTo(Outcome.NO_DATA);
        assertThat(history(day).dampers().get(0).outcome()).isEqualTo(Outcome.NO_DATA);

        // That is 23 of the 24 hours, but only 7 of the night's 8.
        flats.minutes(day, time -> time.getHour() == 3 ? null : new Reading(1, RecordedSite.homeLimit(time)));
        ZoneHistory found = history(day);

        assertThat(found.comfort().outcome()).isEqualTo(Outcome.TOO_LITTLE_DATA);
        assertThat(found.comfort().words()).contains("87.5 % of the nights");
        assertThat(found.levels())
                .hasSize(23 * 6)
                .noneMatch(point -> point.from().equals(flats.at("2026-05-04T03:00")));
    }

    @Test
    void tellsOfALimitThatChanged() {
        Period days = flats.days("2026-05-04", "2026-05-07");
        Instant changed = flats.at("2026-05-06T07:00");
        flats.minutes(
                days,
                time -> time.toInstant().isBefore(changed)
                        ? new Reading(3, 4)
                        : new Reading(1, RecordedSite.homeLimit(time)));

        ComfortVerdict verdict = history(days).comfort();

        assertThat(verdict.outcome()).isEqualTo(Outcome.MET);
        assertThat(verdict.words()).contains("The limit was not always today's");
        assertThat(verdict.limits())
                .extracting(spell -> spell.hours(), spell -> spell.limit(), spell -> spell.highest())
                .containsExactly(
                        tuple(Hours.DAY, 4.0, 3.0),
                        tuple(Hours.DAY, 2.0, 1.0),
                        tuple(Hours.NIGHT, 4.0, 3.0),
                        tuple(Hours.NIGHT, 1.4, 1.0));
        assertThat(verdict.limits().get(1).from()).isEqualTo(changed);
    }

    @Test
    void addsUpADampersTimeInEachState() {
        Instant mended = flats.at("2026-05-08T00:00");
        flats.diagnoses(flats.days("2026-05-05", "2026-05-10"), time -> time.isBefore(mended) ? 0.6 : 0.98);

        DamperTrend damper =
                history(flats.days("2026-05-01", "2026-05-10")).dampers().get(0);

        assertThat(damper.states())
                .extracting(each -> each.state(), each -> each.seconds() / 86_400)
                .containsExactly(
                        tuple(DamperState.OK, 3.0), tuple(DamperState.DETUNED, 3.0), tuple(DamperState.UNKNOWN, 4.0));
        assertThat(damper.words()).contains("out of tune for 3 days", "it was working");
        assertThat(history(flats.days("2026-05-08", "2026-05-20"))
                        .dampers()
                        .get(0)
                        .outcome())
                .isEqualTo(Outcome.TOO_LITTLE_DATA);
    }

    @Test
    void aDamperAtRestHasNotFailedButOneThatStrikesItsStopsHas() {
        Instant start = flats.days("2026-05-01", "2026-05-01").from();
        List<DamperRecord> hours = IntStream.rangeClosed(0, 48)
                .mapToObj(hour -> {
                    boolean night = hour % 24 > 12 && hour < 24;
                    boolean striking = hour >= 30;
                    return new DamperRecord(
                            start.plusSeconds(3600L * hour),
                            night ? DamperState.LOCKED : DamperState.OK,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            night ? 0 : 0.95,
                            null,
                            null,
                            striking ? 0.02 : 0.004,
                            0.01,
                            null,
                            night
                                    ? Assessment.Verdict.UNDECIDED
                                    : striking ? Assessment.Verdict.FAULTY : Assessment.Verdict.SOUND,
                            night ? Cause.AT_REST : striking ? Cause.END_STOPS : null);
                })
                .toList();
        flats.records.past().diagnoses("flats", "top", "tmd", hours);

        DamperTrend first =
                history(flats.days("2026-05-01", "2026-05-01")).dampers().get(0);
        assertThat(first.outcome()).isEqualTo(Outcome.MET);
        assertThat(first.words()).endsWith("Its greatest stroke was 4 mm.");
        assertThat(history(flats.days("2026-05-01", "2026-05-02"))
                        .dampers()
                        .get(0)
                        .words())
                .contains("striking its end stops for 18 hours", "20 mm");
    }

    @Test
    void readsPeriodsInTheSitesTimeAndRefusesBadOnes() {
        assertThat(flats.days("2026-11-01", "2026-11-01").length()).hasHours(25);
        assertThat(flats.days("2026-11-01T01:30-05:00", "2027-01-01"))
                .isEqualTo(new Period(Instant.parse("2026-11-01T06:30:00Z"), RecordedSite.CLOCK.instant()));
        assertThat(flats.days("2016-01-01", "2025-12-31").length().toDays()).isEqualTo(3653);
        assertThatThrownBy(() -> flats.days("2015-01-01", "2025-12-31")).hasMessageContaining("ten years");
        assertThatThrownBy(() -> flats.days("2026-02-30", null)).hasMessageContaining("'from' must be a date");
        assertThatThrownBy(() -> flats.days("2026-03-02", "2026-03-01")).hasMessageContaining("begin before it ends");
        assertThatThrownBy(() -> flats.days(null, "9999-01-01")).hasMessageContaining("1970 to 2199");
    }
}
