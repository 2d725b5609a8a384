package org.antinode.app.browser;

import static org.antinode.app.browser.Browser.eventually;
import static org.antinode.app.browser.Tower.MARKUP;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.antinode.app.Api;

/** An operator visits every page of the tower, and writes markup wherever there is room for a note. */
record MarkupWalk(Browser browser, Tower tower, Inbox inbox) {
    private static final String GYM = "Gym " + MARKUP;

    void walk() throws Exception {
        Instant loud = Instant.now().truncatedTo(ChronoUnit.MINUTES).minusSeconds(20 * 60);
        Tower.Sensor sensor = tower.sensor("gym-z", loud.minusSeconds(60));
        sensor.send(60, 0.1);
        sensor.send(120, 1);
        alerts();
        complaints(loud);
        notifications();
        visit("/zones/gym", GYM, "Damper " + MARKUP, "Seen " + MARKUP);
        visit("/dampers/gym-tmd", GYM, "Damper " + MARKUP);
        visit("/recommendations", "No advice is open", GYM);
        visit("/sensors?zone=gym", "gym-z", GYM);
        visit("/audit", GYM, "Seen " + MARKUP, "Drilling " + MARKUP, "Snoozed for");
        visit("", GYM, "Maintenance in the whole site", "2 complaints");
        browser.open(tower.server());
        findsAsText("Tower " + MARKUP, GYM);
        // The annex comes first in the settings, but has nothing that needs doing.
        assertThat(browser.text(".sites > :first-child h3")).isEqualTo("Tower " + MARKUP);
    }

    private void visit(String path, String... texts) {
        browser.open(tower.page(path));
        findsAsText(texts);
    }

    private void findsAsText(String... texts) {
        browser.sees("main", texts);
        assertThat(browser.count("img[src=x], body script")).isZero();
    }

    private void alerts() {
        visit("/alerts?zone=gym&state=raised", GYM, "over the limit");
        browser.press("Snooze");
        browser.submit();
        browser.sees(".alert", "Snoozed until");
        browser.press("Acknowledge");
        browser.type("dialog [name=note]", "Seen " + MARKUP);
        browser.submit();
        findsAsText("No alert matches");
        browser.press("Standing");
        findsAsText("Acknowledged by", "Seen " + MARKUP);
        assertThat(browser.address()).endsWith("/alerts?zone=gym&state=standing");

        browser.press("Plan maintenance");
        browser.type("dialog [name=note]", "Drilling " + MARKUP);
        browser.submit();
        findsAsText("In force", "Drilling " + MARKUP);

        browser.pressEnterOn(".alert .title a");
        findsAsText(GYM, "Seen " + MARKUP, "Limit 0.5 %g", "Download CSV");
        eventually(() -> assertThat(browser.ink("Kept waveform of gym-z")).isGreaterThan(100));
        assertThat(browser.run("return fetch(document.querySelector('[download]').href).then(file => file.text())"))
                .asString()
                .startsWith("time,gym-z (m/s2)\n");
    }

    private void complaints(Instant loud) {
        visit("/complaints?zone=gym", "No complaint about this zone");
        browser.press("Enter a complaint");
        browser.type("dialog [name=note]", "It shook " + MARKUP);
        browser.type("dialog [name=contact]", "Desk " + MARKUP);
        // The keys for a date differ from one language to the next.
        browser.run(
                "document.querySelector('dialog [name=time]').value = arguments[0]",
                loud.atZone(ZoneId.of("Asia/Tokyo")).toLocalDateTime().toString());
        browser.submit();
        findsAsText(GYM, "It shook " + MARKUP, "Desk " + MARKUP, "Over the limit");
        assertThat(new Api(tower.server(), "tower")
                        .get("complaints")
                        .at("/0/time")
                        .asText())
                .isEqualTo(loud.toString());

        visit("/posters?zone=gym", GYM);
        browser.press("Make its code");
        findsAsText(GYM, "Tower " + MARKUP, "/feedback/");
        assertThat(browser.printedPages()).isOne();
        browser.open(browser.text(".poster .address"));
        findsAsText(GYM);
        browser.type("[name=note]", "Again " + MARKUP);
        browser.press("Send the report");
        browser.sees("h1", "Thank you");
        visit("/complaints", "It shook " + MARKUP, "Again " + MARKUP);
    }

    private void notifications() throws Exception {
        visit("/notifications", "desk", GYM);
        browser.press("Send a test");
        findsAsText("The test was delivered");
        assertThat(inbox.verified(Tower.SECRET))
                .anyMatch(news -> news.get("type").asText().equals("test"));
    }
}
