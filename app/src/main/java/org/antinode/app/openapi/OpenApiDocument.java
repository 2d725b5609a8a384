package org.antinode.app.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import org.antinode.contracts.Json;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Makes one document of its parts, and fills in what the server does alike for every route. */
final class OpenApiDocument {
    private OpenApiDocument() {}

    static ObjectNode read() {
        ObjectNode document = part("openapi");
        document.remove("x-parts").forEach(name -> merge(document, part(name.asText())));
        JsonNode schemes = document.at("/components/securitySchemes");
        for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
            for (JsonNode member : path.getValue()) {
                if (member instanceof ObjectNode operation) {
                    secure(operation, schemes);
                    addFailures(operation, path.getKey());
                }
            }
        }
        return document;
    }

    private static ObjectNode part(String name) {
        try (InputStream in = requireNonNull(OpenApiDocument.class.getResourceAsStream(name + ".yaml"), name)) {
            Load yaml = new Load(LoadSettings.builder().setLabel(name).build());
            return Json.MAPPER.valueToTree(yaml.loadFromInputStream(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Joins tags, paths and each kind of component. A path or a component may be defined only once. */
    static void merge(ObjectNode document, JsonNode part) {
        for (Map.Entry<String, JsonNode> section : part.properties()) {
            String name = section.getKey();
            if (section.getValue() instanceof ArrayNode items) {
                document.withArrayProperty(name).addAll(items);
            } else if (name.equals("components")) {
                merge(document.withObjectProperty(name), section.getValue());
            } else {
                section.getValue().forEachEntry((key, value) -> {
                    if (document.withObjectProperty(name).putIfAbsent(key, value) != null) {
                        throw new IllegalStateException(key + " is defined twice among the " + name);
                    }
                });
            }
        }
    }

    /** Viewers of the document seldom show an extension, so the role goes in the description too. */
    private static void secure(ObjectNode operation, JsonNode schemes) {
        String role = operation.required("x-role").asText();
        ArrayNode security = operation.putArray("security");
        if (!role.equals("anyone")) {
            schemes.fieldNames().forEachRemaining(scheme -> security.addObject().putArray(scheme));
        }
        String needs = switch (role) {
            case "anyone" -> "It is open to anyone.";
            case "known" -> "It needs a session or a token, of any role.";
            default -> "It needs the " + role + " role.";
        };
        operation.put("description", (operation.path("description").asText() + "\n\n" + needs).strip());
    }

    /** What an operation says of a status itself comes first. */
    private static void addFailures(ObjectNode operation, String path) {
        boolean open = operation.get("security").isEmpty();
        boolean body = operation.has("requestBody");
        Map<String, String> usual = new TreeMap<>(Map.of("403", "Forbidden", "404", "NotFound"));
        if (!open) {
            usual.put("401", "Unauthorized");
        }
        if (body || operation.has("parameters")) {
            usual.put("400", "BadRequest");
        }
        if (body) {
            usual.putAll(Map.of("413", "TooLarge", "415", "UnsupportedType"));
        }
        if (body && open) {
            usual.put("411", "LengthRequired");
        }
        if (path.contains("{site}")) {
            usual.put("503", "Unavailable");
        }
        Map<String, JsonNode> responses = new TreeMap<>();
        usual.forEach((status, name) ->
                responses.put(status, operation.objectNode().put("$ref", "#/components/responses/" + name)));
        operation.required("responses").forEachEntry(responses::put);
        operation.putObject("responses").setAll(responses);
    }
}
