package org.antinode.analytics.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.antinode.contracts.Json;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamperWatchTest {
    private static final Zone ZONE = SiteFile.parse("""
                    site: s
                    zones:
                      - id: z
                        modes: [{id: first, frequency: 4 Hz}]
                        sensors: [{id: floor, unit: g}]
                        dampers: [{id: tmd, mass: 100 kg, frequency: 4 Hz, damping: 8 %}]
                    """, "site.yaml").zones().get(0);

    /**
     * Each letter is one analysis of six minutes, a minute after the last: o well, b borderline (not at fault, not clearly well), f at fault,
     * ? cannot tell; m at fault because the structure has moved, h the same damper with the structure
     * hidden by dancers, H another tuning so hidden. A capital B is borderline after work on the damper. The answer marks where the alert is raised (R) and cleared (C), with a persistence of three minutes.
     */
    @ParameterizedTest
    @CsvSource({
        "offo,          ....",
        "offf,          ...R",
        "f,             .",
        "ff,            .R",
        "offoffoffo,    ..........",
        "of???f,        .....R",
        "offfffffff,    ...R......",
        "offfoo,        ...R..",
        "offfooo,       ...R..C",
        "offfoofoofoof, ...R.........",
        "offfbbbbbbbb,  ...R........",
        "offf????????,  ...R........",
        "offfBBB,       ...R..C",
        "ommmhhhhhhhh,  ...R........",
        "omhh,          ...R",
        "ommmHHHHHHHH,  ...R........",
        "offfHHH,       ...R..C",
        "offfooofff,    ...R..C..R"
    })
    void raisesAndClearsOnlyOnWhatLasts(String analyses, String expected) {
        DamperWatch watch = DamperWatch.NEW;
        StringBuilder changes = new StringBuilder();
        Set<String> ids = new HashSet<>();
        for (int minute = 0; minute < analyses.length(); minute++) {
            Instant time = Instant.parse("2026-01-01T00:00:00Z").plusSeconds(60L * minute);
            Step<DamperWatch> step = watch.next(
                    new DamperWatch.Occasion(
                            "s",
                            ZONE,
                            ZONE.dampers().get(0),
                            new DamperHealth.Window(
                                    time.minusSeconds(360), time, true, analyses.charAt(minute) == 'B' ? 1 : 0),
                            Duration.ofMinutes(3)),
                    diagnosis(analyses.charAt(minute)));
            // An update of a standing alert keeps its id, and is no new alert.
            String change = ".";
            for (Alert alert : step.alerts()) {
                change = !alert.raised() ? "C" : ids.add(alert.id()) ? "R" : change;
            }
            changes.append(change);
            watch = Json.read(Json.bytes(step.state()), DamperWatch.class);
        }

        assertThat(changes).hasToString(expected);
    }

    private static DamperDiagnosis diagnosis(char letter) {
        Map<String, Object> fields = switch (letter) {
            case 'o' -> Map.of("state", "ok", "effectiveness", 0.97);
            case 'm' ->
                Map.of(
                        "state",
                        "detuned",
                        "effectiveness",
                        0.7,
                        "frequency",
                        4,
                        "damping",
                        0.08,
                        "floorFrequency",
                        4.5);
            case 'h' -> Map.of("state", "ok", "effectiveness", 0.99, "frequency", 4.01, "damping", 0.08);
            case 'H' -> Map.of("state", "ok", "effectiveness", 0.99, "frequency", 4.2, "damping", 0.08);
            case 'b', 'B' -> Map.of("state", "ok", "effectiveness", 0.895);
            case 'f' -> Map.of("state", "detuned", "effectiveness", 0.7);
            default -> Map.of("state", "unknown");
        };
        Map<String, Object> whole = new HashMap<>(fields);
        whole.putAll(Map.of("id", "tmd", "reason", "Because.", "evidence", "floor-only"));
        return Json.MAPPER.convertValue(whole, DamperDiagnosis.class);
    }
}
