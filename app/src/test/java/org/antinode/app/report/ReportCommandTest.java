package org.antinode.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.antinode.app.Run;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SensorLevels;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.records.Records;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @TempDir
    Path folder;

    private Path site;
    private Path data;

    @BeforeEach
    void writeSite() throws IOException {
        site = Files.writeString(
                folder.resolve("site.yaml"),
                "{site: hall, timezone: Asia/Kolkata, zones: [{id: bay, sensors: [{id: s, unit: g}]}]}");
        data = Files.createDirectory(folder.resolve("data"));
    }

    private Run report(Object... more) {
        return Run.of(Stream.concat(Stream.of("report --site", site, "--data", data), Stream.of(more))
                .toArray());
    }

    @Test
    void reportsBesideAWriterAndAloneWithoutChangingTheRecords() throws IOException {
        Path file = data.resolve("records.db");
        // Midnight in India.
        Instant midnight = Instant.parse("2025-06-01T18:30:00Z");
        Levels levels = new Levels(6000, 60, 0.1, 0.1, 0.1, 0.001, 0.03, 0.03);
        try (Records server = new Records(file, new Sites(List.of(SiteFile.read(site))))) {
            server.store(List.of(new SensorLevels(
                    "hall",
                    "bay",
                    "s",
                    List.of(
                            new LevelRow(midnight.minusSeconds(60), levels, new Reading(6, 4)),
                            new LevelRow(midnight, levels, new Reading(1, 4))))));

            JsonNode first = report("--from 2025-06-01 --to 2025-06-01 --json").json();
            assertThat(first.get("outcome").asText()).isEqualTo("not-met");
            assertThat(first.get("coverage").asDouble()).isCloseTo(1 / 1440.0, within(1e-12));
        }
        byte[] before = Files.readAllBytes(file);
        Path page = folder.resolve("report.html");

        String printed = report("--from 2025-06-02 --to 2025-06-02").succeeded().out();
        assertThat(report("--from 2025-06-02 --to 2025-06-02 --html", page)
                        .succeeded()
                        .out())
                .isEmpty();

        assertThat(printed).contains("Too little data", "ISO 10137, office").doesNotContain("✓");
        assertThat(Files.readString(page).strip()).isEqualTo(printed.strip());
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void readsTheFirstReleasesRecordsWithoutUpgradingThem() throws IOException {
        Path old = Path.of("src/test/resources/format-1/installation");
        Path file = data.resolve("records.db");
        try (ZipFile zip = new ZipFile(old.resolve("data.zip").toFile())) {
            Files.copy(zip.getInputStream(zip.getEntry("records.db")), file);
        }
        site = old.resolve("site.yaml");
        byte[] before = Files.readAllBytes(file);

        JsonNode found = report("--from 2025-03-02 --to 2025-03-03 --json").json();

        assertThat(found.at("/zones/0/dampers/0/last/state").asText()).isEqualTo("detuned");
        assertThat(found.get("coverage").asDouble()).isPositive();
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void namesWhatIsWrong() throws IOException {
        assertRefused(report(), "There are no records in");
        assertThat(data).isEmptyDirectory();
        assertRefused(report("--keep-minutes 1d"), "--keep-minutes");
        Files.writeString(data.resolve("records.db"), "This is no database, however long it goes on.".repeat(9));
        assertRefused(report(), "Cannot read the records");
        Files.delete(data.resolve("records.db"));
        new Records(data.resolve("records.db")).close();
        assertRefused(report("--from yesterday"), "must be a date");
    }

    private static void assertRefused(Run run, String words) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }
}
