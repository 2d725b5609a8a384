package org.antinode.app.design;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Json;
import org.antinode.contracts.problemfile.ProblemFile;
import org.antinode.dynamics.design.Designer;
import org.antinode.dynamics.design.ImpossibleDesignException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code antinode design}. */
@Command(name = "design", description = "Place and tune dampers, or judge and retune those given.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class DesignCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM", description = "A problem file, such as examples/design/simple-beam.yaml.")
    private Path problem;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the search. The same seed gives the same design. Default: 1.")
    private long seed = Designer.DEFAULT_SEED;

    @Option(names = "--json", description = "Prints one JSON document, in SI units, instead of the table.")
    private boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Also writes a web page with plots.")
    private @Nullable Path html;

    @Override
    public void run() {
        ProblemFile file = ProblemFile.read(problem);
        if (html != null) {
            refuseUnwritable(html);
        }
        try {
            Solution solution = Solution.of(file, seed);
            DesignReport report = DesignReport.of(solution);
            PrintWriter out = spec.commandLine().getOut();
            out.println(json ? Json.text(report) : Section.asText(Sections.of(report, solution.dimensions())));
            if (html != null) {
                Files.writeString(html, DesignPage.of(solution, report));
            }
        } catch (ImpossibleDesignException e) {
            throw new BadInputException(problem + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(html + ": cannot be written: " + e.getMessage(), e);
        }
    }

    /** Before the search, so that a slip costs neither the wait nor an input file. */
    private static void refuseUnwritable(Path page) {
        Path folder = page.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(page)) {
            throw new BadInputException("--html " + page + ": expected a file, but this is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("--html " + page + ": there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(page) ? page : folder)) {
            throw new BadInputException("--html " + page + ": permission denied");
        }
        if (page.toString().matches("(?i).*\\.(ya?ml|csv)")) {
            throw new BadInputException(
                    "--html " + page + ": this names an input file; expected a name such as design.html");
        }
    }
}
