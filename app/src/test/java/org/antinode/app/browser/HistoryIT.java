package org.antinode.app.browser;

import static org.antinode.app.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.antinode.app.Api;
import org.antinode.app.Launched;
import org.antinode.app.Run;
import org.antinode.app.demo.Building;
import org.antinode.app.demo.DemoYear;
import org.antinode.contracts.site.Sites;
import org.antinode.records.Records;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The history page and the report, served from a folder that holds the demo's simulated year. */
class HistoryIT {
    @Test
    void findsTheRetuneComparesAroundItAndReports(@TempDir Path folder) throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        Path site = folder.resolve("site.yaml");
        try (InputStream yaml = Building.class.getResourceAsStream("site.yaml")) {
            Files.copy(yaml, site);
        }
        Files.writeString(data.resolve("antinode.json"), "{\"version\": 1, \"instance\": \"history\"}");
        Building building = new Building();
        try (Records records = new Records(data.resolve("records.db"), new Sites(List.of(building.site())))) {
            DemoYear.write(building, records, Instant.parse("2025-12-01T17:00:00Z"))
                    .orElseThrow()
                    .addModes();
        }
        try (Launched server = new Launched(folder, "serve", "--site", "site.yaml", "--data", "data", "--port", "0");
                Browser browser = new Browser()) {
            Api api = new Api(server.address(), "terrace");
            browser.open(api.address() + "/sites/terrace/history?from=2024-12-01&to=2025-11-30");
            eventually(() -> {
                assertThat(browser.text(".verdicts")).contains("Over the limit", "The Rose damper was out of tune");
                assertThat(browser.ink("Highest vibration against the limit")).isPositive();
            });
            assertThat(browser.text(".legend")).contains("Highest in each day", "Limit, 3 %g");
            assertThat(browser.count(".register a[href*='/complaints/']")).isEqualTo(4);

            browser.pressEnterOn(".register a[href*='around=']");
            eventually(() -> assertThat(browser.text(".comparison .notice"))
                    .contains("The Rose damper worked better", "Vibration was lower"));

            browser.type("[aria-label='Highest vibration against the limit']", "+++");
            eventually(() -> assertThat(browser.text(".legend")).containsAnyOf("each six hours", "each hour"));
            assertThat(browser.run("return location.search").toString()).contains("from=2025-0", "around=");

            browser.open(api.address() + "/sites/terrace/history?from=2024-12-01&to=2025-11-30");
            eventually(() -> assertThat(browser.count("a[href*='/report?']")).isOne());
            assertThat(api.lines("export/doses.csv?zone=rose&from=2025-06-01&to=2025-06-30"))
                    .hasSize(1 + 30 + 31);
            browser.pressEnterOn("a[href*='/report?']");
            eventually(() -> assertThat(browser.text("main"))
                    .contains("Simulated data", "1 Dec 2024 to 30 Nov 2025", "Add 20 plates"));
            String served = browser.text("main section");

            Path page = folder.resolve("report.html");
            Run.of("report --site", site, "--data", data, "--from 2024-12-01 --to 2025-11-30 --html", page)
                    .succeeded();
            browser.open(page.toUri().toString());
            assertThat(browser.text("main section")).isEqualTo(served);
            assertThat(browser.count("figure path.over")).isOne();
            assertThat(browser.requests()).isEmpty();
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }
}
