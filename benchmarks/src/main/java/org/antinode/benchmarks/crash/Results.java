package org.antinode.benchmarks.crash;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.antinode.contracts.Json;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.LevelRow;
import org.antinode.records.AlertFilter;
import org.antinode.records.DamperRecord;
import org.antinode.records.Period;
import org.antinode.records.Records;

/**
 * What a run has left in its records: each result in full as JSON, under its subject and time.
 *
 * @param verdicts each damper's last state and each zone's alerts, without their times and figures
 */
record Results(
        long samples,
        Map<String, String> levels,
        Map<String, String> diagnoses,
        Map<String, String> alerts,
        Map<String, String> verdicts) {
    static Results read(Path database) {
        Period all = new Period(Halls.START.minus(Duration.ofDays(1)), Halls.START.plus(Duration.ofDays(1)));
        Map<String, String> levels = new TreeMap<>();
        Map<String, String> diagnoses = new TreeMap<>();
        Map<String, String> alerts = new TreeMap<>();
        Map<String, String> verdicts = new TreeMap<>();
        long samples = 0;
        try (Records records = new Records(database)) {
            for (int zone = 0; zone < Halls.ZONES; zone++) {
                for (String sensor : List.of("floor-" + zone, "mass-" + zone)) {
                    for (LevelRow row : records.levels(Halls.SITE, sensor, all, minute -> minute)) {
                        levels.put(sensor + " " + row.time(), Json.text(row));
                        samples += row.levels().samples();
                    }
                }
                String damper = "tmd-" + zone;
                for (DamperRecord each : records.damperHistory(Halls.SITE, damper, all)) {
                    diagnoses.put(damper + " " + each.time(), Json.text(each));
                    verdicts.put(damper, each.state().toString());
                }
                List<Alert> raised = records.alerts(Halls.SITE, new AlertFilter("hall-" + zone, null, null, 10_000));
                raised.forEach(alert -> alerts.put(
                        alert.zone() + " " + alert.kind() + " " + alert.raisedAt() + " " + alert.id(),
                        Json.text(alert)));
                verdicts.put(
                        "hall-" + zone,
                        raised.stream()
                                .map(alert -> alert.kind() + " " + alert.state())
                                .sorted()
                                .toList()
                                .toString());
            }
        }
        return new Results(samples, levels, diagnoses, alerts, verdicts);
    }

    /** Prints how each kind of result compares, and returns whether all are the same to the last digit. */
    boolean compareWith(Results undisturbed) {
        return !List.of(
                        same("levels", levels, undisturbed.levels),
                        same("diagnoses", diagnoses, undisturbed.diagnoses),
                        same("alerts", alerts, undisturbed.alerts),
                        same("verdicts", verdicts, undisturbed.verdicts))
                .contains(false);
    }

    private static boolean same(String what, Map<String, String> found, Map<String, String> expected) {
        Set<String> odd = new TreeSet<>(found.keySet());
        odd.addAll(expected.keySet());
        odd.removeIf(key -> found.containsKey(key) && found.get(key).equals(expected.get(key)));
        Set<String> extra = new HashSet<>(odd);
        extra.removeAll(expected.keySet());
        long missing = odd.stream().filter(key -> !found.containsKey(key)).count();
        long changed = odd.size() - extra.size() - missing;
        System.out.printf(
                "  %-10s %d of %d equal; %d changed, %d missing, %d extra%n",
                what, expected.size() - changed - missing, expected.size(), changed, missing, extra.size());
        odd.stream()
                .limit(2)
                .forEach(key -> System.out.printf(
                        "    %s%n      undisturbed: %s%n      here:        %s%n",
                        key, expected.get(key), found.get(key)));
        return odd.isEmpty() && !expected.isEmpty();
    }
}
