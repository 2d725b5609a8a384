package org.antinode.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.Stream;
import org.antinode.app.openapi.Contract;
import org.antinode.contracts.Json;

/**
 * A running server, as an outside program sees it. Paths without a leading slash are under the site's own. Every answer
 * is checked against the OpenAPI document.
 */
public record Api(String address, String site) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Answer(int status, java.net.http.HttpHeaders headers, JsonNode body) {}

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(
                        URI.create(address + (path.startsWith("/") ? "" : "/api/v1/sites/" + site + "/") + path))
                .timeout(Duration.ofSeconds(60));
    }

    public Answer send(String method, String path, String json) {
        HttpResponse<byte[]> response = exchange(
                request(path)
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(json)),
                HttpResponse.BodyHandlers.ofByteArray());
        Contract.check(response, json, new String(response.body(), StandardCharsets.UTF_8));
        JsonNode body =
                response.body().length == 0 ? Json.MAPPER.missingNode() : Json.read(response.body(), JsonNode.class);
        return new Answer(response.statusCode(), response.headers(), body);
    }

    public JsonNode get(String path) {
        Answer answer = send("GET", path, "");
        assertThat(answer.status).as("%s: %s", path, answer.body).isBetween(200, 204);
        return answer.body;
    }

    /** The lines of an event stream, as they come. */
    public Stream<String> lines(String path) {
        HttpResponse<Stream<String>> response = exchange(request(path), HttpResponse.BodyHandlers.ofLines());
        return response.body().peek(Contract.checkLines(response));
    }

    private static <T> HttpResponse<T> exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler) {
        try {
            return HTTP.send(request.build(), handler);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    public static double sum(JsonNode rows, String field, double power) {
        return rows.valueStream()
                .mapToDouble(row -> Math.pow(row.get(field).asDouble(), power))
                .sum();
    }
}
