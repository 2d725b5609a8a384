package org.antinode.ingest.recording;

import static org.antinode.contracts.text.Wording.number;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.antinode.contracts.Warning;
import org.antinode.ingest.recording.Heading.Meaning;
import org.jspecify.annotations.Nullable;

/**
 * Tells the unit and the origin of a time column that holds numbers.
 *
 * @param ownRate what the option or the file's metadata says that the rate is
 * @param siteRate what the site file says, which may not be of this file
 */
record NumericTime(Optional<Double> ownRate, Optional<Double> siteRate) {
    private static final double YEAR_2000 = 946_684_800;
    private static final double YEAR_2015 = 1_420_070_400;
    private static final double YEAR_2040 = 2_208_988_800.0;
    private static final double YEAR_2050 = 2_524_608_000.0;
    private static final double SPREADSHEET_DAY_OF_1970 = 25_569;

    /** In seconds. Vibration is seldom recorded at under 5 Hz. */
    private static final double LONGEST_USUAL_STEP = 0.2;

    private static final List<Double> UNITS = List.of(1.0, 1e-3, 1e-6, 1e-9);

    /** Those of instruments' own counters, such as Xsens's 10 kHz and a watch crystal's 32,768 Hz. */
    private static final List<Double> TICKS = List.of(1e-2, 1e-4, 1e-5, 1e-7, 1e-8, 1.0 / 32_768);

    /** Takes the dates that say which zone a spreadsheet's days are in. */
    Optional<TimeColumn> of(Column column, Dates dates) {
        boolean intervals = column.heading().isInterval() && !TimeColumn.risesSteadily(column.numbers());
        double[] raw = column.numbers().clone();
        if (intervals) {
            Arrays.parallelPrefix(raw, (sum, step) -> Double.isNaN(step) ? sum : sum + step);
        }
        double first = Arrays.stream(raw).filter(Double::isFinite).findFirst().orElse(Double.NaN);
        double step = Math.abs(Cadence.roughInterval(raw));
        Optional<Double> stated = column.heading().secondsPerUnit();
        Optional<Double> known = stated.or(() -> byRate(step));

        Optional<Double> sinceEpoch = known.map(List::of).orElse(UNITS).stream()
                .filter(unit -> first * unit > YEAR_2000 && first * unit < YEAR_2050 && !(step * unit > 2))
                .findFirst();
        if (sinceEpoch.isPresent()) {
            double unit = sinceEpoch.get();
            // Some weeks of uptime look like a date in a unit that is 1,000 times as long, and so like a slow rate.
            boolean open =
                    known.isEmpty() && unit > 1e-9 && step * unit > 1.01 * LONGEST_USUAL_STEP && column.isWhole();
            if (!open || step <= 1 || (first * unit > YEAR_2015 && first * unit < YEAR_2040)) {
                String reading = name(unit) + " since 1970";
                return Optional.of(
                        scaled(column, unit, true, reading, open ? doubt(column, reading, step * unit) : null));
            }
        }
        double asDays = (first - SPREADSHEET_DAY_OF_1970) * 86_400;
        if (stated.isEmpty() && asDays > YEAR_2000 && asDays < YEAR_2050 && step * 86_400 < 2) {
            return Optional.of(new TimeColumn(
                    List.of(column),
                    () -> {
                        DoubleUnaryOperator days = spreadsheetDays(dates.zone());
                        return row -> days.applyAsDouble(row.number(column.index()));
                    },
                    Arrays.stream(raw).map(spreadsheetDays(dates.zone())).toArray(),
                    true,
                    "spreadsheet dates, taken as " + dates.zoneBasis(),
                    null,
                    dates.assumptions()));
        }

        // Steps of 1 may be a counter, which tells nothing.
        boolean ticks = step > 1 && column.isWhole() && column.heading().meaning() == Meaning.TIME;
        Optional<Double> sure = known.or(() -> step <= 0.25 ? Optional.of(1.0) : Optional.empty())
                .or(() -> ownRate.filter(rate -> ticks).flatMap(rate -> usualTick(step, rate)));
        Optional<Double> unit = sure.or(() -> ownRate.filter(rate -> ticks).map(rate -> 1 / (rate * step)))
                .or(() -> siteRate.filter(rate -> ticks).flatMap(rate -> usualTick(step, rate)))
                // One unit puts the rate between 5 Hz and 5 kHz.
                .or(() -> UNITS.stream()
                        .filter(size -> step * size <= (step < 1 ? 1 : LONGEST_USUAL_STEP) && step != 1)
                        .findFirst());
        return unit.map(size -> {
            Warning doubt = sure.isPresent() ? null : doubt(column, name(size), step * size);
            return intervals
                    ? new TimeColumn(
                            List.of(column),
                            () -> summing(column, size),
                            Arrays.stream(raw).map(value -> value * size).toArray(),
                            false,
                            name(size) + " since the row before",
                            doubt,
                            List.of())
                    : scaled(column, size, false, name(size), doubt);
        });
    }

    static String name(double unit) {
        int place = UNITS.indexOf(unit);
        return place < 0
                ? "units of " + number(unit) + " s"
                : List.of("seconds", "milliseconds", "microseconds", "nanoseconds")
                        .get(place);
    }

    private Optional<Double> byRate(double step) {
        return ownRate.or(() -> siteRate).stream()
                .flatMap(rate -> UNITS.stream()
                        .filter(unit -> Math.abs(Math.log(step * unit * rate)) < 0.4
                                && (step != 1 || Math.abs(unit * rate - 1) < 1e-9)))
                .findFirst();
    }

    private static Optional<Double> usualTick(double step, double rate) {
        return TICKS.stream()
                .filter(tick -> Math.abs(step * tick * rate - 1) < Timing.DISAGREEMENT)
                .findFirst();
    }

    private static Warning doubt(Column column, String reading, double interval) {
        return new Warning(
                "time-unit",
                "Time column " + column + " names no unit. It was taken to be in " + reading + ", which gives about "
                        + number(Math.rint(10 / interval) / 10) + " Hz. If that is wrong, give --rate.");
    }

    private static TimeColumn scaled(
            Column column, double unit, boolean dated, String reading, @Nullable Warning doubt) {
        return new TimeColumn(
                List.of(column),
                () -> row -> row.number(column.index()) * unit,
                Arrays.stream(column.numbers()).map(value -> value * unit).toArray(),
                dated,
                reading,
                doubt,
                List.of());
    }

    /** Turns local days into seconds since 1970, row after row, through a change of the clocks. */
    private static DoubleUnaryOperator spreadsheetDays(ZoneId zone) {
        double[] minute = {Double.NaN};
        double[] offset = {0};
        return days -> {
            double local = days * 86_400 - SPREADSHEET_DAY_OF_1970 * 86_400;
            // A day's fraction is rounded, and may fall just short of the minute in which the clocks change.
            double now = 60 * Math.floor((local + 1e-4) / 60);
            if (now != minute[0] && local > YEAR_2000 && local < YEAR_2050) {
                ZonedDateTime zoned = LocalDateTime.ofEpochSecond((long) now, 0, ZoneOffset.UTC)
                        .atZone(zone);
                int earlier = zoned.getOffset().getTotalSeconds();
                int later = zoned.withLaterOffsetAtOverlap().getOffset().getTotalSeconds();
                double before = minute[0] - offset[0];
                offset[0] = Math.abs(now - later - before) < Math.abs(now - earlier - before) ? later : earlier;
                minute[0] = now;
            }
            return local - offset[0];
        };
    }

    private static ToDoubleFunction<Cells> summing(Column column, double unit) {
        double[] sum = {0};
        return row -> {
            double step = row.number(column.index());
            sum[0] += Double.isNaN(step) ? 0 : step;
            return Double.isNaN(step) ? step : sum[0] * unit;
        };
    }
}
