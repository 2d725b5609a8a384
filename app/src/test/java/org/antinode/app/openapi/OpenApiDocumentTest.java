package org.antinode.app.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.antinode.contracts.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The document by itself, and that the checks which the integration tests make with it can fail. */
class OpenApiDocumentTest {
    private static final ObjectNode DOCUMENT = OpenApiDocument.read();

    private static SwaggerParseResult parse(String text) {
        return new OpenAPIV3Parser().readContents(text, List.of(), new ParseOptions());
    }

    @Test
    void anIndependentParserFindsNoFaultInEitherForm() {
        OpenApiController served = new OpenApiController();
        SwaggerParseResult json = parse(new String(served.json().body(), StandardCharsets.UTF_8));
        SwaggerParseResult yaml = parse(new String(served.yaml().body(), StandardCharsets.UTF_8));

        assertThat(json.getMessages()).isEmpty();
        assertThat(json.isOpenapi31()).isTrue();
        assertThat(yaml.getMessages()).isEmpty();
        assertThat(yaml.getOpenAPI().equals(json.getOpenAPI())).isTrue();
    }

    @Test
    void everyReferenceLeadsSomewhereAndEveryComponentIsUsed() {
        List<String> defined = DOCUMENT.get("components")
                .propertyStream()
                .filter(kind -> !kind.getKey().equals("securitySchemes"))
                .flatMap(kind -> kind.getValue()
                        .propertyStream()
                        .map(component -> "#/components/" + kind.getKey() + "/" + component.getKey()))
                .toList();

        assertThat(DOCUMENT.findValuesAsText("$ref")).hasSameElementsAs(defined);
        assertThat(DOCUMENT.findValuesAsText("operationId")).doesNotHaveDuplicates();
    }

    @Test
    void aPartCannotRedefineWhatAnotherHas() {
        ObjectNode part = Json.MAPPER.createObjectNode();
        part.withObject("/components/schemas/Alert").put("type", "string");

        assertThatThrownBy(() -> OpenApiDocument.merge(DOCUMENT.deepCopy(), part))
                .hasMessage("Alert is defined twice among the schemas");
    }

    private static Contract.Exchange exchange(String request, int status, String type) {
        String[] words = request.split(" ", 2);
        return new Contract.Exchange(words[0], URI.create("/api/v1/sites/a" + words[1]), status, type);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /site-file       | 200 | {"state": "ok", "colour": 1}      | property 'colour' is not defined
            GET /site-file       | 200 | {}                                | required property 'state'
            GET /site-file       | 200 | {"state": "fine"}                 | enumeration
            GET /site-file       | 200 | {"state": "ok", "loadedAt": "x"}  | date-time
            GET /site-file       | 409 | {}                                | documented statuses
            GET /site-file       | 404 | {}                                | documented types
            GET /site-file?x=1   | 200 | {"state": "ok"}                   | parameters of
            GET /dampers/d/history | 200 | [{"state": "ok"}]               | required property 'time'
            GET /dampers/d/history | 200 | [{"stroke": "NaN"}]             | number expected
            GET /dampers/d/history | 200 | [{"colour": 1}]                 | property 'colour' is not defined
            GET /ping            | 204 | {}                                | having none
            GET /secrets         | 200 | {}                                | is not documented
            """)
    void anAnswerThatDepartsFromItIsCaught(String request, int status, String body, String complaint) {
        assertThatThrownBy(() -> Contract.check(exchange(request, status, "application/json"), "", body))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void soIsARequestOrAnEvent() {
        assertThatThrownBy(() -> Contract.check(exchange("POST /zones/z/relearn", 202, ""), "{\"why\": 1}", ""))
                .hasMessageContaining("property 'why' is not defined");

        Consumer<String> stream = Contract.checkLines(exchange("GET /events", 200, "text/event-stream"));
        List.of("event: heartbeat", "data: {\"time\": \"2026-01-31T09:00:00Z\"}", "", "event: zone")
                .forEach(stream);
        assertThatThrownBy(() -> stream.accept("data: {}")).hasMessageContaining("the event zone departs");
        stream.accept("event: gossip");
        assertThatThrownBy(() -> stream.accept("data: {}")).hasMessageContaining("documented events");
    }
}
