package org.antinode.benchmarks.damper;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antinode.contracts.units.AccelerationUnit;
import org.antinode.dynamics.simulation.DamperParts;

/** Writes a trial as its owner would hand it over: a recording, and a site file with the design's values. */
final class FieldFiles {
    /** A data sheet leaves a margin over the friction of a new damper, and never promises none. */
    private static final double RATED_MARGIN = 1.5;

    private static final double MIN_RATED_SHARE = 0.02;

    private FieldFiles() {}

    static void writeRecording(FieldTrial trial, boolean massSensor, Path file) throws IOException {
        Double celsius = trial.of.celsius;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,floor" + (massSensor ? ",mass" : "") + (celsius == null ? "" : ",air") + "\n");
            for (int n = 0; n < trial.floor.length; n++) {
                out.write(n / trial.structure.rate() + cell(trial.floor[n]) + (massSensor ? cell(trial.mass[n]) : "")
                        + (celsius == null ? "" : cell(celsius)) + "\n");
            }
        }
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "," : "," + (float) value;
    }

    static String siteFile(FieldTrial trial, boolean massSensor, boolean dataSheet) {
        FieldStructure structure = trial.structure;
        String sensor = format("unit: m/s2, rate: %f Hz, axis: %s", structure.rate(), structure.pendulum() ? "x" : "z");
        List<String> lines = new ArrayList<>(List.of(
                "site: field",
                "simulated: true",
                "zones:",
                "  - id: " + structure.name(),
                "    use: " + structure.use(),
                "    modes:",
                format(
                        "      - {id: first, frequency: %f Hz, damping: %f %%, modalMass: %.0f kg}",
                        structure.frequency(), 100 * structure.damping(), structure.modalMass()),
                "    sensors:",
                "      - {id: floor, " + sensor + "}"));
        if (massSensor) {
            lines.add("      - {id: mass, " + sensor + ", damper: tmd}");
        }
        if (trial.of.celsius != null) {
            lines.add("      - {id: air, unit: degC}");
        }
        lines.addAll(List.of("    dampers:", "      - id: tmd"));
        design(structure).forEach(key -> lines.add("        " + key));
        if (dataSheet) {
            dataSheet(trial).forEach(key -> lines.add("        " + key));
        }
        return String.join("\n", lines) + "\n";
    }

    private static List<String> design(FieldStructure structure) {
        DamperParts damper = structure.damper();
        double mass = damper.mass();
        double omega = 2 * Math.PI * damper.frequency();
        double length = AccelerationUnit.STANDARD_GRAVITY / (omega * omega);
        double dashpot = 2 * damper.damping() * omega * mass;
        return List.of(
                "mode: first",
                "beside: floor",
                format("mass: %.1f kg", mass),
                structure.pendulum() ? format("length: %f m", length) : format("frequency: %f Hz", damper.frequency()),
                format("damping: %f %%", 100 * damper.damping()),
                structure.pendulum()
                        ? format(
                                "adjust: {minLength: %f m, maxLength: %f m, minDashpot: %f N*s/m, maxDashpot: %f N*s/m}",
                                0.6 * length, 1.5 * length, dashpot / 3, 3 * dashpot)
                        : format(
                                "adjust: {plate: %.1f kg, minMass: %.1f kg, maxMass: %.1f kg}",
                                mass / 60, 0.7 * mass, 1.4 * mass));
    }

    private static List<String> dataSheet(FieldTrial trial) {
        DamperParts damper = trial.specified;
        double level = trial.structure.designLevel();
        List<String> keys = new ArrayList<>(List.of(
                format(
                        "breakaway: %f m/s2",
                        Math.max(RATED_MARGIN * damper.friction().breakaway(), MIN_RATED_SHARE * level)),
                format("designLevel: %f m/s2", level),
                "designTemperature: 20 degC"));
        DamperParts.PowerLaw law = damper.powerLaw();
        if (law.power() > 0) {
            keys.add(format(
                    "dashpotLaw: {force: %f N, at: 1 m/s, exponent: %f}", law.power() * damper.mass(), law.exponent()));
        }
        if (trial.of.viscoelastic) {
            keys.add("material: viscoelastic");
        }
        return keys;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
