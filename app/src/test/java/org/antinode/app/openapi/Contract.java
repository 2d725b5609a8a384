package org.antinode.app.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Holds what a server answers to what the OpenAPI document promises. */
public final class Contract {
    private static final JsonNode DOCUMENT = OpenApiDocument.read();
    private static final Schemas SCHEMAS = new Schemas(DOCUMENT);
    private static final Map<String, Operation> OPERATIONS = operations();

    private record Operation(String method, Pattern path, JsonNode definition) {}

    /** A request and the head of its answer. */
    record Exchange(String method, URI uri, int status, String mediaType) {
        static Exchange of(HttpResponse<?> response) {
            String type = response.headers().firstValue("Content-Type").orElse("");
            return new Exchange(
                    response.request().method(), response.uri(), response.statusCode(), type.split(";", 2)[0]);
        }
    }

    private Contract() {}

    private static Map<String, Operation> operations() {
        Map<String, Operation> operations = new TreeMap<>();
        DOCUMENT.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((name, definition) -> {
                    if (definition.isObject()) {
                        String method = name.toUpperCase(Locale.ROOT);
                        Pattern pattern =
                                Pattern.compile(path.replace(".", "\\.").replaceAll("\\{\\w+}", "[^/]+"));
                        operations.put(method + " " + path, new Operation(method, pattern, definition));
                    }
                }));
        return operations;
    }

    /** Whether a path is one of the dashboard's pages or their files, which the document leaves out. */
    public static boolean isPage(String path) {
        return path.matches("/(analyze|sign-in|(sites|assets|webjars)(/.*)?)?");
    }

    /** Checks an answer's status, type and body; and of a request that succeeded, its parameters and body too. */
    public static void check(HttpResponse<?> response, String sent, String received) {
        check(Exchange.of(response), sent, received);
    }

    static void check(Exchange exchange, String sent, String received) {
        JsonNode content = content(exchange);
        if (content.isMissingNode() && !isPage(exchange.uri.getRawPath())) {
            assertThat(received)
                    .as("the body of %s, which is documented as having none", exchange)
                    .isEmpty();
        } else if (content.has("schema") && exchange.mediaType.endsWith("json")) {
            SCHEMAS.check(content.get("schema"), received, exchange.toString());
        }
        if (exchange.status < 300 && !sent.isEmpty()) {
            operation(exchange)
                    .map(operation -> operation.at("/requestBody/content/application~1json/schema"))
                    .filter(JsonNode::isObject)
                    .ifPresent(schema -> SCHEMAS.check(schema, sent, "the body sent in " + exchange));
        }
    }

    /** Checks an answer's status and type now, and returns what checks each of its lines if they are events. */
    public static Consumer<String> checkLines(HttpResponse<?> response) {
        return checkLines(Exchange.of(response));
    }

    static Consumer<String> checkLines(Exchange exchange) {
        JsonNode events = content(exchange).path("x-events");
        StringBuilder name = new StringBuilder();
        return line -> {
            if (events.isObject() && line.startsWith("event: ")) {
                name.replace(0, name.length(), line.substring("event: ".length()));
            } else if (events.isObject() && line.startsWith("data: ")) {
                assertThat(events.fieldNames())
                        .toIterable()
                        .as("documented events")
                        .contains(name.toString());
                SCHEMAS.check(events.get(name.toString()), line.substring("data: ".length()), "the event " + name);
            }
        };
    }

    /** Checks the body of a webhook. */
    public static void checkNotice(String body) {
        SCHEMAS.check(
                DOCUMENT.at("/webhooks/notice/post/requestBody/content/application~1json/schema"), body, "a webhook");
    }

    private static Optional<JsonNode> operation(Exchange exchange) {
        return OPERATIONS.values().stream()
                .filter(each -> each.method.equals(exchange.method)
                        && each.path.matcher(exchange.uri.getRawPath()).matches())
                .map(Operation::definition)
                .findFirst();
    }

    /** What the document says of this answer's body; missing if it should have none, or is a page. */
    private static JsonNode content(Exchange exchange) {
        if (isPage(exchange.uri.getRawPath())) {
            return MissingNode.getInstance();
        }
        JsonNode response = operation(exchange)
                .map(operation -> response(operation, exchange))
                .orElseGet(() -> {
                    assertThat(exchange.status)
                            .as("%s is not documented, so it should be refused", exchange)
                            .isIn(401, 403, 404, 405);
                    return DOCUMENT.at("/components/responses/NotFound");
                });
        if (response.has("content")) {
            assertThat(response.get("content").fieldNames())
                    .toIterable()
                    .as("documented types of %s", exchange)
                    .contains(exchange.mediaType);
        }
        return response.path("content").path(exchange.mediaType);
    }

    private static JsonNode response(JsonNode operation, Exchange exchange) {
        String status = Integer.toString(exchange.status);
        assertThat(operation.get("responses").fieldNames())
                .toIterable()
                .as("documented statuses of %s", exchange)
                .contains(status);
        if (exchange.status < 300 && exchange.uri.getRawQuery() != null) {
            assertThat(Stream.of(exchange.uri.getRawQuery().split("&")).map(pair -> pair.split("=", 2)[0]))
                    .as("parameters of %s", exchange)
                    .isSubsetOf(operation
                            .path("parameters")
                            .valueStream()
                            .map(parameter ->
                                    SCHEMAS.follow(parameter).get("name").asText())
                            .toList());
        }
        return SCHEMAS.follow(operation.get("responses").get(status));
    }
}
