package org.antinode.app.browser;

import static org.antinode.app.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.antinode.app.platform.Lifetime;
import org.antinode.app.platform.Platform;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.ingest.client.OutgoingBlock;
import org.antinode.ingest.client.SampleClient;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard in a real browser, on the whole platform, fed with simulated samples over HTTP. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@SuppressWarnings("NullAway.Init") // start() sets the fields.
final class DashboardIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)></script><b>Hall</b> & co";
    private static final double RATE = 100;
    private static final double PERCENT_G = 0.0980665;

    /** Design Guide 11 allows an office 0.5 %g. A steady sine's equivalent peak is its amplitude. */
    private static final String TOWER = """
            site: tower
            name: Test tower
            timezone: Asia/Tokyo
            simulated: true
            zones:
              - id: hall
                name: "%s"
                criterion: aisc-office
                monitoring: &patient {silence: 60 min}  # so that a slow machine raises no sensor alert
                sensors: [{id: hall-z, unit: m/s2}]
              - id: studio
                name: Studio
                criterion: aisc-office
                monitoring: *patient
                sensors: [{id: studio-z, unit: m/s2}]
              - {id: archive, name: Archive, criterion: aisc-office, sensors: [{id: archive-z, unit: m/s2}]}
            """.formatted(MARKUP);

    private static final String ANNEX = """
            site: annex
            name: New annex
            zones: [{id: lobby, sensors: [{id: lobby-z, unit: g}]}]
            """;

    private final Lifetime lifetime = new Lifetime();
    private final HttpClient http = HttpClient.newHttpClient();
    private Browser browser;
    private String server;

    /** Sends a 6 Hz sine on top of gravity, each part where the last ended. */
    private final class Sensor {
        private final String id;
        private Instant next;

        Sensor(String id, Instant start) {
            this.id = id;
            next = start.truncatedTo(ChronoUnit.SECONDS);
        }

        void send(int seconds, double percentG) throws IOException, InterruptedException {
            double[] values = IntStream.range(0, (int) (seconds * RATE))
                    .mapToDouble(i -> 9.80665 + percentG * PERCENT_G * Math.sin(2 * Math.PI * 6 * i / RATE))
                    .toArray();
            new SampleClient(server, "tower").send(List.of(new OutgoingBlock(id, next, RATE, values)));
            next = next.plusSeconds(seconds);
        }
    }

    @BeforeAll
    void start(@TempDir Path folder) throws IOException, InterruptedException {
        browser = lifetime.own(new Browser());
        Sites sites = new Sites(List.of(
                SiteFile.read(Files.writeString(folder.resolve("tower.yaml"), TOWER)),
                SiteFile.read(Files.writeString(folder.resolve("annex.yaml"), ANNEX))));
        server = Platform.start(new Platform.Settings(sites, folder.resolve("data"), 0, null), List.of(), lifetime)
                .address();
    }

    @AfterAll
    void stop() {
        lifetime.close();
    }

    @AfterEach
    void nothingWentWrongOrElsewhere() {
        assertThat(browser.requests()).allMatch(address -> address.startsWith(server + "/"));
        assertThat(browser.consoleErrors()).isEmpty();
    }

    @Test
    void theOverviewFollowsAZoneAndRaisesItsAlertWithoutAReload() throws Exception {
        Sensor sensor = new Sensor("studio-z", Instant.now().minusSeconds(70));
        String card = ".zone:has(a[href$=studio])";
        sensor.send(50, 0.2);
        browser.open(server + "/sites/tower");
        eventually(() ->
                assertThat(browser.text(card)).contains("Comfortable", "40 % of the comfort limit", "against 0.5 %g"));
        eventually(() -> assertThat(browser.count(card + " .sparkline")).isOne());
        assertThat(browser.text("body")).contains("Simulated site", "Times in Asia/Tokyo");
        assertThat(browser.count(".alert a[href$=studio]")).isZero();

        sensor.send(20, 1);
        eventually(() -> {
            assertThat(browser.text(card))
                    .contains("over the limit")
                    .containsPattern("(199|20[01]) % of the comfort limit");
            assertThat(browser.text(".alert:has(a[href$=studio])")).contains("Studio", "Comfort");
            assertThat(browser.text("h1")).contains("attention");
        });
        assertThat(browser.text(".zone:first-child h3")).isEqualTo("Studio");
    }

    @Test
    void aZoneOpensFilledMovesWithNewSamplesAndKeepsItsNameAsText() throws Exception {
        Sensor sensor = new Sensor("hall-z", Instant.now().minusSeconds(90));
        sensor.send(80, 0.1);
        browser.open(server + "/sites/tower");
        eventually(() -> assertThat(browser.text(".zone a[href$=hall]")).isEqualTo(MARKUP));
        browser.pressEnterOn(".zone a[href$=hall]");
        eventually(() -> {
            assertThat(browser.text(".tiles")).contains("20 % of the comfort limit");
            assertChartsAreDrawn("hall-z");
        });
        assertThat(browser.text("h1")).isEqualTo(MARKUP);
        assertThat(browser.count("main img, h1 b")).isZero();
        assertThat(browser.text("#vibration")).contains("AISC Design Guide 11, office", "valid from 0.5 to 40 Hz");

        int waveform = browser.picture("Waveform of hall-z");
        sensor.send(10, 0.3);
        eventually(() -> {
            assertThat(browser.picture("Waveform of hall-z")).isNotEqualTo(waveform);
            assertThat(browser.text(".tiles")).contains("60 % of the comfort limit");
        });
    }

    @Test
    void anOldRecordingShowsInTheSitesTimeAndIsMarkedAsOld() throws Exception {
        new Sensor("archive-z", Instant.parse("2024-03-01T20:00:00Z")).send(120, 0.1);
        browser.open(server + "/sites/tower/zones/archive");
        eventually(() -> {
            // Tokyo is nine hours ahead of UTC.
            assertThat(browser.text(".notice")).contains("This is old data", "2 Mar 2024, 05:02:00");
            assertChartsAreDrawn("archive-z");
        });
        assertThat(browser.text(".headline")).doesNotContain("Comfortable");

        browser.pressEnterOn("[aria-label='Period of levels'] button:nth-child(3)");
        eventually(() -> {
            assertThat(browser.text("#vibration")).contains("The worst of each minute");
            assertThat(browser.ink("Level against the limit")).isGreaterThan(200);
        });
    }

    @Test
    void aNewSiteShowsACurlLineThatWorks() throws Exception {
        browser.open(server);
        eventually(() -> assertThat(browser.text(".zones")).contains("Test tower", "New annex", "first samples"));
        browser.open(server + "/sites/annex/zones/lobby");
        eventually(() -> assertThat(browser.text(".first-samples")).startsWith("curl "));
        Matcher line = Pattern.compile("curl (\\S+) -H '(.+): (.+)' -d '(.+)'").matcher(browser.text(".first-samples"));
        assertThat(line.matches()).isTrue();

        HttpResponse<String> answer = send(HttpRequest.newBuilder(URI.create(line.group(1)))
                .header(line.group(2), line.group(3))
                .POST(HttpRequest.BodyPublishers.ofString(line.group(4))));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
        eventually(() -> assertThat(browser.ink("Waveform of lobby-z")).isPositive());
    }

    @Test
    void anUnknownZoneIsNotFoundAndLeadsToThoseThatExist() {
        browser.open(server + "/sites/tower/zones/%3Cb%3Eattic");
        eventually(() -> assertThat(browser.text("main")).contains("no zone “<b>attic”", "Studio", "Archive"));
        assertThat(browser.consoleErrors()).singleElement().asString().contains("404");
    }

    @Test
    void aWaveformLosesItsOffsetAndKeepsItsGaps() {
        browser.open(server + "/sites/annex");
        Object drawn = browser.run("""
                return import('/assets/zone/waveform.js').then(({trace}) => JSON.stringify(trace([
                  {time: 0, end: 1.5, rate: 2, values: [11, null, 9]},
                  {time: 1, end: 2, rate: 2, values: [9, 10]},
                  {time: 5, end: 6, rate: 2, values: [12, 8]}], 10, 1)));
                """);
        assertThat(drawn).isEqualTo("{\"x\":[0,0.5,1,1.5,2,5,5.5],\"y\":[1,null,-1,0,null,2,-2]}");
    }

    @Test
    void pagesHaveAPolicyAndScriptsAreSentOnlyWhenTheyChange() throws Exception {
        assertThat(send(get("/")).headers().firstValue("Content-Security-Policy"))
                .hasValueSatisfying(policy ->
                        assertThat(policy).startsWith("default-src 'none'").doesNotContain("unsafe"));
        String tag =
                send(get("/assets/dashboard.js")).headers().firstValue("ETag").orElseThrow();
        assertThat(send(get("/assets/dashboard.js").header("If-None-Match", tag))
                        .statusCode())
                .isEqualTo(304);
        assertThat(send(get("/assets/time.js").header("If-None-Match", tag)).statusCode())
                .isEqualTo(200);
        assertThat(send(get("/assets/absent.js")).statusCode()).isEqualTo(404);
    }

    private void assertChartsAreDrawn(String sensor) {
        for (String chart : List.of("Waveform of " + sensor, "Spectrum", "Level against the limit")) {
            assertThat(browser.ink(chart)).as(chart).isGreaterThan(100);
        }
    }

    private HttpRequest.Builder get(String path) {
        return HttpRequest.newBuilder(URI.create(server + path));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
