package org.antinode.analytics.memory;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import org.antinode.contracts.Json;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.damper.Assessment;
import org.antinode.dynamics.damper.DamperDiagnosis;

/** Made-up diagnoses of one damper, for tests of what follows from a series of them. */
public final class Windows {
    public static final Zone ZONE = SiteFile.parse("""
            site: s
            zones:
              - id: z
                modes: [{id: first, frequency: 4 Hz}]
                sensors: [{id: floor, unit: g}]
                dampers: [{id: tmd, mass: 100 kg, frequency: 4 Hz, damping: 8 %, adjust: {maxStroke: 10 mm}}]
            """, "site.yaml").zones().get(0);

    public static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    public static final Duration LENGTH = Duration.ofHours(1);

    private Windows() {}

    public static DamperHealth.Window window(int hour, int revision) {
        return new DamperHealth.Window(
                START.plus(Duration.ofHours(hour)), START.plus(Duration.ofHours(hour + 1L)), true, revision);
    }

    /** Takes an assessment such as {@code faulty/friction}, the level, and further fields as JSON with single quotes. */
    public static DamperDiagnosis found(String assessment, double level, String fields) {
        String[] words = assessment.split("/", -1);
        String json =
                "{'id': 'tmd', 'reason': '', 'evidence': 'mass-sensor', 'state': '%s', 'assessment': {'verdict': '%s', %s 'reason': 'The damper is so.', 'level': %s} %s}"
                        .formatted(
                                assessment.endsWith("at-rest") || assessment.endsWith("locked") ? "locked" : "ok",
                                words[0],
                                words.length > 1 ? "'cause': '" + words[1] + "'," : "",
                                level,
                                fields.isEmpty() ? "" : ", " + fields);
        return Json.read(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), DamperDiagnosis.class);
    }

    public static DamperDiagnosis at(double celsius, DamperDiagnosis found) {
        Assessment old = found.assessment();
        return found.with(new Assessment(old.verdict(), old.cause(), old.reason(), old.level(), celsius, null));
    }
}
