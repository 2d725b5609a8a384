package org.antinode.ingest.recording;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.site.Site;
import org.antinode.ingest.recording.ChannelChoice.Chosen;
import org.antinode.ingest.recording.Heading.Meaning;
import org.antinode.ingest.recording.Timing.Stated;

/**
 * How one file is to be read: all that is decided from its first lines, the options and the site.
 *
 * @param calibrations one for each of the chosen columns
 * @param statedRates what the metadata and the site file say that the rate is
 * @param unknownPicks the entries of {@code --columns} that another file must have
 */
record Plan(
        Layout layout,
        Metadata metadata,
        List<Chosen> chosen,
        List<Calibration> calibrations,
        Timing timing,
        List<Stated> statedRates,
        List<String> unknownPicks) {
    static Plan of(Layout layout, String stem, ReadOptions options, Source source, Findings findings) {
        Metadata metadata = new Metadata(layout.preamble());
        ColumnPicks picks = ColumnPicks.of(options.columns(), layout.columns(), source);
        if (picks.picks().isEmpty() && !picks.unknown().isEmpty()) {
            throw source.refusal(ColumnPicks.noSuchColumn(picks.unknown().get(0), layout.columns()));
        }
        Optional<Site> site = Optional.ofNullable(options.site());
        List<Channel> sensors = site.map(SensorMatch::sensors).orElse(List.of());
        Predicate<Column> isSensor =
                column -> sensors.stream().anyMatch(sensor -> SensorMatch.isExactly(column.heading(), sensor));
        // What the user picks is a signal, whatever it is called, unless it plainly is a clock.
        Predicate<Column> isSignal = isSensor.or(column -> picks.has(column)
                && !TimeColumn.risesSteadily(column.numbers())
                && column.heading().secondsPerUnit().isEmpty());

        ZoneId zone = site.map(Site::timezone).orElse(ZoneOffset.UTC);
        Optional<Double> expectedRate = Optional.ofNullable(options.rate())
                .or(metadata::rate)
                .or(() -> siteRates(site, sensors).findFirst());
        List<TimeColumn> times = TimeColumn.candidates(layout, isSignal, zone, expectedRate);
        List<Column> signals = layout.columns().stream()
                .filter(column -> column.kind() != Cells.Kind.DATE)
                .filter(column -> column.heading().meaning() != Meaning.TIME || isSignal.test(column))
                .filter(column -> times.stream().noneMatch(time -> time.column().index() == column.index()))
                .toList();
        List<Chosen> chosen = new ChannelChoice(source, options, findings).choose(signals, picks.picks(), stem);

        warnOfDecimalMark(layout, chosen, options, findings);

        List<Stated> rates = Stream.concat(
                        metadata.rate().stream().map(rate -> new Stated(rate, "the file's metadata")),
                        siteRates(site, chosen.stream().map(Chosen::channel).toList())
                                .map(rate -> new Stated(rate, "the site file")))
                .toList();
        List<Calibration> calibrations = new ArrayList<>();
        List<BadInputException> refusals = new ArrayList<>();
        try {
            chosen.forEach(column -> calibrations.add(Calibration.of(column, metadata, options, source, findings)));
        } catch (BadInputException e) {
            refusals.add(e);
        }
        // A bare file lacks both a unit and a rate, and the user should hear of both at once.
        try {
            Timing timing = Timing.choose(times, options.rate(), rates, layout, source, findings);
            if (refusals.isEmpty()) {
                return new Plan(layout, metadata, chosen, calibrations, timing, rates, picks.unknown());
            }
        } catch (BadInputException e) {
            refusals.add(e);
        }
        throw new BadInputException(refusals.stream().map(Throwable::getMessage).collect(Collectors.joining("\n")));
    }

    /** Whether rows with these channels keep alternating with rows without, which belong to another instrument. */
    boolean sharesRows() {
        int rows = layout.rows().size();
        int without = 0;
        int resumptions = 0;
        boolean had = true;
        Cells cells = new Cells(layout.dialect());
        for (String row : layout.rows()) {
            cells.split(row);
            boolean has =
                    chosen.stream().anyMatch(used -> cells.length(used.column().index()) > 0);
            without += has ? 0 : 1;
            resumptions += has && !had ? 1 : 0;
            had = has;
        }
        return timing.stamps() != null && resumptions > 10 && 4 * without > rows && 4 * resumptions > rows - without;
    }

    List<Channel> channels() {
        return chosen.stream().map(Chosen::channel).toList();
    }

    /** A point is taken for a decimal point without a word, unless the numbers may be counts. */
    private static void warnOfDecimalMark(Layout layout, List<Chosen> chosen, ReadOptions options, Findings findings) {
        Cells cells = new Cells(layout.dialect());
        cells.split(layout.rows().get(0));
        Column column = chosen.get(0).column();
        String example = cells.text(column.index());
        boolean doubtful = layout.dialect().grouping() == Dialect.NONE
                && (example.contains(",") || options.scale() != null)
                && layout.rows().stream().allMatch(row -> {
                    cells.split(row);
                    return DecimalMarks.isAmbiguous(cells.text(column.index()));
                });
        if (doubtful) {
            findings.warn(
                    "decimal-mark",
                    "Numbers such as " + example + " in column " + column + " were read as " + example.replace(',', '.')
                            + ", not as thousands. If they are thousands, multiply --scale by 1000.");
        }
    }

    private static Stream<Double> siteRates(Optional<Site> site, List<Channel> channels) {
        return channels.stream()
                .flatMap(channel -> site.flatMap(known -> known.sensor(channel.id())).map(Sensor::rate).stream())
                .distinct();
    }
}
