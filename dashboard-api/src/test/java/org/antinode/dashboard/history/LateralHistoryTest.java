package org.antinode.dashboard.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SensorLevels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.records.Period;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Limits that differ from sensor to sensor or from band to band are no change of criterion. */
class LateralHistoryTest {
    @TempDir
    Path folder;

    private static ComfortVerdict verdict(RecordedSite bridge, Reading vertical, Reading lateral) {
        Period days = bridge.days("2026-06-01", "2026-06-02");
        bridge.minutes(days, time -> vertical);
        List<LevelRow> rows = IntStream.range(0, 2 * 1440)
                .mapToObj(minute ->
                        new LevelRow(days.from().plusSeconds(60L * minute), RecordedSite.sine(1, 60), lateral))
                .toList();
        bridge.records.store(List.of(new SensorLevels("flats", "top", "wall", rows)));
        return ZoneHistory.of(bridge.records.history(), bridge.site, bridge.zone, days)
                .comfort();
    }

    @Test
    void eachSensorOfAFootbridgeIsShownAgainstItsOwnLimit() {
        try (RecordedSite bridge = new RecordedSite(folder, "en1990-footbridge")) {
            ComfortVerdict verdict = verdict(bridge, new Reading(0.35, 0.7), new Reading(0.3, 0.2));

            assertThat(verdict.rows())
                    .extracting(
                            ComfortVerdict.Row::sensor,
                            ComfortVerdict.Row::outcome,
                            row -> row.lateral() == null ? null : row.lateral().limit())
                    .containsExactly(tuple("floor", Outcome.MET, null), tuple("wall", Outcome.NOT_MET, 0.2));
            assertThat(verdict.limits()).isEmpty();
            assertThat(verdict.earlierCriterionUntil()).isNull();
            assertThat(verdict.words()).contains("by 50 % at worst").doesNotContain("today's");
        }
    }

    @Test
    void aHorizontalSensorThatWasJudgedByTheVerticalLimitIsMarkedAsEarlier() {
        try (RecordedSite bridge = new RecordedSite(folder, "en1990-footbridge")) {
            ComfortVerdict verdict = verdict(bridge, new Reading(0.35, 0.7), new Reading(0.3, 0.7));

            assertThat(verdict.earlierCriterionUntil()).isNotNull();
        }
    }

    @Test
    void theBandsOfAVcCurveAreOneLimit() {
        try (RecordedSite lab = new RecordedSite(folder, "vc-a")) {
            Period days = lab.days("2026-06-01", "2026-06-04");
            lab.minutes(days, time -> new Reading(40e-6, time.getDayOfMonth() % 2 == 0 ? 50e-6 : 100e-6));

            ComfortVerdict verdict = ZoneHistory.of(lab.records.history(), lab.site, lab.zone, days)
                    .comfort();

            assertThat(verdict.limits()).isEmpty();
            assertThat(verdict.words()).contains("reaching 80 %").doesNotContain("today's");
        }
    }
}
