package org.antinode.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.antinode.contracts.Json;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.antinode.ingest.client.OutgoingBlock;
import org.antinode.ingest.client.SampleClient;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** An operator's day through the API, on a server in its own process, with real receivers. A simulated class shakes a gym. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OperatorIT {
    private static final String SITE = """
            site: club
            zones:
              - id: gym
                name: Gym <b>
                use: office
                monitoring: {comfortClear: 2 h, silence: 1 h}
                modes: [{id: first, frequency: 4.4 Hz, damping: 2 %%}]
                sensors: [{id: floor, unit: m/s2}]
              - {id: lab, sensors: [{id: bench, unit: m/s2}], monitoring: {silence: 1 h}}
            notifications:
              mail: {host: 127.0.0.1, port: %d, security: none, from: antinode@example.com}
              channels:
                - {id: desk, email: desk@example.com}
                - {id: pager, webhook: "http://127.0.0.1:%d/T0KEN", secret: a-long-enough-secret, kinds: comfort}
            """;
    private static final int RATE = 50;
    private static final int MINUTES = 40;
    /** Long enough ago that only a search of the topic finds its samples. */
    private static Instant start;

    private static final GreenMail MAIL = new GreenMail(ServerSetup.SMTP.dynamicPort());
    private static final List<String> WEBHOOK_IDS = new CopyOnWriteArrayList<>();
    private static volatile int webhookStatus = 503;

    @TempDir
    static Path folder;

    private static HttpServer receiver;
    private static Path siteFile;
    private static Launched server;
    private static Api api;
    private static double[] motion;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        start = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(Duration.ofHours(5));
        MAIL.start();
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            WEBHOOK_IDS.add(exchange.getRequestHeaders().getFirst("webhook-id"));
            exchange.sendResponseHeaders(webhookStatus, -1);
            exchange.close();
        });
        receiver.start();
        siteFile = Files.writeString(
                folder.resolve("club.yaml"),
                SITE.formatted(MAIL.getSmtp().getPort(), receiver.getAddress().getPort()));
        launch();

        double[] force = new double[MINUTES * 60 * RATE];
        List.of(
                        new Load.Ambient(1, 1),
                        new Load.Dancing(15 * 60, 120, 2.2, 3000),
                        new Load.Dancing(30 * 60, 55, 2.2, 5000))
                .forEach(load -> load.addTo(force, 0, RATE));
        motion = new Simulator(List.of(new SimulatedMode(4.4, 0.02, 60_000, List.of(1.0))), List.of(), 0, RATE)
                .respond(force)[0];
        new SampleClient(api.address(), "club").send(List.of(new OutgoingBlock("floor", start, RATE, motion)));
        eventually(() -> assertThat(Api.sum(api.get("sensors/floor/levels"), "samples", 1))
                .isEqualTo(motion.length));
    }

    private static void launch() throws IOException {
        server = new Launched(folder, "serve", "--site", siteFile.toString(), "--port", "0");
        api = new Api(server.address(), "club");
    }

    @AfterAll
    static void stop() {
        server.close();
        receiver.stop(0);
        MAIL.stop();
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(250))
                .untilAsserted(assertion);
    }

    private static Instant minute(int number) {
        return start.plusSeconds(60L * number);
    }

    private static JsonNode post(String path, int status, Object body) {
        Api.Answer answer = api.send("POST", path, Json.text(body));
        assertThat(answer.status()).as("%s", answer.body()).isEqualTo(status);
        return answer.body();
    }

    private static HttpResponse<byte[]> raw(String method, String path, byte[] body)
            throws IOException, InterruptedException {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(api.address() + path))
                                .version(HttpClient.Version.HTTP_1_1)
                                .header("Content-Type", "application/octet-stream")
                                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofByteArray());
    }

    private static String text(String path) throws IOException, InterruptedException {
        return new String(raw("GET", path, new byte[0]).body(), StandardCharsets.UTF_8);
    }

    private static String alert() {
        JsonNode alerts = api.get("alerts?kind=comfort");
        assertThat(alerts).hasSize(1);
        return "alerts/" + alerts.get(0).get("id").asText();
    }

    private static JsonNode answer(String zone, Instant time) {
        String id = post("complaints", 201, Map.of("zone", zone, "time", time))
                .get("id")
                .asText();
        eventually(() -> assertThat(api.get("complaints/" + id).has("answer")).isTrue());
        return api.get("complaints/" + id).get("answer");
    }

    @Test
    @Order(1)
    void aComplaintIsAnsweredWithWhatWasMeasuredThen() {
        JsonNode dance = answer("gym", minute(16));
        double worst =
                api.get("sensors/floor/levels?from=" + minute(11) + "&to=" + minute(21)).findValues("reading").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .max()
                        .orElseThrow();
        assertThat(dance.get("verdict").asText()).isEqualTo("over-limit");
        assertThat(dance.at("/level/reading").asDouble()).isEqualTo(worst);
        // At resonance the second harmonic, 5 % of 3 kN, gives F / (2 ζ m). The first adds a third of its own F / m.
        assertThat(dance.at("/level/peak").asDouble())
                .isBetween(0.8 * 150 / (0.04 * 60_000), 150 / (0.04 * 60_000) + 1500 / 3.0 / 60_000 + 0.002);
        assertThat(dance.at("/cause/source").asText()).isEqualTo("rhythmic");
        assertThat(dance.at("/cause/pace").asDouble()).isCloseTo(2.2, withinPercentage(2));
        assertThat(dance.at("/cause/harmonic").asInt()).isEqualTo(2);
        assertThat(dance.get("findings").findValuesAsText("words"))
                .anyMatch(words -> words.startsWith("It was at resonance"));
        assertThat(api.get("complaints/" + dance.get("id").asText() + "/captures"))
                .hasSize(1);

        JsonNode quiet = answer("gym", minute(7));
        assertThat(quiet.get("verdict").asText()).isEqualTo("within-limit");
        assertThat(quiet.at("/cause/source").asText()).isEqualTo("nothing");
        assertThat(answer("gym", minute(41)).get("findings").findValuesAsText("words"))
                .anyMatch(words -> words.startsWith("There are no sound readings from floor for 60 % of the time"));
        assertThat(answer("lab", minute(16)).get("verdict").asText()).isEqualTo("not-measured");
        assertThat(post(
                                "complaints",
                                400,
                                Map.of("zone", "gym", "time", Instant.now().plusSeconds(3600)))
                        .toString())
                .contains("not in the future");
    }

    @Test
    @Order(2)
    void anAlertKeepsItsOnsetAndItsWorstMinuteExactlyAsTheyWereSent() throws IOException, InterruptedException {
        eventually(() -> assertThat(api.get(alert() + "/captures").findValuesAsText("moment"))
                .containsExactly("onset", "worst"));
        JsonNode worst = api.get(alert() + "/captures").get(1);
        assertThat(worst.get("from").asText()).isEqualTo(minute(30).toString());

        String csv = text("/api/v1/sites/club/captures/" + worst.get("id").asText() + "/sensors/floor/csv");
        assertThat(csv.lines().skip(1).map(line -> Float.valueOf(line.substring(line.indexOf(',') + 1))))
                .containsExactlyElementsOf(Arrays.stream(motion, 30 * 60 * RATE, 31 * 60 * RATE)
                        .mapToObj(value -> (float) value)
                        .toList());
        JsonNode channel = Run.of("analyze", Files.writeString(folder.resolve("worst.csv"), csv), "--json")
                .json()
                .at("/channels/0");
        assertThat(channel.get("dominantFrequency").asDouble()).isCloseTo(4.4, withinPercentage(2));
    }

    @Test
    @Order(3)
    void anAlertIsAcknowledgedAndSnoozedAndTheTrailSaysSo() throws MessagingException {
        assertThat(MAIL.waitForIncomingEmail(60_000, 1)).isTrue();
        assertThat(MAIL.getReceivedMessages()[0].getSubject()).endsWith("comfort alert in Gym <b>");

        assertThat(post(alert() + "/acknowledge", 200, Map.of("note", "<i>Zumba</i>"))
                        .get("state")
                        .asText())
                .isEqualTo("acknowledged");
        assertThat(api.get("zones/gym")
                        .at("/alerts/0/handling/acknowledged/note")
                        .asText())
                .isEqualTo("<i>Zumba</i>");
        assertThat(api.get("alerts?state=raised")).isEmpty();
        assertThat(api.get("alerts?state=standing")).hasSize(1);

        assertThat(post(alert() + "/snooze", 200, Map.of("minutes", 60))
                        .get("handling")
                        .has("snoozed"))
                .isTrue();
        assertThat(post(alert() + "/snooze", 200, Map.of("minutes", 0))
                        .get("handling")
                        .has("snoozed"))
                .isFalse();
        assertThat(post(alert() + "/snooze", 400, Map.of("hours", 1)).toString())
                .contains("Unknown field 'hours'");

        String window = post(
                        "maintenance",
                        201,
                        Map.of("zone", "gym", "until", Instant.now().plusSeconds(600)))
                .get("id")
                .asText();
        assertThat(api.get(alert()).at("/handling/maintenance/id").asText()).isEqualTo(window);
        post("maintenance/" + window + "/end", 200, Map.of());
        assertThat(api.get(alert()).get("handling").has("maintenance")).isFalse();

        assertThat(api.get("audit?limit=5").findValuesAsText("action"))
                .containsExactly(
                        "maintenance.end", "maintenance.plan", "alert.snooze", "alert.snooze", "alert.acknowledge");
    }

    @Test
    @Order(4)
    void anOccupantReportsThroughTheZonesNewestLinkAFewTimes() throws IOException, InterruptedException {
        String old = URI.create(post("zones/gym/occupant-link", 201, Map.of())
                        .get("url")
                        .asText())
                .getPath();
        String page = URI.create(post("zones/gym/occupant-link", 201, Map.of())
                        .get("url")
                        .asText())
                .getPath();

        assertThat(text(page)).contains("Gym \\u003cb>");
        assertThat(text(old)).doesNotContain("Gym");
        post("/api/v1" + old, 404, Map.of());
        for (int i = 0; i < 5; i++) {
            assertThat(post("/api/v1" + page, 202, Map.of("note", "It shakes", "minutesAgo", 3))
                            .isMissingNode())
                    .isTrue();
        }
        assertThat(api.send("POST", "/api/v1" + page, "{}").headers().firstValue("Retry-After"))
                .isPresent();
        eventually(
                () -> assertThat(api.get("complaints").findValuesAsText("note")).hasSize(5));
    }

    @Test
    @Order(5)
    void aFloorPlanComesBackAsItWasSent() throws IOException, InterruptedException {
        byte[] image = new byte[200_000];
        new Random(1).nextBytes(image);
        assertThat(raw("POST", "/api/v1/sites/club/floors", image).statusCode()).isEqualTo(400);
        System.arraycopy(HexFormat.of().parseHex("89504e470d0a1a0a"), 0, image, 0, 8);
        JsonNode floor = Json.read(
                raw("POST", "/api/v1/sites/club/floors?name=Ground", image).body(), JsonNode.class);
        String path = "floors/" + floor.get("id").asText();

        assertThat(api.send(
                                "PUT",
                                path,
                                "{\"zones\": [{\"id\": \"gym\", \"x\": 0.6, \"y\": 0, \"width\": 0.5, \"height\": 1}]}")
                        .body()
                        .toString())
                .contains("past the edge");
        api.send("PUT", path, "{\"sensors\": [{\"id\": \"floor\", \"x\": 0.25, \"y\": 0.5}]}");
        assertThat(api.get("floors").at("/0/sensors/0/x").asDouble()).isEqualTo(0.25);
        HttpResponse<byte[]> served = raw("GET", floor.get("image").asText(), new byte[0]);
        assertThat(served.body()).isEqualTo(image);
        assertThat(served.headers().firstValue("Content-Type")).contains("image/png");
    }

    @Test
    @Order(6)
    void aQueuedNotificationAndTheLogbookOutliveACrash() throws IOException, InterruptedException {
        assertThat(api.get("channels").toString()).contains("pager").doesNotContain("T0KEN", "a-long-enough-secret");
        eventually(() -> assertThat(api.get("deliveries").findValuesAsText("error"))
                .containsExactly("The receiver answered 503."));
        server.kill();
        webhookStatus = 204;
        launch();

        eventually(() ->
                assertThat(api.get("deliveries").findValuesAsText("state")).containsOnly("delivered"));
        assertThat(Set.copyOf(WEBHOOK_IDS)).hasSize(1);
        assertThat(api.get(alert()).get("state").asText()).isEqualTo("acknowledged");
        assertThat(post("channels/pager/test", 200, Map.of()).get("state").asText())
                .isEqualTo("delivered");
    }

    @Test
    @Order(7)
    void anEditedSiteFileTakesEffectAndABrokenOneDoesNot() throws IOException {
        String edited =
                Files.readString(siteFile).replace("id: gym", "id: studio").replace("id: floor", "id: middle");
        Files.writeString(siteFile, edited.replace("4.4 Hz", "4.4 kg"));
        eventually(
                () -> assertThat(api.get("site-file").path("problem").asText()).contains("club.yaml:7"));
        assertThat(api.get("zones/gym").get("alerts")).hasSize(1);

        Files.writeString(siteFile, edited);
        eventually(() -> assertThat(api.get("alerts?kind=comfort").findValuesAsText("state"))
                .containsExactly("cleared"));
        assertThat(api.get("site-file").get("state").asText()).isEqualTo("ok");
        post(
                "samples",
                202,
                List.of(new OutgoingBlock("middle", Instant.now().minusSeconds(10), RATE, Arrays.copyOf(motion, 200))));
        eventually(() -> assertThat(Api.sum(api.get("sensors/middle/levels"), "samples", 1))
                .isEqualTo(200));
    }
}
