package org.antinode.app.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.antinode.app.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antinode.app.Run;
import org.antinode.app.access.Cast;
import org.antinode.app.platform.Lifetime;
import org.antinode.app.platform.Platform;
import org.antinode.contracts.Json;
import org.antinode.contracts.access.Role;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.sitefile.SiteFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The page that analyses an upload, and its route, for a viewer of one of two sites. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
final class UploadIT {
    /** A simulated 6 Hz sine of 0.2, with no unit, as some phone apps write it. */
    private static final String PHONE = IntStream.range(0, 3000)
            .mapToObj(i -> i / 100.0 + "," + (float) (0.2 * Math.sin(2 * Math.PI * 6 * i / 100)))
            .collect(Collectors.joining("\n", "seconds_elapsed,z\n", "\n"));

    private final Lifetime lifetime = new Lifetime();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Path folder;
    private String server;
    private String token;

    @BeforeAll
    void start(@TempDir Path temporary) throws IOException, InterruptedException {
        folder = temporary;
        Path data = folder.resolve("data");
        token = new Cast(data.resolve("users.json"))
                .user("ada", Role.VIEWER, "north")
                .token("script", Role.VIEWER, "north");
        Sites sites = new Sites(Stream.of("north", "south")
                .map(id -> SiteFile.parse(
                        "{site: " + id + ", zones: [{id: hall, use: office, sensors: [{id: floor, unit: m/s2}]}]}", id))
                .toList());
        server = Platform.start(new Platform.Settings(sites, data, 0, null), List.of(), lifetime)
                .address();
    }

    @AfterAll
    void stop() {
        lifetime.close();
    }

    private HttpResponse<String> post(String query, String body) throws IOException, InterruptedException {
        return http.send(
                HttpRequest.newBuilder(URI.create(server + "/api/v1/analyses?" + query))
                        .header("Authorization", "Bearer " + token)
                        .header("Content-Type", "application/octet-stream")
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void asksForTheUnitAndThenShowsTheReportWithoutPickingAgain() {
        try (Browser browser = new Browser()) {
            browser.open(server + "/analyze");
            eventually(() -> assertThat(browser.text("h1")).isEqualTo("Sign in"));
            browser.type("#name", "ada");
            browser.type("#password", Cast.PASSWORD);
            browser.press("Sign in");
            eventually(() -> assertThat(browser.text("h1")).isEqualTo("Analyse a recording"));

            browser.run("""
                    const dataTransfer = new DataTransfer();
                    dataTransfer.items.add(new File([arguments[0]], arguments[1]));
                    document.querySelector('.drop').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
                    """, PHONE, "<img src=x> walk.csv");
            eventually(() -> assertThat(browser.text(".upload [role=alert]"))
                    .startsWith("<img src=x> walk.csv: nothing says what unit"));
            assertThat(browser.consoleErrors()).allMatch(error -> error.contains("400"));
            browser.run("""
                    const unit = document.querySelector('.upload > .options [name=unit]');
                    unit.value = 'm/s2';
                    unit.dispatchEvent(new Event('change'));
                    """);
            browser.press("Analyse again");

            eventually(() -> assertThat(browser.ink("Spectrum")).isGreaterThan(100));
            assertThat(browser.text("h1")).isEqualTo("<img src=x> walk.csv");
            assertThat(browser.text("#levels")).contains("0.141");
            assertThat(browser.count("main img")).isZero();
            assertThat(browser.count("a[download][href^='blob:']")).isOne();
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    @Test
    void givesWhatTheCommandGivesForSeveralFiles() throws Exception {
        String other = PHONE.replace(",z", ",x");
        JsonNode command = Run.of(
                        "analyze",
                        Files.writeString(folder.resolve("a.csv"), PHONE),
                        Files.writeString(folder.resolve("b.csv"), other),
                        "--json --unit g --to-time 20")
                .json();

        JsonNode answer = Json.MAPPER.readTree(post(
                        "unit=g&to-time=20&name=../a.csv&size=" + PHONE.length() + "&name=b.csv&size=" + other.length(),
                        PHONE + other)
                .body());

        assertThat(answer.at("/page/report")).isEqualTo(command);
        assertThat(answer.get("html").asText()).startsWith("<!doctype html>").contains("../a.csv");
    }

    @Test
    void judgesOnlyByASiteThatTheCallerMaySeeAndTakesNoOptionThatNamesAFile() throws Exception {
        assertThat(post("site=north", PHONE).body()).contains("\"exceeded\":true");
        assertThat(post("site=south", PHONE).statusCode()).isEqualTo(403);
        assertThat(post("site=nowhere", PHONE).statusCode()).isEqualTo(403);
        assertThat(post("html=report.html", PHONE).body()).contains("There is no option 'html'");
        assertThat(post("rate=fast", PHONE).body()).contains("--rate", "\"status\":400");
        assertThat(post("name=a&size=300000000", PHONE).body()).contains("limit of 256 MB");
        assertThat(post("name=a&size=1&".repeat(65), PHONE).body()).contains("limit of 64 files");
        assertThat(post("name=a&size=999999", PHONE).body()).contains("ended within 'a'");
    }

    @Test
    void takesMoreThanTheServerHoldsInMemory() throws Exception {
        assertThat(post("unit=g&to-time=10", PHONE.repeat(300)).statusCode()).isEqualTo(200);
    }

    @Test
    void turnsAThirdAwayAndKeepsNothingOfUploadsThatBreakOff() throws Exception {
        String marker = UUID.randomUUID().toString();
        try (Socket first = begin(marker);
                Socket second = begin(marker)) {
            eventually(() -> assertThat(saved(marker)).isEqualTo(2));

            HttpResponse<String> third = post("unit=g", PHONE);

            assertThat(third.statusCode()).isEqualTo(503);
            assertThat(third.headers().firstValue("Retry-After")).isPresent();
            first.shutdownOutput();
            second.shutdownOutput();
        }
        eventually(() -> assertThat(saved(marker)).isZero());
        eventually(() -> assertThat(post("unit=g", PHONE).statusCode()).isEqualTo(200));
    }

    /** Sends the start of an upload, and no more. */
    private Socket begin(String start) throws IOException {
        URI address = URI.create(server);
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.getOutputStream()
                .write(("POST /api/v1/analyses HTTP/1.1\r\nHost: " + address.getAuthority()
                                + "\r\nAuthorization: Bearer " + token
                                + "\r\nContent-Type: application/octet-stream\r\nContent-Length: 1000\r\n\r\n" + start)
                        .getBytes(UTF_8));
        return socket;
    }

    /** How many temporary folders hold an upload of just this text. */
    private static long saved(String text) throws IOException {
        long count = 0;
        try (var folders = Files.newDirectoryStream(Path.of(System.getProperty("java.io.tmpdir")), "antinode-*")) {
            for (Path each : folders) {
                Path file = each.resolve("0");
                try {
                    count += file.toFile().length() == text.length()
                                    && Files.readString(file).equals(text)
                            ? 1
                            : 0;
                } catch (NoSuchFileException e) {
                    // It was removed meanwhile, and so does not count.
                }
            }
        }
        return count;
    }
}
