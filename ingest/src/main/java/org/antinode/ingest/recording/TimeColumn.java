package org.antinode.ingest.recording;

import static org.antinode.contracts.text.Wording.number;
import static org.antinode.contracts.text.Wording.quote;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Warning;
import org.antinode.ingest.recording.Cells.Kind;
import org.antinode.ingest.recording.Heading.Meaning;
import org.jspecify.annotations.Nullable;

/**
 * One way to tell the time of a row.
 *
 * @param reader makes a function that is given each row in turn, and gives its time in seconds or NaN
 * @param stamps the times of the first rows
 * @param dated whether those seconds count from 1970
 * @param reading how the column was understood, in words
 * @param doubt what the user must be told if this column is used
 */
record TimeColumn(
        Column column,
        Supplier<ToDoubleFunction<Cells>> reader,
        double[] stamps,
        boolean dated,
        String reading,
        @Nullable Warning doubt) {
    private static final double YEAR_2000 = 946_684_800;
    private static final double YEAR_2050 = 2_524_608_000.0;
    private static final double SPREADSHEET_DAY_OF_1970 = 25_569;
    private static final List<Double> UNITS = List.of(1.0, 1e-3, 1e-6, 1e-9);

    /**
     * Every column that tells the time, by its heading or else by rising steadily.
     *
     * @param isSignal columns that the user or the site file says are something else
     * @param expectedRate the rate that is stated elsewhere, which can settle a column's unit
     */
    static List<TimeColumn> candidates(
            Layout layout, Predicate<Column> isSignal, ReadOptions options, Optional<Double> expectedRate) {
        ZoneId zone = options.zone();
        List<TimeColumn> found = new ArrayList<>();
        List<Column> columns = layout.columns();
        Cells first = new Cells(layout.dialect());
        first.split(layout.rows().get(0));
        Optional<Column> day = columns.stream()
                .filter(column -> Dates.isDay(first.text(column.index())))
                .findFirst();
        for (Column column : columns) {
            if (column.kind() == Kind.DATE && !Dates.isDay(first.text(column.index()))) {
                found.add(ofDates(column, day, layout, options));
            } else if (column.kind() == Kind.NUMBER
                    && column.heading().meaning() == Meaning.TIME
                    && !isSignal.test(column)) {
                ofNumbers(column, zone, expectedRate).ifPresent(found::add);
            }
        }
        if (found.stream().noneMatch(TimeColumn::usable)
                && layout.shape().valued().size() > 1) {
            columns.stream()
                    .filter(column -> column.heading().meaning() == Meaning.UNKNOWN && !isSignal.test(column))
                    .filter(column -> risesSteadily(column.numbers()))
                    .forEach(column -> ofNumbers(column, zone, expectedRate).ifPresent(found::add));
        }
        return found;
    }

    /** As a clock or a counter does, and no vibration. */
    static boolean risesSteadily(double[] numbers) {
        double[] spans = Cadence.spans(numbers);
        return spans.length > 1
                && numbers[0] >= 0
                && share(numbers, -1) <= 0.02 + (numbers.length > 10 ? 1.0 / numbers.length : 0)
                && spans[spans.length / 4] > 0.7 * spans[3 * spans.length / 4];
    }

    boolean usable() {
        return rising() > 2 * share(stamps, -1) && interval() > 0;
    }

    boolean runsBackwards() {
        return share(stamps, -1) > 2 * rising() && interval() < 0;
    }

    /** The share of rows that are later than the one before. A finer clock has more. */
    double rising() {
        return share(stamps, 1);
    }

    /** Roughly, in seconds. */
    double interval() {
        return Cadence.roughInterval(stamps);
    }

    double first() {
        return Arrays.stream(stamps).filter(Double::isFinite).findFirst().orElse(Double.NaN);
    }

    private static double share(double[] values, int direction) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        int count = 0;
        for (int i = 1; i < known.length; i++) {
            count += (known[i] - known[i - 1]) * direction > 0 ? 1 : 0;
        }
        return count / Math.max(1.0, values.length - 1);
    }

    private static TimeColumn ofDates(Column column, Optional<Column> day, Layout layout, ReadOptions options) {
        Cells cells = new Cells(layout.dialect());
        cells.split(layout.rows().get(0));
        String example = cells.text(column.index());
        int dayIndex = day.map(Column::index)
                .filter(index -> Dates.recognises(cells.text(index) + " " + example))
                .orElse(-1);
        Function<Dates, ToDoubleFunction<Cells>> reader = dates -> row -> dates.read(
                dayIndex < 0 ? row.text(column.index()) : row.text(dayIndex) + " " + row.text(column.index()));
        Dates trial = new Dates(options);
        ToDoubleFunction<Cells> read = reader.apply(trial);
        double[] stamps = layout.rows().stream()
                .mapToDouble(row -> {
                    cells.split(row);
                    return read.applyAsDouble(cells);
                })
                .toArray();
        if (options.dateOrder() != null && Arrays.stream(stamps).allMatch(Double::isNaN)) {
            throw new BadInputException(
                    "--date-order " + options.dateOrder().name().toLowerCase(Locale.ROOT) + " makes no date of "
                            + quote(layout.rows().get(0)));
        }
        String reading = !trial.dated()
                ? "times of day"
                : trial.local() ? "dates with no offset, taken as " + Dates.name(options.zone()) : "dates";
        Warning doubt = trial.ambiguous()
                ? new Warning(
                        "date-order",
                        "The dates could have the day or the month first, so only the time between them is used. "
                                + Dates.ORDER_ADVICE)
                : null;
        return new TimeColumn(column, () -> reader.apply(new Dates(options)), stamps, trial.dated(), reading, doubt);
    }

    private static Optional<TimeColumn> ofNumbers(Column column, ZoneId zone, Optional<Double> expectedRate) {
        boolean intervals = column.heading().isInterval() && !risesSteadily(column.numbers());
        double[] raw = column.numbers().clone();
        if (intervals) {
            Arrays.parallelPrefix(raw, (sum, step) -> Double.isNaN(step) ? sum : sum + step);
        }
        double first = Arrays.stream(raw).filter(Double::isFinite).findFirst().orElse(Double.NaN);
        double step = Math.abs(Cadence.roughInterval(raw));
        Optional<Double> stated = column.heading().secondsPerUnit();

        Optional<Double> sinceEpoch = stated.map(List::of).orElse(UNITS).stream()
                .filter(unit -> first * unit > YEAR_2000 && first * unit < YEAR_2050 && !(step * unit > 2))
                .findFirst();
        if (sinceEpoch.isPresent()) {
            return Optional.of(scaled(column, raw, sinceEpoch.get(), 0, name(sinceEpoch.get()) + " since 1970")
                    .asDated());
        }
        double asDays = (first - SPREADSHEET_DAY_OF_1970) * 86_400;
        if (stated.isEmpty() && asDays > YEAR_2000 && asDays < YEAR_2050 && step * 86_400 < 2) {
            int offset = LocalDateTime.ofEpochSecond((long) asDays, 0, ZoneOffset.UTC)
                    .atZone(zone)
                    .getOffset()
                    .getTotalSeconds();
            return Optional.of(scaled(
                            column,
                            raw,
                            86_400,
                            -SPREADSHEET_DAY_OF_1970 * 86_400 - offset,
                            "spreadsheet dates, taken as " + Dates.name(zone))
                    .asDated());
        }

        Optional<Double> sure = stated.or(() -> expectedRate.flatMap(rate -> UNITS.stream()
                        .filter(unit -> Math.abs(Math.log(step * unit * rate)) < 0.4
                                && (step != 1 || Math.abs(unit * rate - 1) < 1e-9))
                        .findFirst()))
                .or(() -> step <= 0.25 ? Optional.of(1.0) : Optional.empty());
        // One unit puts the rate between 5 Hz and 5 kHz. Steps of 1 may be a counter, which tells nothing.
        Optional<Double> unit = sure.or(() -> UNITS.stream()
                .filter(size -> step * size <= (step < 1 ? 1 : 0.2) && step != 1)
                .findFirst());
        return unit.map(size -> {
            TimeColumn time = scaled(column, raw, size, 0, name(size) + (intervals ? " since the row before" : ""));
            Warning doubt = sure.isPresent()
                    ? null
                    : new Warning(
                            "time-unit",
                            "Time column " + column + " names no unit. It was taken to be in " + name(size)
                                    + ", which gives about " + number(Math.rint(10 / (step * size)) / 10)
                                    + " Hz. If that is wrong, give --rate.");
            return new TimeColumn(
                    column,
                    intervals ? () -> summing(column, size) : time.reader,
                    time.stamps,
                    false,
                    time.reading,
                    doubt);
        });
    }

    private static TimeColumn scaled(Column column, double[] raw, double unit, double offset, String reading) {
        double[] stamps = Arrays.stream(raw).map(value -> value * unit + offset).toArray();
        return new TimeColumn(
                column, () -> row -> row.number(column.index()) * unit + offset, stamps, false, reading, null);
    }

    private TimeColumn asDated() {
        return new TimeColumn(column, reader, stamps, true, reading, doubt);
    }

    private static ToDoubleFunction<Cells> summing(Column column, double unit) {
        double[] sum = {0};
        return row -> {
            double step = row.number(column.index());
            sum[0] += Double.isNaN(step) ? 0 : step;
            return Double.isNaN(step) ? step : sum[0] * unit;
        };
    }

    private static String name(double unit) {
        int place = UNITS.indexOf(unit);
        return place < 0
                ? "units of " + number(unit) + " s"
                : List.of("seconds", "milliseconds", "microseconds", "nanoseconds")
                        .get(place);
    }
}
