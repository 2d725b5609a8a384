package org.antinode.ingest.recording;

import static org.antinode.contracts.text.Wording.number;
import static org.antinode.contracts.text.Wording.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Thermometer;
import org.antinode.contracts.units.AccelerationUnit;
import org.antinode.contracts.units.TemperatureUnit;
import org.antinode.ingest.recording.ChannelChoice.Chosen;

/** Turns one column's numbers into SI, and knows the numbers that loggers write when they have no sample. */
final class Calibration {
    /** About 500 g, or °C, which no structure sees. */
    private static final double IMPOSSIBLE = 5000;

    private static final double[] PLACEHOLDERS = {
        999, 999.25, 999.9, 999.99, 9999, 9999.9, 9999.99, 99_999, 999_999, 1e6
    };
    private static final int LONGEST_WARM_UP = 10;

    private record Stated<U>(U unit, String symbol, String by) {}

    private final double factor;
    private final double offset;
    private final String basis;

    /** The interquartile range of the first numbers. */
    private final double spread;

    private int warmUp;
    private double previous;

    private Calibration(double factor, double offset, String basis, double[] first) {
        this.factor = factor;
        this.offset = offset;
        this.basis = basis;
        double[] sorted = Arrays.stream(first)
                .filter(raw -> Math.abs(raw * factor) < IMPOSSIBLE && !isPlaceholder(raw))
                .sorted()
                .toArray();
        int count = sorted.length;
        previous = count == 0 ? 0 : sorted[count / 2];
        spread = count == 0 ? 0 : sorted[3 * count / 4] - sorted[count / 4];
        // Some instruments write zeros until they have settled. Next to gravity, that would be a shock of 1 g.
        int zeros = (int) Arrays.stream(first).takeWhile(raw -> raw == 0).count();
        boolean leaps = count > 4 * zeros + 4
                && Math.abs(previous) > 10 * spread
                && Math.abs(first[zeros]) > Math.abs(previous) / 2;
        warmUp = leaps && zeros <= LONGEST_WARM_UP ? zeros : 0;
    }

    /** In order of authority: the option, the heading, the file's metadata, and the site file. */
    static Calibration of(
            Chosen chosen, Optional<AccelerationUnit> metadata, ReadOptions options, Source source, Findings findings) {
        Column column = chosen.column();
        Channel channel = chosen.channel();
        Heading heading = channel.sensor() != null && SensorMatch.isExactly(column.heading(), channel)
                ? new Heading(channel.id(), channel.id(), "")
                : column.heading();
        if (column.unreadable() != null) {
            throw source.refusal("much of column " + column + " is not numbers, such as " + quote(column.unreadable())
                    + "; correct it, or choose other columns with --columns");
        }
        Optional<Site> site = Optional.ofNullable(options.site());
        if (channel.temperature()) {
            List<Stated<TemperatureUnit>> stated = new ArrayList<>();
            TemperatureUnit.parse(heading.unit())
                    .ifPresent(unit -> stated.add(new Stated<>(unit, unit.symbol(), "its heading")));
            site.flatMap(known -> known.zoneOf(channel.id()))
                    .flatMap(zone -> zone.thermometer(channel.id()))
                    .map(Thermometer::unit)
                    .ifPresent(unit -> stated.add(new Stated<>(unit, unit.symbol(), "the site file")));
            Stated<TemperatureUnit> used = first(stated, column, source, findings);
            double zero = used.unit().toCelsius(0);
            return new Calibration(
                    (used.unit().toCelsius(900) - zero) / 900, zero, used.symbol() + " by " + used.by(), new double[] {
                        Double.NaN
                    });
        }

        List<Stated<AccelerationUnit>> stated = new ArrayList<>();
        state(stated, Optional.ofNullable(options.unit()), "--unit");
        state(stated, heading.accelerationUnit(), "its heading");
        state(stated, metadata.filter(unit -> heading.unit().isEmpty()), "the file's metadata");
        state(stated, site.flatMap(known -> known.sensor(channel.id())).map(Sensor::unit), "the site file");
        Double scale = Scales.of(chosen, options, source);
        checkHeading(heading, column, scale != null, options, source, findings);
        Stated<AccelerationUnit> used = first(stated, column, source, findings);
        if (heading.hasUnknownUnit() && heading.axis().isEmpty() && options.unit() == null) {
            findings.warn(
                    "unit-mismatch",
                    "The brackets of column " + column + " hold no unit that is known. It was read in " + used.symbol()
                            + ", by " + used.by() + ".");
        }
        double factor = used.unit().toSi(scale == null ? 1 : scale);
        double[] known = Arrays.stream(column.numbers())
                .filter(value -> !Double.isNaN(value) && !isPlaceholder(value) && Math.abs(value) < 1e20)
                .toArray();
        if (Arrays.stream(known)
                        .filter(value -> Math.abs(value * factor) > IMPOSSIBLE)
                        .distinct()
                        .count()
                > Math.max(2, known.length / 100)) {
            throw source.refusal("column " + column + " would be over 500 g in " + used.symbol()
                    + "; check --unit, and give --scale if it holds counts");
        }
        String scaled = scale == null ? "" : ", after --scale " + number(scale);
        return new Calibration(factor, 0, used.symbol() + " by " + used.by() + scaled, column.numbers());
    }

    /** The unit and who says so, in words. */
    String basis() {
        return basis;
    }

    /** The next number of the column in SI, or NaN if it stands for no sample. */
    double toSi(double raw) {
        if (warmUp > 0) {
            warmUp--;
            return Double.NaN;
        }
        double value = raw * factor + offset;
        // In mg, gravity passes through -999, so a placeholder must also be a leap.
        boolean placeholder = isPlaceholder(raw) && Math.abs(raw - previous) > Math.max(Math.abs(raw) / 2, 5 * spread);
        if (placeholder || !(Math.abs(value) < IMPOSSIBLE)) {
            return Double.NaN;
        }
        previous = raw;
        return value;
    }

    /** The same for a digitiser's own numbers, among which 999 is as good as any. */
    double countToSi(double raw) {
        double value = raw * factor + offset;
        return Math.abs(value) < IMPOSSIBLE ? value : Double.NaN;
    }

    private static boolean isPlaceholder(double raw) {
        return Math.abs(raw) >= PLACEHOLDERS[0] && Arrays.binarySearch(PLACEHOLDERS, Math.abs(raw)) >= 0;
    }

    private static void state(List<Stated<AccelerationUnit>> stated, Optional<AccelerationUnit> unit, String by) {
        unit.ifPresent(known -> stated.add(new Stated<>(known, known.symbol(), by)));
    }

    private static void checkHeading(
            Heading heading, Column column, boolean scaled, ReadOptions options, Source source, Findings findings) {
        if (heading.isRaw() && !scaled) {
            throw source.refusal("column " + column + " is in " + quote(heading.unit())
                    + "; give --scale for the acceleration that one of those stands for, and --unit for its unit");
        }
        if (!heading.unit().isEmpty()
                && !heading.isRaw()
                && heading.accelerationUnit().isEmpty()) {
            if (options.unit() == null) {
                throw source.refusal(
                        "column " + column + " is in " + quote(heading.unit())
                                + ", which is not an acceleration; choose another with --columns, or give --unit if the heading is wrong");
            }
            findings.warn(
                    "unit-mismatch",
                    "Column " + column
                            + " is not an acceleration by its heading, but was read as one because of --unit.");
        }
    }

    private static <U> Stated<U> first(List<Stated<U>> stated, Column column, Source source, Findings findings) {
        if (stated.isEmpty()) {
            throw source.refusal("nothing says what unit column " + column
                    + " is in; give it with --unit, such as --unit m/s2 or --unit g");
        }
        Stated<U> used = stated.get(0);
        for (Stated<U> other : stated) {
            if (!other.unit().equals(used.unit())) {
                findings.warn(
                        "unit-mismatch",
                        "Column " + column + " is in " + used.symbol() + " by " + used.by() + ", but in "
                                + other.symbol() + " by " + other.by() + ". The first was used.");
            }
        }
        return used;
    }
}
