package org.antinode.app.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.antinode.contracts.Json;

/**
 * The document's schemas, made strict. As published they allow more fields, so that a client survives a later release.
 * Here a field that is not documented is a fault.
 */
final class Schemas {
    private static final JsonSchemaFactory FACTORY = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);
    private static final SchemaValidatorsConfig WITH_FORMATS =
            SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build();

    private final JsonNode document;
    private final Map<JsonNode, JsonSchema> compiled = new ConcurrentHashMap<>();

    Schemas(JsonNode document) {
        this.document = document;
    }

    void check(JsonNode schema, String json, String what) {
        JsonSchema strict = compiled.computeIfAbsent(schema, key -> FACTORY.getSchema(strict(key), WITH_FORMATS));
        assertThat(strict.validate(Json.read(json.getBytes(StandardCharsets.UTF_8), JsonNode.class)).stream()
                        .map(ValidationMessage::getMessage)
                        .limit(10))
                .as("where %s departs from the OpenAPI document", what)
                .isEmpty();
    }

    JsonNode follow(JsonNode node) {
        return node.has("$ref") ? document.requiredAt(node.get("$ref").asText().substring(1)) : node;
    }

    /** Puts each reference in its place, and makes one object of the parts of an allOf, so that it can be closed. */
    private ObjectNode strict(JsonNode given) {
        ObjectNode schema = follow(given).deepCopy();
        schema.path("properties").properties().forEach(field -> field.setValue(strict(field.getValue())));
        for (Map.Entry<String, JsonNode> keyword : schema.properties()) {
            JsonNode value = keyword.getValue();
            switch (keyword.getKey()) {
                case "items", "additionalProperties" -> keyword.setValue(value.isObject() ? strict(value) : value);
                case "allOf", "anyOf", "oneOf" ->
                    keyword.setValue(schema.arrayNode()
                            .addAll(value.valueStream().map(this::strict).toList()));
                default -> {}
            }
        }
        for (JsonNode part : schema.path("allOf")) {
            schema.put("type", "object").withObjectProperty("properties").setAll((ObjectNode) part.get("properties"));
            if (part.get("required") instanceof ArrayNode required) {
                schema.withArrayProperty("required").addAll(required);
            }
        }
        schema.remove("allOf");
        return schema.has("properties") ? schema.put("additionalProperties", false) : schema;
    }
}
