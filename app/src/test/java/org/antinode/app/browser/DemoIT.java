package org.antinode.app.browser;

import static org.antinode.app.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.antinode.app.Api;
import org.antinode.app.Launched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo in real time, from the launcher: a visitor carries out the advice for one damper, and locks another. */
class DemoIT {
    /** The demo promises three minutes. That is measured by hand, and this only keeps a failure from hanging. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    @Test
    void startsWithHistoryAndClosesTheLoop(@TempDir Path folder) throws IOException {
        try (Browser browser = new Browser();
                Launched demo = new Launched(folder, "demo", "--port", "0")) {
            Api api = new Api(demo.address(), "terrace");
            eventually(() ->
                    assertThat(api.get("sensors/regency-tip/levels").size()).isGreaterThanOrEqualTo(180));
            browser.open(api.address());
            eventually(() -> assertThat(browser.text("body"))
                    .contains("Simulated site", "The Rose damper is out of tune", "plates"));
            assertThat(api.get("alerts?kind=damper&state=raised").findValuesAsText("subject"))
                    .containsExactly("rose-tmd");
            assertThat(api.send("GET", "dampers/rose-tmd/what-if?plates=9", "")
                            .body()
                            .get("detail")
                            .asText())
                    .contains("20,000 lb", "At most 8 plates");

            browser.open(api.address() + "/sites/terrace/zones/crystal");
            eventually(() -> assertThat(browser.count(".simulation button")).isEqualTo(4));
            browser.press("Lock");
            eventually(() -> assertThat(browser.text(".simulation")).contains("has seized"));

            browser.open(api.address() + "/sites/terrace/zones/rose");
            eventually(() -> {
                assertThat(browser.text(".order"))
                        .matches("Remove \\d+ plates \\([\\d,]+ lb\\) from the Rose damper\\. Damping should rise .*");
                assertThat(browser.ink("Response before and after changing Rose damper"))
                        .isPositive();
            });
            browser.pressEnterOn(".what-if summary");
            browser.type("[name=plates]", "8");
            eventually(() -> assertThat(browser.text(".what-if")).contains("Add 8 plates", "would fall"));
            browser.type("[name=plates]", "-20");
            eventually(() -> assertThat(browser.text(".what-if")).contains("Remove 20 plates", "should rise"));
            browser.type("[aria-label=Note]", "<b>Twenty</b> came off");
            browser.press("Mark as done");
            eventually(() -> assertThat(browser.text(".confirm")).contains("the change that you entered"));
            browser.press("Yes, it is done");

            await().atMost(PATIENCE)
                    .pollInterval(Duration.ofSeconds(2))
                    .pollInSameThread()
                    .untilAsserted(() -> {
                        assertThat(browser.text(".outcomes"))
                                .contains("Verified", "Remove 20 plates", "<b>Twenty</b> came off");
                        assertThat(api.get("alerts?kind=damper&state=raised").findValuesAsText("subject"))
                                .containsExactly("crystal-tmd");
                        assertThat(api.get("recommendations?state=proposed").findValuesAsText("kind"))
                                .containsExactly("inspect");
                    });
            String verified =
                    api.get("recommendations?state=verified").get(0).get("id").asText();
            assertThat(api.send("POST", "recommendations/" + verified + "/apply", "{}")
                            .status())
                    .isEqualTo(409);
            assertThat(api.get("zones/rose").at("/dampers/0/mass").asDouble())
                    .isCloseTo(14_400 * 0.45359237, within(1e-6));
            assertThat(browser.consoleErrors()).isEmpty();
            // Kafka logs errors of its own on a starved machine, and recovers from them.
            assertThat(demo.log()).doesNotContain("at org.antinode", "stopped");
        }
    }
}
