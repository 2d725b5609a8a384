package org.antinode.app.recording;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antinode.app.page.PageFile;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Json;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.comfort.Weighting;
import org.antinode.dynamics.signal.Band;
import org.antinode.ingest.recording.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code analyze} command. */
@Command(name = "analyze", description = "Analyse recordings without a server.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class AnalyzeCommand implements Callable<Integer> {
    private static final Pattern BAND = Pattern.compile("(\\d*\\.?\\d+):(\\d*\\.?\\d+)");

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "The recording, as delimited text; - is standard input.")
    private List<Path> files;

    @Option(names = "--site", paramLabel = "FILE", description = "A site file, whose sensors name the columns.")
    private @Nullable Path site;

    @Option(names = "--json", description = "Print one JSON document, in SI units.")
    private boolean json;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Also write a page with charts, which needs no network.")
    private @Nullable Path html;

    @Mixin
    private RecordingOptions options;

    @Option(
            names = "--band",
            paramLabel = "LOW:HIGH",
            description = "Look for frequencies and modes between these, in Hz.")
    private @Nullable String band;

    @Option(
            names = "--weighting",
            paramLabel = "W",
            description = "Wb, Wk, Wd, Wm or Wg. Default: Wb vertically, Wd horizontally.")
    private @Nullable String weighting;

    @Option(
            names = "--criterion",
            paramLabel = "ID",
            description = "Judge comfort by this, such as iso10137-office. Default: the zone's.")
    private @Nullable String criterion;

    @Override
    public Integer call() {
        Analysis.Choices choices = new Analysis.Choices(
                band == null ? null : band(band),
                weighting == null ? null : weighting(weighting),
                criterion == null ? null : criterion(criterion));
        ReadOptions read = options.forSite(site == null ? null : SiteFile.read(site));
        PageFile page = html == null
                ? null
                : PageFile.checked(
                        html,
                        Stream.concat(files.stream(), Stream.ofNullable(site)).toList());
        Analysis analysis;
        try (ProgressBar progress = ProgressBar.on(spec.commandLine().getErr(), "Analysing")) {
            analysis = Analysis.of(files, read, choices, progress);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println(json ? Json.pretty(analysis.report()) : TextReport.of(analysis));
        if (page != null) {
            page.write(HtmlReport.of(analysis));
            spec.commandLine().getErr().println("Wrote " + html);
        }
        return 0;
    }

    private static Band band(String text) {
        Matcher ends = BAND.matcher(text);
        if (!ends.matches() || Double.parseDouble(ends.group(2)) <= Math.max(0.02, Double.parseDouble(ends.group(1)))) {
            throw new BadInputException(
                    "--band expects a low and a higher frequency in Hz, such as 1:20, not '" + text + "'.");
        }
        return new Band(Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
    }

    private static Weighting weighting(String name) {
        return Weighting.named(name)
                .orElseThrow(
                        () -> new BadInputException("--weighting must be Wb, Wk, Wd, Wm or Wg, not '" + name + "'."));
    }

    private static Criterion criterion(String id) {
        return Criterion.named(id)
                .orElseThrow(() -> new BadInputException("--criterion must be one of "
                        + Criterion.published().stream().map(Criterion::id).collect(Collectors.joining(", "))
                        + ", not '" + id + "'."));
    }
}
