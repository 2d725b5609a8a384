package org.antinode.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo in real time, from the launcher: a visitor applies the advice for one damper and locks another. */
class DemoIT {
    /** The demo promises three minutes. That is measured by hand, and this only keeps a failure from hanging. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    @Test
    void startsWithHistoryAndClosesTheLoop(@TempDir Path folder) throws IOException {
        try (Launched demo = new Launched(folder, "demo", "--port", "0")) {
            Api api = new Api(demo.address(), "terrace");
            assertThat(api.get("/api/v1/sites/terrace").get("simulated").asBoolean())
                    .isTrue();
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    api.get("sensors/regency-tip/levels").size())
                            .isGreaterThanOrEqualTo(180));

            JsonNode advice = await().atMost(PATIENCE)
                    .until(() -> api.get("recommendations?zone=rose&state=proposed"), list -> !list.isEmpty())
                    .get(0);
            assertThat(advice.get("summary").asText())
                    .matches("Remove \\d+ plates \\([\\d,]+ lb\\) from the Rose damper\\. Damping should rise .*");
            assertThat(api.get("alerts?kind=damper&state=raised").findValuesAsText("subject"))
                    .containsExactly("rose-tmd");
            assertThat(api.send("GET", "dampers/rose-tmd/what-if?plates=9", "")
                            .body()
                            .get("detail")
                            .asText())
                    .contains("past its limit");
            assertThat(api.get("dampers/rose-tmd/what-if?plates=8")
                            .get("summary")
                            .asText())
                    .contains("would fall");

            String path = "recommendations/" + advice.get("id").asText();
            assertThat(api.send("POST", path + "/apply", "{}").status()).isIn(200, 202);
            assertThat(api.send("PUT", "simulation/crystal-tmd", "{\"condition\": \"locked\"}")
                            .status())
                    .isEqualTo(200);

            await().atMost(PATIENCE).pollInterval(Duration.ofSeconds(2)).untilAsserted(() -> {
                assertThat(api.get(path).get("state").asText()).isEqualTo("verified");
                assertThat(api.get("alerts?kind=damper&state=raised").findValuesAsText("subject"))
                        .containsExactly("crystal-tmd");
                assertThat(api.get("recommendations?state=proposed").findValuesAsText("kind"))
                        .containsExactly("inspect");
            });
            assertThat(api.send("POST", path + "/apply", "{}").status()).isEqualTo(409);
            assertThat(api.get("zones/rose").at("/dampers/0/mass").asDouble())
                    .isCloseTo((18_400 + 200 * advice.get("plates").asInt()) * 0.45359237, within(1e-6));
            assertThat(demo.log()).doesNotContain("ERROR");
        }
    }
}
