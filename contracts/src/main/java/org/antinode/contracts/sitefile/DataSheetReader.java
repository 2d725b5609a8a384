package org.antinode.contracts.sitefile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antinode.contracts.units.AccelerationUnit;
import org.antinode.contracts.units.Dimension;
import org.antinode.contracts.units.TemperatureUnit;
import org.antinode.contracts.yaml.Mapping;
import org.antinode.contracts.yaml.Value;
import org.antinode.dynamics.damper.DataSheet;
import org.antinode.dynamics.damper.DataSheet.Material;

/** Reads the keys of a damper that come from its data sheet. */
record DataSheetReader(Mapping damper) {
    /** Dashpots are sold with exponents from about 0.3 to 2. Beyond these, the key is more likely a slip. */
    private static final double MIN_EXPONENT = 0.1;

    private static final double MAX_EXPONENT = 3;

    private static final Pattern TEMPERATURE = Pattern.compile("([+-]?\\d{1,4}(?:[.,]\\d{1,6})?)\\s*(\\D.{0,20})");

    DataSheet read(double mass) {
        Material implied = damper.get("sandwich").present() ? Material.VISCOELASTIC : Material.STEEL;
        return new DataSheet(
                breakaway(mass).orElse(null),
                damper.get("designLevel")
                        .between(Dimension.ACCELERATION, "1 µg", "1 g")
                        .orElse(null),
                damper.get("dashpotLaw")
                        .mapping("force", "at", "exponent")
                        .flatMap(DataSheetReader::dashpotLaw)
                        .orElse(null),
                temperature(damper.get("designTemperature")).orElse(null),
                damper.get("material")
                        .word("material", List.of("steel", "viscoelastic"))
                        .map(word -> Material.valueOf(word.toUpperCase(Locale.ROOT)))
                        .orElse(implied),
                tank().orElse(null));
    }

    /** Makers state it as an acceleration or as a force, and the unit tells which. */
    private Optional<Double> breakaway(double mass) {
        Value value = damper.get("breakaway");
        boolean force = value.text("an acceleration such as 3 mg, or a force such as 250 N")
                .filter(DataSheetReader::isForce)
                .isPresent();
        if (!force) {
            return value.isList() || value.isMapping()
                    ? Optional.empty()
                    : value.between(Dimension.ACCELERATION, "1 µg", "1 g");
        }
        return value.positive(Dimension.FORCE)
                .map(newtons -> newtons / mass)
                .flatMap(acceleration -> acceleration > AccelerationUnit.STANDARD_GRAVITY
                        ? value.mismatch("a force below the weight of the damper's mass")
                        : Optional.of(acceleration));
    }

    private static boolean isForce(String text) {
        try {
            Dimension.FORCE.parse(text);
            return true;
        } catch (IllegalArgumentException otherUnit) {
            return false;
        }
    }

    private static Optional<DataSheet.DashpotLaw> dashpotLaw(Mapping law) {
        String expected = "an exponent from " + MIN_EXPONENT + " to " + (int) MAX_EXPONENT + ", such as 2";
        Value power = law.get("exponent").required();
        Optional<Double> force = law.get("force").required().positive(Dimension.FORCE);
        Optional<Double> at = law.get("at").required().positive(Dimension.VELOCITY);
        Optional<Double> exponent = power.number(expected)
                .flatMap(value ->
                        value >= MIN_EXPONENT && value <= MAX_EXPONENT ? Optional.of(value) : power.mismatch(expected));
        return force.isEmpty() || at.isEmpty() || exponent.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new DataSheet.DashpotLaw(force.get() / Math.pow(at.get(), exponent.get()), exponent.get()));
    }

    private static Optional<Double> temperature(Value value) {
        String expected = "a temperature from " + DataSheet.COLDEST + " to " + DataSheet.HOTTEST
                + " degC, such as 20 degC or 68 degF";
        return value.text(expected).flatMap(text -> {
            Matcher parts = TEMPERATURE.matcher(text.replace('−', '-'));
            return (parts.matches() ? TemperatureUnit.parse(parts.group(2)) : Optional.<TemperatureUnit>empty())
                    .map(unit ->
                            unit.toCelsius(Double.parseDouble(parts.group(1).replace(',', '.'))))
                    .filter(DataSheet::isServiceTemperature)
                    .or(() -> value.mismatch(expected));
        });
    }

    private Optional<DataSheet.Tank> tank() {
        Value value = damper.get("tank");
        for (String other : List.of("length", "sandwich")) {
            if (value.present() && damper.get(other).present()) {
                return value.reject("a tank has no '" + other + "' beside it; its own length goes inside 'tank'");
            }
        }
        return value.mapping("length", "depth").flatMap(tank -> {
            Optional<Double> length = tank.get("length").required().positive(Dimension.LENGTH);
            Optional<Double> depth = tank.get("depth").required().positive(Dimension.LENGTH);
            return length.flatMap(along -> depth.map(deep -> new DataSheet.Tank(along, deep)));
        });
    }
}
