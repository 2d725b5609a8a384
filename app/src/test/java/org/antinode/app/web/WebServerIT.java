package org.antinode.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.antinode.app.access.Cast;
import org.antinode.app.access.Client;
import org.antinode.app.access.Probe;
import org.antinode.app.platform.Lifetime;
import org.antinode.contracts.Json;
import org.antinode.contracts.Problem;
import org.antinode.contracts.access.Role;
import org.antinode.contracts.site.Sites;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The web server's own guards, with no broker behind it: with no users, behind a proxy, and under TLS. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
final class WebServerIT {
    private static final String SESSION = "/api/v1/session";
    private static final String HEALTH = "GET /health/liveness HTTP/1.1";

    private final Lifetime lifetime = new Lifetime();
    private Path folder;
    private Cast cast;
    private Client local;
    private Client proxied;
    private Client operator;

    @BeforeAll
    void start(@TempDir Path temporary) {
        folder = temporary;
        cast = new Cast(folder.resolve("shared.json"))
                .user("ana", Role.OPERATOR, "north")
                .user("bo", Role.VIEWER, "north");
        local = new Client(serve("local"));
        proxied = new Client(serve(
                "proxied",
                "--users=" + cast.file(),
                "--proxy=127.0.0.1",
                "--public-url=http://Floors.test:80/",
                "--allow-host=other.test"));
        operator = proxied.signedIn("ana");
    }

    private String serve(String data, String... arguments) {
        WebOptions options = CommandLine.populateCommand(new WebOptions(), arguments);
        List<Object> beans = List.of(new Probe(), new Services(List.of()), new Sites(List.of()), Clock.systemUTC());
        return lifetime.own(new WebServer(0, options, folder.resolve(data), beans))
                .listen();
    }

    @AfterAll
    void stop() {
        lifetime.close();
    }

    @Test
    void withNoUsersEveryoneHereIsAnAdminButNobodyComesThroughAProxy() {
        assertThat(local.get(SESSION).body())
                .isEqualTo("{\"name\":\"(local)\",\"signIn\":false,\"roles\":{\"*\":\"admin\"}}");
        assertThat(local.get("/sign-in?next=/sites/north").headers().firstValue("Location"))
                .hasValue("/sites/north");
        assertThat(local.get("/probe/unsecured").statusCode()).isEqualTo(403);
        assertThat(local.with("X-Forwarded-For", "192.0.2.1").get(SESSION).body())
                .contains("403", "through a proxy");
    }

    @Test
    void aForeignHostIsRefusedInBothModes() throws IOException {
        for (Client server : List.of(local, proxied)) {
            for (String host : List.of("localhost:8080", "127.0.0.1", "[::1]:8080", "LOCALHOST.")) {
                assertThat(server.raw(HEALTH, "Host: " + host)).as(host).isEqualTo(200);
            }
            for (String host : List.of(
                    "foreign.test",
                    "127.0.0.1.foreign.test",
                    "localhost.foreign.test",
                    "localhost@foreign.test",
                    "floors.test.foreign.test")) {
                assertThat(server.raw(HEALTH, "Host: " + host)).as(host).isEqualTo(403);
            }
            assertThat(server.raw("GET /health/liveness HTTP/1.0")).isEqualTo(200);
        }
        for (String host : List.of("floors.test", "other.test:8443", "192.0.2.7:8080", "[2001:db8::7]:8080")) {
            assertThat(proxied.raw(HEALTH, "Host: " + host)).as(host).isEqualTo(200);
            assertThat(local.raw(HEALTH, "Host: " + host)).as(host).isEqualTo(403);
        }
    }

    @Test
    void anotherSitesPageCanChangeNothingInEitherMode() {
        for (Client client : List.of(local, operator)) {
            for (String type : List.of("text/plain", "application/octet-stream", "application/json")) {
                Client sender = client.with("Content-Type", type);
                for (Client own : List.of(
                        sender,
                        sender.with("Origin", client.address()),
                        sender.with("Origin", client.address()).with("Sec-Fetch-Site", "same-origin"))) {
                    assertThat(own.send("POST", "/probe/stream", "12345").body())
                            .isEqualTo("5");
                }
                for (Client foreign : List.of(
                        sender.with("Origin", "http://foreign.test"),
                        sender.with("Origin", "null"),
                        sender.with("Origin", "http://127.0.0.1:1"),
                        sender.with("Sec-Fetch-Site", "cross-site"),
                        sender.with("Sec-Fetch-Site", "same-site"))) {
                    assertThat(foreign.send("POST", "/probe/stream", "12345").body())
                            .contains("403", "another site");
                }
            }
            assertThat(client.with("Sec-Fetch-Site", "cross-site").get(SESSION).statusCode())
                    .as("a link")
                    .isEqualTo(200);
            HttpResponse<String> preflight = client.with("Origin", "http://foreign.test")
                    .with("Access-Control-Request-Method", "POST")
                    .send("OPTIONS", SESSION, "");
            assertThat(preflight.statusCode()).isEqualTo(403);
            assertThat(preflight.headers().firstValue("Access-Control-Allow-Origin"))
                    .isEmpty();
        }
        assertThat(operator.with("Origin", "http://floors.test")
                        .send("POST", "/probe/stream", "1")
                        .body())
                .as("the public address")
                .isEqualTo("1");
        assertThat(proxied.with("Origin", "http://foreign.test")
                        .signIn("ana", Cast.PASSWORD)
                        .statusCode())
                .isEqualTo(403);
    }

    @Test
    void everyAnswerHasTheSecurityHeaders() {
        for (HttpResponse<String> answer : List.of(
                local.get(SESSION),
                local.get("/nothing"),
                proxied.get(SESSION),
                proxied.get("/sign-in"),
                local.with("Origin", "null").get("/"))) {
            Map<String, List<String>> headers = answer.headers().map();
            assertThat(headers.get("X-Content-Type-Options")).containsExactly("nosniff");
            assertThat(headers.get("X-Frame-Options")).containsExactly("DENY");
            assertThat(headers.get("Content-Security-Policy"))
                    .singleElement()
                    .asString()
                    .contains("default-src 'none'", "frame-ancestors 'none'");
            assertThat(headers.get("Strict-Transport-Security")).isNull();
        }
        assertThat(local.get(SESSION).headers().allValues("Cache-Control")).containsExactly("no-store");
        assertThat(local.get("/assets/icon.svg").headers().allValues("Cache-Control"))
                .containsExactly("no-cache");
    }

    @Test
    void aBrowserGetsPagesAndAProgramGetsProblemDocuments() {
        Client browser = proxied.with("Accept", "text/html,*/*");
        assertThat(browser.get("/sites/north?a=b%26c").headers().firstValue("Location"))
                .hasValue("/sign-in?next=%2Fsites%2Fnorth%3Fa%3Db%2526c");
        HttpResponse<String> refused = browser.get("/api/v1/sites");
        assertThat(refused.statusCode()).isEqualTo(401);
        assertThat(refused.headers().firstValue("Content-Type")).hasValue(Problem.MEDIA_TYPE);
        assertThat(refused.headers().firstValue("WWW-Authenticate")).hasValue("Bearer realm=\"Antinode\"");
        assertThat(operator.get("/sign-in?next=//foreign.test").headers().firstValue("Location"))
                .hasValue("/");

        HttpResponse<String> lost = operator.with("Accept", "text/html,*/*").get("/nothing");
        assertThat(lost.statusCode()).isEqualTo(404);
        assertThat(lost.body()).contains("<!doctype html>", "not-found");
        assertThat(operator.get("/nothing").body()).contains("There is nothing at /nothing.");
        assertThat(proxied.send("POST", SESSION, "{\"name\": \"ana\"}").body())
                .contains("400", "'password' is missing");
    }

    @Test
    void guessingIsSlowedByTheAddressThatTheProxyGives() {
        Client stranger = proxied.with("X-Forwarded-For", "198.51.100.1, 192.0.2.9");
        assertThat(stranger.get("/probe/address").body()).isEqualTo("192.0.2.9");
        for (int i = 0; i < 5; i++) {
            assertThat(stranger.signIn("bo", "guess " + i).statusCode()).isEqualTo(401);
        }
        HttpResponse<String> stopped = stranger.signIn("bo", Cast.PASSWORD);
        assertThat(stopped.statusCode()).isEqualTo(429);
        assertThat(stopped.headers().firstValueAsLong("Retry-After").orElseThrow())
                .isBetween(1L, 61L);
        assertThat(proxied.with("X-Forwarded-For", "192.0.2.10")
                        .signIn("bo", Cast.PASSWORD)
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void aBodyPastItsLimitIsRefusedBeforeItIsSent() throws IOException {
        String samples = "POST /api/v1/sites/north/samples HTTP/1.1";
        String json = "Content-Type: application/json";
        String token = "Authorization: Bearer " + cast.token("gateway", Role.DEVICE, "north");
        assertThat(proxied.raw(samples, json, "Content-Length: 16000000")).isEqualTo(401);
        assertThat(proxied.raw(samples, json, token, "Content-Length: " + ((16 << 20) + 1)))
                .isEqualTo(413);
        assertThat(proxied.raw("POST " + SESSION + " HTTP/1.1", json, "Content-Length: 65537"))
                .isEqualTo(413);
        assertThat(proxied.raw("POST " + SESSION + " HTTP/1.1", json, "Transfer-Encoding: chunked"))
                .isEqualTo(411);
        assertThat(local.raw("POST /probe/stream HTTP/1.1", json, "Content-Length: " + ((256 << 20) + 1)))
                .isEqualTo(413);
    }

    @Test
    void anUploadMayBeLargerThanWhatIsHeldInMemory() {
        String large = "x".repeat(17 << 20);
        assertThat(operator.send("POST", "/probe/stream", large).body()).isEqualTo("17825792");
        String form = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"walk.csv\"\r\n\r\n" + large
                + "\r\n--b--\r\n";
        Client page =
                operator.with("Origin", operator.address()).with("Content-Type", "multipart/form-data; boundary=b");
        assertThat(page.send("POST", "/probe/form", form).body()).isEqualTo("17825792");
    }

    @Test
    void anUploadOfUnstatedLengthIsStoppedAtItsLimit() {
        var chunks = HttpRequest.BodyPublishers.ofByteArrays(Collections.nCopies(257, new byte[1 << 20]));
        HttpResponse<String> answer = local.send("POST", "/probe/stream", chunks, HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).isEqualTo(413);
        assertThat(answer.body()).contains("the limit is 256 MB");
    }

    @Test
    void onlySomeoneKnownHasABodyInflated() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(Json.bytes(Map.of("name", "ana", "password", Cast.PASSWORD)));
        }
        Function<Client, Integer> status = client -> client.with("Content-Encoding", "gzip")
                .send(
                        "POST",
                        SESSION,
                        HttpRequest.BodyPublishers.ofByteArray(packed.toByteArray()),
                        HttpResponse.BodyHandlers.discarding())
                .statusCode();
        assertThat(status.apply(proxied)).as("not JSON, as it stands").isEqualTo(400);
        assertThat(status.apply(proxied.signedIn("ana"))).isEqualTo(200);
    }

    @Test
    void tlsTakesEitherKindOfKeyFollowsARenewalAndSharesSessions()
            throws IOException, GeneralSecurityException, InterruptedException {
        TestCertificate rsa = TestCertificate.make(folder, "RSA");
        TestCertificate ec = TestCertificate.make(folder, "EC");
        checkFiles(rsa, ec);
        checkFiles(ec, rsa);

        TlsFiles files = rsa.write(folder);
        String address =
                serve("tls", "--users=" + cast.file(), "--tls-cert=" + files.certificate(), "--tls-key=" + files.key());
        assertThat(address).startsWith("https://127.0.0.1:");
        Client secure = new Client(rsa.client(), address, Map.of());
        HttpResponse<String> signedIn = secure.signIn("ana", Cast.PASSWORD);
        assertThat(signedIn.headers().firstValue("Strict-Transport-Security")).hasValue("max-age=31536000");
        assertThat(signedIn.headers().allValues("Set-Cookie"))
                .anyMatch(cookie -> cookie.startsWith("__Host-antinode-session="))
                .allSatisfy(cookie ->
                        assertThat(cookie).containsIgnoringCase("; HttpOnly").contains("; Secure", "; SameSite="));
        assertThat(secure.with("X-Forwarded-For", "192.0.2.9")
                        .get("/probe/address")
                        .body())
                .as("with no --proxy")
                .isEqualTo("127.0.0.1");
        ec.write(folder);

        Client here = secure.signedIn("ana");
        Client there = proxied.with("Cookie", here.headers().get("Cookie").replace("__Host-", ""));
        assertThat(there.get(SESSION).statusCode()).isEqualTo(200);
        assertThat(there.send("DELETE", SESSION, "").statusCode()).isEqualTo(204);
        assertThat(here.get(SESSION).statusCode()).isEqualTo(401);

        Client renewed = new Client(ec.client(), address, Map.of());
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(300))
                .ignoreException(UncheckedIOException.class)
                .until(() -> renewed.get("/health/liveness").statusCode() == 200);
    }

    private void checkFiles(TestCertificate own, TestCertificate other) throws IOException, GeneralSecurityException {
        TlsFiles files = own.write(folder);
        assertThat(files.read().key()).isEqualTo(own.key());
        assertThatThrownBy(new TlsFiles(files.key(), files.certificate())::read)
                .hasMessageContaining("holds no PEM certificate");
        assertThatThrownBy(new TlsFiles(files.certificate(), files.certificate())::read)
                .hasMessageContaining("holds no PEM private key");
        assertThatThrownBy(new TlsFiles(files.certificate(), folder.resolve("none"))::read)
                .hasMessageContaining("does not exist");
        Files.writeString(files.key(), own.bareKey());
        assertThat(files.read().key()).isEqualTo(own.key());
        Files.writeString(files.key(), other.bareKey());
        assertThatThrownBy(files::read).hasMessageContaining("is not the key of");
        Files.writeString(files.key(), TestCertificate.pem("ENCRYPTED PRIVATE KEY", new byte[8]));
        assertThatThrownBy(files::read).hasMessageContaining("is encrypted");
        Files.writeString(
                files.certificate(),
                TestCertificate.pem("CERTIFICATE", other.certificate().getEncoded()),
                StandardOpenOption.APPEND);
        assertThatThrownBy(files::read).hasMessageContaining("is out of order");
    }
}
