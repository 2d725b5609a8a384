package org.antinode.analytics.alert;

import static org.antinode.analytics.memory.Windows.LENGTH;
import static org.antinode.analytics.memory.Windows.ZONE;
import static org.antinode.analytics.memory.Windows.found;
import static org.antinode.analytics.memory.Windows.window;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antinode.analytics.memory.DamperMemory;
import org.antinode.contracts.Json;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.dynamics.damper.Assessment;
import org.antinode.dynamics.damper.Assessment.Cause;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.modal.tracking.Observation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A damper's alerts of every sort together, from hourly windows. */
class ServiceWatchTest {
    private static final String BLOWS = "'peakStroke': 0.0095, 'law': {'endStops': {'blows': %d, 'gap': 0.009}}";

    private final Map<String, Alert> alerts = new LinkedHashMap<>();
    private DamperMemory memory = DamperMemory.EMPTY;
    private DamperWatch faults = DamperWatch.NEW;
    private ServiceWatch service = ServiceWatch.NEW;
    private int hour;
    private int revision;

    private void see(int hours, String assessment, double level, String fields) {
        DamperDiagnosis found = found(assessment, level, fields);
        for (int i = 0; i < hours; i++) {
            DamperHealth.Window window = window(hour++, revision);
            memory = memory.with(ZONE, found, window, LENGTH);
            ServiceWatch.Outcome outcome = service.next(
                    new DamperWatch.Occasion("s", ZONE, ZONE.dampers().get(0), window, Duration.ofMinutes(30)),
                    found,
                    faults,
                    memory);
            faults = Json.read(Json.bytes(outcome.faults()), DamperWatch.class);
            service = Json.read(Json.bytes(outcome.service()), ServiceWatch.class);
            outcome.alerts().forEach(alert -> alerts.put(alert.id(), alert));
        }
    }

    private void assertOnly(Alert.State state, Alert.Severity severity) {
        assertThat(alerts.values())
                .extracting(Alert::subject, Alert::state, Alert::severity)
                .containsExactly(tuple("tmd", state, severity));
    }

    @Test
    void aMassAtRestLeavesTheVerdictStandingAndRaisesNothing() {
        see(2, "sound", 0.1, "");
        see(100, "undecided/at-rest", 0.001, "");
        assertThat(alerts).isEmpty();
        assertThat(faults.verdict().diagnosis().assessment().verdict()).isEqualTo(Assessment.Verdict.SOUND);
        assertThat(faults.verdict().latest().cause()).isEqualTo(Cause.AT_REST);
    }

    @Test
    void aMassThatHasNeverMovedGetsANoticeAfterThreeDays() {
        see(71, "undecided/at-rest", 0.001, "");
        assertThat(alerts).isEmpty();
        see(30, "undecided/at-rest", 0.001, "");
        assertOnly(Alert.State.RAISED, Alert.Severity.NOTICE);
        assertThat(service.notice().summary()).contains("3 days", "heel drops");
        see(1, "sound", 0.1, "");
        assertOnly(Alert.State.CLEARED, Alert.Severity.NOTICE);
    }

    @ParameterizedTest
    @CsvSource({"friction", "weak-dashpot"})
    void onlyShakingAsStrongClearsAFaultThatNeedsIt(String cause) {
        see(3, "faulty/" + cause, 0.1, "");
        see(10, "sound", 0.01, "");
        assertOnly(Alert.State.RAISED, Alert.Severity.WARNING);
        assertThat(faults.verdict().unsure()).contains("stronger shaking");
        see(2, "sound", 0.08, "");
        assertOnly(Alert.State.CLEARED, Alert.Severity.WARNING);
    }

    @Test
    void afterWorkAQuietVerdictIsBelieved() {
        see(3, "faulty/friction", 0.1, "");
        revision++;
        see(2, "sound", 0.01, "");
        assertOnly(Alert.State.CLEARED, Alert.Severity.WARNING);
    }

    @Test
    void aStrokeNearTheLimitIsOneAlertEvenFromUndecidedWindows() {
        see(2, "sound", 0.1, "'peakStroke': 0.007");
        assertThat(alerts).isEmpty();
        see(1, "undecided/high-level", 0.3, "'peakStroke': 0.0092");
        see(5, "sound", 0.1, "'peakStroke': 0.002");
        see(1, "sound", 0.1, "'peakStroke': 0.0085");
        assertOnly(Alert.State.RAISED, Alert.Severity.WARNING);
        assertThat(service.stroke().alert().summary())
                .startsWith("Damper tmd has travelled 9.2 mm")
                .contains("92 % of its limit of 10 mm");

        see(24, "sound", 0.1, "'peakStroke': 0.002");
        assertOnly(Alert.State.CLEARED, Alert.Severity.WARNING);
        DamperDiagnosis last = found("sound", 0.1, "'peakStroke': 0.002");
        assertThat(service.travel(ZONE.dampers().get(0), last))
                .contains(new DamperHealth.Travel(0.002, 0.0092, window(2, 0).to(), 0.01, null));
        hour += 31 * 24;
        see(1, "sound", 0.1, "'peakStroke': 0.002");
        assertThat(service.travel(ZONE.dampers().get(0), last).orElseThrow().greatest())
                .isEqualTo(0.002);
    }

    @Test
    void blowsOnTheStopsAreOneAlertThatLastsThroughTheQuietBetweenDances() {
        see(1, "faulty/end-stops", 0.2, BLOWS.formatted(3));
        assertOnly(Alert.State.RAISED, Alert.Severity.WARNING);
        see(2, "faulty/end-stops", 0.2, BLOWS.formatted(300));
        see(48, "sound", 0.01, "'peakStroke': 0.001");
        see(3, "sound", 0.2, "'peakStroke': 0.007");
        see(2, "faulty/end-stops", 0.2, BLOWS.formatted(3));
        assertOnly(Alert.State.RAISED, Alert.Severity.CRITICAL);

        see(7 * 24 + 2, "sound", 0.2, "'peakStroke': 0.007");
        assertOnly(Alert.State.CLEARED, Alert.Severity.CRITICAL);
    }

    @Test
    void whatVersionOneStoredIsTakenUp() throws IOException {
        try (InputStream stored = ServiceWatchTest.class.getResourceAsStream("/format-1/damper-service.json")) {
            service = Json.read(stored.readAllBytes(), ServiceWatch.class);
        }
        hour = 30;
        see(1, "sound", 0.1, "'peakStroke': 0.002");
        assertOnly(Alert.State.CLEARED, Alert.Severity.WARNING);
        assertThat(service.stroke().days()).extracting(StrokeWatch.Peak::stroke).containsExactly(0.009, 0.002);
    }

    @ParameterizedTest
    @CsvSource({
        "sound/crowd, 0.01, 3.6, 0",
        "sound/low-level, 0.001, 4.3, 0",
        "sound, 0.001, 4.3, 0",
        "sound, 0.01, 4.3, 1",
        "sound, 0.001, 3.6, 1"
    })
    void aCrowdOrACalmIsNoShiftOfTheBareStructure(String assessment, double level, double frequency, int raised) {
        StructureWatch watch = StructureWatch.NEW;
        for (hour = 0; hour < 24 * 40; hour++) {
            DamperHealth.Window window = window(hour, 0);
            double noise = 0.004 * Math.sin(hour);
            DamperDiagnosis found = hour < 24 * 35
                    ? found("sound", 0.01, "'floorFrequency': " + (4 + noise))
                    : found(assessment, level, "'floorFrequency': " + (frequency + noise));
            memory = memory.with(ZONE, found, window, LENGTH);
            watch = watch.next(
                            "s",
                            ZONE,
                            window,
                            Observation.of(window.to(), List.of(), null),
                            List.of(found),
                            Map.of("tmd", memory.behaviour(ZONE, "tmd").orElseThrow()))
                    .state();
        }
        assertThat(watch.alerts()).hasSize(raised);
    }
}
