package org.antinode.app;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.antinode.app.platform.Lifetime;
import org.antinode.contracts.Json;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Senders with more than the server can hold, and a reader that takes nothing. */
class OverloadIT {
    private static final Map<String, Object> BLOCK = Map.of(
            "sensor",
            "a",
            "start",
            "2025-03-01T09:00:00Z",
            "rate",
            100,
            "values",
            new Random(1).doubles(400).toArray());

    @TempDir
    static Path folder;

    private static Launched server;
    private static Api api;

    @BeforeAll
    static void start() throws IOException {
        Files.writeString(folder.resolve("hq.yaml"), "{site: hq, zones: [{id: hall, sensors: [{id: a, unit: m/s2}]}]}");
        server = new Launched(folder, "serve --site hq.yaml --port 0 --data data".split(" "));
        api = new Api(server.address(), "hq");
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
    }

    private static ConditionFactory soon() {
        return await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(10))
                .pollInSameThread();
    }

    private static Api.Answer post(int blocks) {
        return api.send("POST", "samples", Json.text(Collections.nCopies(blocks, BLOCK)));
    }

    private static Socket open(String request, String headers) throws IOException {
        URI address = URI.create(server.address());
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(address.getHost(), address.getPort()));
        String head = request + " HTTP/1.1\r\nHost: " + address.getAuthority() + "\r\n" + headers + "\r\n";
        socket.getOutputStream().write(head.getBytes(US_ASCII));
        return socket;
    }

    @Test
    void withItsHandsFullItAnswers503AndThenRecovers() throws IOException {
        try (Lifetime uploads = new Lifetime()) {
            // Unfinished uploads, until they hold all the room that there is: 128 MB at most.
            Api.Answer answer = post(1);
            for (int held = 0; answer.status() == 202 && held < 40; held++) {
                Socket upload = uploads.own(open(
                        "POST /api/v1/sites/hq/samples",
                        "Content-Type: application/json\r\nContent-Length: " + (4 << 20) + "\r\n"));
                upload.getOutputStream().write(new byte[(4 << 20) - 1]);
                answer = api.send("POST", "samples", held < 28 ? "[]" : "[" + " ".repeat(6 << 20) + "]");
            }

            assertThat(answer.status()).isEqualTo(503);
            assertThat(answer.headers().firstValue("Retry-After")).hasValue("1");
            assertThat(answer.body().get("detail").asText()).contains("more samples in hand", "Nothing was taken");
            assertThat(api.get("/health/liveness").get("status").asText()).isEqualTo("UP");
        }

        soon().until(() -> post(1).status() == 202);
    }

    @Test
    void aBrowserThatReadsNothingIsDroppedAndAnotherMissesNothing() throws IOException {
        AtomicInteger seen = new AtomicInteger();
        int sent = 0;
        try (Socket stalled = open("GET /api/v1/sites/hq/events?zone=hall", "Connection: close\r\n");
                Stream<String> lively = api.lines("events?zone=hall")) {
            BufferedReader late = new BufferedReader(new InputStreamReader(stalled.getInputStream(), US_ASCII));
            assertThat(late.readLine()).contains("200");
            new Thread(() -> lively.filter(OverloadIT::isWaveform).limit(4000).forEach(line -> seen.incrementAndGet()))
                    .start();

            // Far more than the socket's buffers and the server's allowance together.
            while (sent < 4000) {
                assertThat(post(250).status()).isEqualTo(202);
                int expected = sent += 250;
                soon().until(() -> seen.get() >= expected);
            }

            assertThat(late.lines().filter(OverloadIT::isWaveform).limit(sent).count())
                    .isBetween(1L, sent - 1L);
        }
    }

    private static boolean isWaveform(String line) {
        return line.startsWith("event:") && line.endsWith("waveform");
    }
}
