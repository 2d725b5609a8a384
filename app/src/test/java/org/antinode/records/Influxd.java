package org.antinode.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.antinode.contracts.Json;
import org.junit.jupiter.api.Assumptions;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;

/**
 * A real InfluxDB on loopback: the program on the PATH, else a container. The tests of the records module that need it are
 * beside it here, because the whole server's tests need it too.
 */
public final class Influxd implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Path folder;
    private final Map<String, String> settings = new HashMap<>();
    private final int port = freePort();
    private Process process;
    private GenericContainer<?> container;

    /** Takes settings by the names of their environment variables. It is not yet started. */
    public Influxd(Path folder, Map<String, String> more) throws IOException {
        this.folder = Files.createDirectories(folder);
        settings.putAll(Map.of(
                "INFLUXDB_REPORTING_DISABLED", "true",
                "INFLUXDB_MONITOR_STORE_ENABLED", "false",
                "INFLUXDB_HTTP_LOG_ENABLED", "false",
                "INFLUXDB_DATA_QUERY_LOG_ENABLED", "false"));
        settings.putAll(more);
        if (Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .anyMatch(each -> Files.isExecutable(Path.of(each, "influxd")))) {
            return;
        }
        boolean docker = DockerClientFactory.instance().isDockerAvailable();
        String advice = "Install InfluxDB 1 (Debian's package is 'influxdb') or Docker to run this test";
        assertThat(docker || System.getenv("CI") == null).as(advice).isTrue();
        Assumptions.assumeTrue(docker, advice);
        container = new GenericContainer<>("influxdb:1.8").withEnv(settings);
        container.setPortBindings(List.of("127.0.0.1:" + port + ":8086"));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    /** Starts it, or starts it again with the same data and port. */
    public void start() throws IOException {
        if (container == null) {
            ProcessBuilder builder = new ProcessBuilder(
                            "influxd",
                            "run",
                            "-config",
                            Files.writeString(folder.resolve("empty.conf"), "").toString())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile());
            builder.environment().putAll(settings);
            builder.environment()
                    .putAll(Map.of(
                            "INFLUXDB_BIND_ADDRESS", "127.0.0.1:" + freePort(),
                            "INFLUXDB_HTTP_BIND_ADDRESS", "127.0.0.1:" + port,
                            "INFLUXDB_META_DIR", folder.resolve("meta").toString(),
                            "INFLUXDB_DATA_DIR", folder.resolve("data").toString(),
                            "INFLUXDB_DATA_WAL_DIR", folder.resolve("wal").toString()));
            process = builder.start();
        } else if (container.getContainerId() == null) {
            container.start();
        } else {
            container
                    .getDockerClient()
                    .startContainerCmd(container.getContainerId())
                    .exec();
        }
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> post("/query?q=", "").statusCode() < 500);
    }

    /** As {@code kill -9} does. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        } else if (container != null) {
            container
                    .getDockerClient()
                    .killContainerCmd(container.getContainerId())
                    .exec();
        }
    }

    public HttpResponse<byte[]> post(String path, String body) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(url() + path))
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    /** The series that a statement finds, asked for as Grafana would. */
    public JsonNode query(String database, String statement) throws IOException, InterruptedException {
        JsonNode answer = Json.read(
                post(
                                "/query?epoch=ms&db=" + database + "&q="
                                        + URLEncoder.encode(statement, StandardCharsets.UTF_8),
                                "")
                        .body(),
                JsonNode.class);
        assertThat(answer.findValues("error")).as(statement).isEmpty();
        return answer.path("results").path(0).path("series");
    }

    @Override
    public void close() {
        if (container == null) {
            kill();
        } else {
            container.stop();
        }
    }
}
