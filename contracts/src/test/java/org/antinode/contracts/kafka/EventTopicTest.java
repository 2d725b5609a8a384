package org.antinode.contracts.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class EventTopicTest {
    @ParameterizedTest
    @FieldSource("org.antinode.contracts.kafka.Topics#EVENTS")
    void anEventThatVersionOneWroteIsReadWhole(EventTopic<?> topic) throws IOException {
        try (InputStream stored = EventTopicTest.class.getResourceAsStream("/format-1/" + topic.name() + ".json")) {
            byte[] json = stored.readAllBytes();

            assertHolds(
                    Json.MAPPER.readTree(topic.encode(topic.decode(json))), Json.MAPPER.readTree(json), topic.name());
        }
    }

    /** Later releases may add fields, and may lose or change none. */
    private static void assertHolds(JsonNode now, JsonNode then, String path) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertHolds(now.path(name), value, path + "." + name));
        } else if (then.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(i -> assertHolds(now.path(i), then.get(i), path + "[" + i + "]"));
        } else {
            assertThat(now).as(path).isEqualTo(then);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"version": 2, "site": "s", "zone": "z", "time": "2026-01-01T00:00:00Z"} | "version": 1
            null                                                                     | "version": 1
            {"version": 1, "site": "s", "zone": "z"}                                 | 'time' is missing
            {"version": 1, "site": "s", "zone": "z", "time": "soon"}                 | Not a valid reset event
            {"version": 1                                                            | Not a valid reset event
            """)
    void whatCannotBeReadIsRefusedWithItsReason(String json, String reason) {
        assertThatThrownBy(() -> Topics.RESETS.decode(json.getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}
