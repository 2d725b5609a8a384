package org.antinode.app.recording;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Choices;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.units.AccelerationUnit;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.ingest.recording.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user may say about a recording's columns. */
final class RecordingOptions {
    @Option(
            names = "--columns",
            paramLabel = "LIST",
            description = "Columns by name or by position from 1; 2=floor,3=mass also renames them.")
    private @Nullable String columns;

    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second. Overrides any time column.")
    private @Nullable Double rate;

    @Option(names = "--unit", paramLabel = "U", description = "The values' unit, such as m/s2, g or mg.")
    private @Nullable String unit;

    @Option(names = "--scale", paramLabel = "N", description = "Multiply counts or volts by this to get that unit.")
    private @Nullable Double scale;

    @Option(
            names = "--axis",
            paramLabel = "x|y|z",
            description = "The direction measured; z is vertical, and the default.")
    private @Nullable String axis;

    @Option(names = "--from", paramLabel = "S", description = "Start this many seconds into the recording.")
    private @Nullable Double from;

    @Option(names = "--to-time", paramLabel = "S", description = "Stop this many seconds into the recording.")
    private @Nullable Double to;

    ReadOptions forSite(@Nullable Site site) {
        return new ReadOptions(
                columns,
                rate,
                unit == null ? null : unit(unit),
                scale,
                axis == null ? null : Choices.of("--axis", axis.toLowerCase(Locale.ROOT), Axis.class),
                from,
                to,
                site);
    }

    private static AccelerationUnit unit(String text) {
        return AccelerationUnit.parse(text)
                .orElseThrow(() -> new BadInputException("--unit must be one of "
                        + Stream.of(AccelerationUnit.values())
                                .map(AccelerationUnit::symbol)
                                .collect(Collectors.joining(", "))
                        + ", not '" + text + "'."));
    }
}
