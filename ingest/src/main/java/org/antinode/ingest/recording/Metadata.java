package org.antinode.ingest.recording;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.antinode.contracts.units.AccelerationUnit;

/** What the lines above the data plainly state. A setting that is stated in two ways counts as not stated. */
record Metadata(List<String> lines) {
    private static final String LEAD = "(?i)[\\s#;%/\"]*+";
    private static final String IS = "[\\s\":=,;]++";
    private static final String END = "[\\s\",;]*+";
    private static final Pattern RATE = Pattern.compile(LEAD
            + "(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|(?:output |data )+rate|rate|fs|odr|abtastrate)[ _]?(?:[(\\[]?hz[)\\]]?)?"
            + IS + "(\\d{1,6}(?:\\.\\d{1,9}|,\\d{1,2})?)[\\s\",;]*+(k?)(?:hz|sps|s/s|samples/s)?" + END);
    private static final Pattern UNIT = Pattern.compile(
            LEAD + "(?:accel[a-z]*[ _]?)?(?:units?|einheit)(?: set to)?" + IS + "([^\",;\\t]{1,20})" + END);
    private static final Pattern START = Pattern.compile(LEAD + "start(?:ed|[ _]?time)" + "(.*\\d:\\d\\d:\\d.*)");

    /** In Hz. */
    Optional<Double> rate() {
        return stated(
                        RATE,
                        match -> Optional.of(Double.parseDouble(match.group(1).replace(',', '.'))
                                * (match.group(2).isEmpty() ? 1 : 1000)))
                .filter(rate -> rate >= 1 && rate <= Cadence.MAX_RATE);
    }

    Optional<AccelerationUnit> unit() {
        return stated(UNIT, match -> AccelerationUnit.parse(match.group(1)));
    }

    /** As written. It tells whether two files began together, though seldom in what time zone. */
    Optional<String> start() {
        return stated(START, match -> Optional.of(match.group(1)));
    }

    private <T> Optional<T> stated(Pattern setting, Function<MatchResult, Optional<T>> value) {
        List<T> values = lines.stream()
                .filter(line -> line.length() < 300)
                .map(setting::matcher)
                .filter(matcher -> matcher.matches())
                .flatMap(match -> value.apply(match).stream())
                .distinct()
                .toList();
        return values.size() == 1 ? Optional.of(values.get(0)) : Optional.empty();
    }
}
