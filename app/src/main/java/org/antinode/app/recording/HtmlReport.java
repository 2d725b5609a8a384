package org.antinode.app.recording;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.antinode.analytics.recording.ChannelChart;
import org.antinode.analytics.recording.Report;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.DesignMode;
import org.antinode.contracts.site.Site;
import org.antinode.dashboard.web.StandalonePage;
import org.jspecify.annotations.Nullable;

/** An analysis as one self-contained page, and the file that it goes to. */
final class HtmlReport {
    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

    private final Path file;

    record Page(
            List<String> files,
            @Nullable String site,
            boolean simulated,
            List<ZoneDesign> zones,
            List<String> understood,
            Report report,
            List<ChannelChart> charts) {}

    /** What the site file says of a zone, under the names that the dashboard's components know. */
    record ZoneDesign(String id, String name, List<DesignMode> designModes, List<Damper> dampers, double threshold) {}

    private HtmlReport(Path file) {
        this.file = file;
    }

    /** Checks the file now, so that a long analysis does not end in an error, and leaves it as it was. */
    static HtmlReport to(Path file, List<Path> inputs) {
        try {
            boolean existed = Files.exists(file);
            if (existed) {
                checkReplaceable(file, inputs);
            }
            Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)
                    .close();
            if (!existed) {
                Files.delete(file.toRealPath());
            }
            return new HtmlReport(file);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static void checkReplaceable(Path file, List<Path> inputs) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(
                    "--html needs a file, but " + file + " is a folder. Try " + file.resolve("report.html") + ".");
        }
        for (Path input : inputs) {
            Path read = input.toString().equals("-") ? STANDARD_INPUT : input;
            if (Files.exists(read) && Files.isSameFile(file, read)) {
                throw new BadInputException(
                        "--html would overwrite " + file + ", which is one of the inputs. Choose another name.");
            }
        }
        // In "analyze --html *.csv" the first recording is taken for the page's name.
        if (Files.size(file) > 0 && !file.toString().matches("(?is).*\\.html?")) {
            throw new BadInputException("--html would overwrite " + file
                    + ", which is not named as a page is. Give a new name, or one that ends in .html.");
        }
    }

    void write(Analysis analysis) {
        Site site = analysis.site();
        List<ZoneDesign> zones = site == null
                ? List.of()
                : site.zones().stream()
                        .map(zone -> new ZoneDesign(
                                zone.id(),
                                zone.name(),
                                zone.modes(),
                                zone.dampers(),
                                zone.monitoring().effectiveness()))
                        .toList();
        Page page = new Page(
                analysis.files().stream().map(HtmlReport::name).toList(),
                site == null ? null : site.name(),
                site != null && site.simulated(),
                zones,
                analysis.understood(),
                analysis.report(),
                analysis.charts());
        try {
            Files.writeString(file, StandalonePage.of("analysis", page));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static String name(Path input) {
        return input.toString().equals("-") ? "Standard input" : String.valueOf(input.getFileName());
    }

    private static BadInputException unwritable(Path file, IOException failure) {
        String cause = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            cause = "its folder does not exist";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission is denied";
        } else if (failure instanceof FileSystemException system) {
            cause = Objects.requireNonNullElse(system.getReason(), "the file system refused");
        }
        return new BadInputException("--html cannot write " + file + ": " + cause + ".", failure);
    }
}
