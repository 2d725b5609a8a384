package org.antinode.dashboard.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.antinode.contracts.Json;
import org.antinode.contracts.event.Acknowledgement;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.Complaint;
import org.antinode.contracts.event.Entry;
import org.antinode.contracts.event.Maintenance;
import org.antinode.dashboard.history.Outcome;
import org.antinode.dashboard.history.RecordedSite;
import org.antinode.records.Period;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PerformanceReportTest {
    private RecordedSite flats;
    private Period may;

    @BeforeEach
    void open(@TempDir Path folder) {
        flats = new RecordedSite(folder);
        may = flats.days("2026-05-01", "2026-05-31");
    }

    @AfterEach
    void close() {
        flats.close();
    }

    private PerformanceReport report(Period period) {
        return PerformanceReport.of(flats.records, flats.site, period, RecordedSite.CLOCK);
    }

    @Test
    void passesOnlyAPeriodThatWasMeasured() {
        assertThat(report(may).outcome()).isEqualTo(Outcome.NO_DATA);
        assertThat(report(may).html()).contains("gives no verdict").doesNotContain("✓");

        flats.hours(may, time -> 1);
        flats.diagnoses(may, time -> 0.98);
        PerformanceReport decade = report(flats.days("2016-06-01", "2026-05-31"));

        assertThat(report(may).outcome()).isEqualTo(Outcome.MET);
        assertThat(report(may).summary())
                .isEqualTo("Vibration stayed within the limit in the zone. No fault was found in the damper.");
        assertThat(decade.outcome()).isEqualTo(Outcome.TOO_LITTLE_DATA);
        assertThat(decade.coverage()).isCloseTo(31 / 3652.0, within(1e-9));
        assertThat(decade.html())
                .contains("Too little data", "ISO 10137, home", "2 by day and 1.4 by night")
                .doesNotContain("✓");
    }

    @Test
    void keepsUsersTextAsTextAndContactsOut() {
        Instant noon = flats.at("2026-05-05T12:00");
        Alert alert = Alert.raise(
                "flats", "top", Alert.Kind.DAMPER, Alert.Severity.WARNING, "tmd", noon, "<img src=x>", null);
        flats.hours(may, time -> 1);
        flats.diagnoses(may, time -> 0.5);
        flats.records.store(List.of(
                alert,
                new Acknowledgement(
                        "flats", "top", alert.id(), noon, noon.plusSeconds(300), "<u>ann", alert.severity(), null),
                new Complaint("flats", "top", "c", noon, noon, null, "</td><script>alert(2)</script>", "flat 9"),
                new Maintenance(
                        "flats",
                        Entry.WHOLE_SITE,
                        "m",
                        may.to().plusSeconds(60),
                        noon,
                        may.to().plusSeconds(60),
                        List.of(),
                        "bo",
                        "Lift works")));

        PerformanceReport report = report(may);

        assertThat(report.html())
                .contains(
                        "Acknowledged by &lt;u&gt;ann on 5 May 2026, 12:05",
                        "&lt;script&gt;alert(2)",
                        "Lift works",
                        "Simulated data",
                        "It still stands")
                .doesNotContain("<script", "<img", "<i>", "<u>", "flat 9", "://")
                .containsOnlyOnce("</style>");
        assertThat(Json.text(report)).contains("alert(2)").doesNotContain("flat 9");
    }

    @Test
    void listsTheHighestOfManyComfortAlertsAndSaysSo() {
        flats.records.store(IntStream.range(0, 300)
                .mapToObj(i -> {
                    Instant time = may.from().plusSeconds(3600L * i);
                    Alert.Evidence evidence = new Alert.Evidence("rule", "response-factor", 1000 - i, 2);
                    return Alert.raise(
                                    "flats",
                                    "top",
                                    Alert.Kind.COMFORT,
                                    Alert.Severity.WARNING,
                                    "floor",
                                    time,
                                    "Number " + i + ".",
                                    evidence)
                            .cleared(time.plusSeconds(60));
                })
                .toList());

        assertThat(report(may).html())
                .contains("Of 300 comfort alerts, the 10 highest are listed.", "Number 0.", "Number 9.")
                .doesNotContain("Number 10.");
    }
}
