package org.antinode.app.browser;

import static org.antinode.app.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

/** Signs in and out in a real browser, as a user of the site {@code north} who may not see {@code south}. */
public final class SignInWalk {
    private SignInWalk() {}

    public static void walk(String server, String name, String password) {
        String wanted = server + "/sites/north/zones/north-hall?from=mail#modes";
        try (Browser browser = new Browser()) {
            browser.open(wanted);
            eventually(() -> assertThat(browser.text("h1")).isEqualTo("Sign in"));
            assertThat(browser.consoleErrors()).isEmpty();

            browser.type("#name", name);
            browser.type("#password", "not " + password);
            browser.press("Sign in");
            eventually(() -> assertThat(browser.text("[role=alert]")).isEqualTo("The name or the password is wrong."));
            browser.type("#password", password);
            browser.press("Sign in");
            eventually(() -> assertThat(browser.text("body")).contains("The north wing"));
            assertThat(browser.run("return location.href")).isEqualTo(wanted);
            assertThat(browser.run("return document.cookie")).isEqualTo("");

            browser.open(server + "/sites/south");
            eventually(() -> assertThat(browser.text("h1")).isEqualTo("This page is not open to you"));
            assertThat(browser.run("return fetch('/api/v1/session', {method: 'DELETE'}).then(answer => answer.status)"))
                    .isEqualTo(204L);
            browser.open(server + "/sites/north");
            eventually(() -> assertThat(browser.text("h1")).isEqualTo("Sign in"));
        }
    }
}
