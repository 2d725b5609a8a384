package org.antinode.contracts.units;

import static org.antinode.contracts.units.AccelerationUnit.STANDARD_GRAVITY;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The size in SI of each unit of one dimension. US units are exact by the 1959 definitions of the yard and pound. */
final class UnitTable {
    private static final double POUND = 0.45359237;

    private static final UnitTable LENGTH = new UnitTable()
            .with(1, "m")
            .with(1e-2, "cm")
            .with(1e-3, "mm")
            .with(1e-6, "um")
            .with(0.0254, "in", "inch", "inches")
            .with(0.3048, "ft", "foot", "feet");
    private static final UnitTable NEWTONS =
            new UnitTable().with(1, "N").with(1e3, "kN").with(1e6, "MN");
    private static final UnitTable FORCE = new UnitTable()
            .with(NEWTONS, "")
            .with(STANDARD_GRAVITY, "kgf")
            .with(1e3 * STANDARD_GRAVITY, "tf")
            .with(POUND * STANDARD_GRAVITY, "lb", "lbs", "lbf")
            .with(1e3 * POUND * STANDARD_GRAVITY, "kip", "kips");

    private final Map<String, Double> sizes = new HashMap<>();

    private UnitTable() {}

    static UnitTable of(Dimension dimension) {
        UnitTable table = new UnitTable();
        return switch (dimension) {
            case FREQUENCY ->
                table.with(1, "Hz", "hertz", "/s", "1/s", "sps", "S/s", "samples/s")
                        .with(1e3, "kHz")
                        .with(1e-3, "mHz")
                        .with(1 / (2 * Math.PI), "rad/s")
                        .with(1 / 60.0, "rpm", "cpm", "bpm");
            case RATIO -> table.with(1, "").with(1e-2, "%", "percent");
            case FORCE -> FORCE;
            case MASS -> {
                FORCE.sizes.forEach((force, newtons) -> table.with(newtons / STANDARD_GRAVITY, force));
                yield table.with(1, "kg")
                        .with(1e-3, "g")
                        .with(1e3, "t", "tonne", "tonnes", "Mg")
                        .with(POUND, "lbm")
                        .with(POUND * STANDARD_GRAVITY / 0.3048, "slug", "slugs")
                        .withQuotients(FORCE, "%s*s2/%s")
                        .withQuotients(NEWTONS, "%ss2/%s");
            }
            case STIFFNESS -> table.withQuotients(FORCE, "%s/%s");
            // Only newtons may run into the second: kips/in and lbs/in are stiffnesses.
            case DASHPOT ->
                table.withQuotients(FORCE, "%s*s/%s")
                        .withQuotients(FORCE, "%s/(%s/s)")
                        .withQuotients(NEWTONS, "%ss/%s")
                        .with(1, "kg/s")
                        .with(1e3, "t/s");
            case LENGTH -> LENGTH;
            case DURATION ->
                table.with(1, "s")
                        .with(1e-3, "ms")
                        .with(60, "min", "mins", "minute", "minutes")
                        .with(3600, "h", "hr", "hour", "hours")
                        .with(86_400, "d", "day", "days");
            case VELOCITY ->
                table.with(LENGTH, "/s").with(0.0254, "ips").with(0.0254e-6, "uin/s", "mips", "micro*in/s");
            case DOSE -> table.with(LENGTH, "/s1.75").with(LENGTH, "*s-1.75").with(1, "ms-1.75");
            case ACCELERATION -> table; // AccelerationUnit knows these
        };
    }

    OptionalDouble size(String unit) {
        Double size = sizes.get(key(UnitSpelling.canonical(unit)));
        return size == null ? OptionalDouble.empty() : OptionalDouble.of(size);
    }

    /** Letter case is ignored, except where it tells milli from mega. */
    private static String key(String unit) {
        String lower = unit.toLowerCase(Locale.ROOT);
        boolean mega = unit.startsWith("M") && Stream.of("mn", "mg", "mhz").anyMatch(lower::startsWith);
        return mega ? "M" + lower.substring(1) : lower;
    }

    private UnitTable with(double size, String... spellings) {
        for (String spelling : spellings) {
            sizes.put(key(spelling), size);
        }
        return this;
    }

    private UnitTable with(UnitTable units, String suffix) {
        units.sizes.forEach((unit, size) -> with(size, unit + suffix));
        return this;
    }

    private UnitTable withQuotients(UnitTable forces, String pattern) {
        forces.sizes.forEach((force, newtons) ->
                LENGTH.sizes.forEach((length, metres) -> with(newtons / metres, pattern.formatted(force, length))));
        return this;
    }
}
