package org.antinode.app.browser;

import static org.antinode.app.browser.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.antinode.app.Antinode;
import org.antinode.contracts.Json;
import org.antinode.dynamics.simulation.DamperParts;
import org.antinode.dynamics.simulation.Motion;
import org.antinode.dynamics.simulation.NonlinearSimulator;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of {@code analyze --html}, opened from its file. */
final class AnalysisPageIT {
    private static final int RATE = 50;
    private static final DamperParts SOUND = DamperParts.linear(0, 1500, 2.93, 0.09);
    private static final String NAME = "</script><!-- <i>North</i> damper";

    private static final String SITE = """
            site: hall
            simulated: true
            zones:
              - id: floor
                use: office
                modes: [{id: first, frequency: 3 Hz, damping: 2 %%, modalMass: 50000 kg}]
                sensors: [{id: tip, unit: m/s2}, {id: mass, unit: m/s2, damper: north}, {id: air, unit: degC}]
                dampers: [{id: north, name: "%s", mass: 1500 kg, frequency: 2.93 Hz, damping: 9 %%, adjust: {maxStroke: 2 mm}}]
            """.formatted(NAME);

    @Test
    void showsADetunedDamperWithNoNetwork(@TempDir Path folder) throws IOException {
        try (Browser browser = new Browser()) {
            Path page = folder.resolve("report.html");
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            int status = Antinode.run(
                    new PrintWriter(out),
                    new PrintWriter(err),
                    "analyze",
                    Files.writeString(folder.resolve("hall.csv"), recording(SOUND.withTuning(2.4, 0.09), 300))
                            .toString(),
                    "--site=" + Files.writeString(folder.resolve("site.yaml"), SITE),
                    "--json",
                    "--html=" + page);
            assertThat(status).as(err.toString()).isZero();
            assertThat(Json.MAPPER.readTree(out.toString()).path("dampers")).hasSize(1);

            browser.open(page.toUri().toString());
            eventually(() -> {
                for (String chart :
                        List.of("Spectrum", "Peak over time", "Measured, fitted and ideal spectra of " + NAME)) {
                    assertThat(browser.ink(chart)).as(chart).isGreaterThan(100);
                }
            });
            assertThat(browser.text("h1")).isEqualTo("hall.csv");
            assertThat(browser.text(".damper h3")).isEqualTo(NAME);
            assertThat(browser.text(".damper"))
                    .contains("Out of tune")
                    .containsPattern("Damper frequency 2\\.(39|40)\\d* ± 0\\.\\d+ Hz 2\\.93 Hz");
            assertThat(browser.text("body")).contains("Simulated site", "ISO 10137, office");
            assertThat(browser.requests()).isEmpty();
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    @Test
    void aDamperAtRestIsGivenNoEffectiveness(@TempDir Path folder) throws IOException {
        try (Browser browser = new Browser()) {
            String text = open(browser, folder, SOUND.withFriction(0.02, 0.025), 100, "at rest");

            assertThat(text)
                    .contains("Damper north: undecided, seen at rest", "state locked")
                    .doesNotContain("effectiveness");
            browser.sees(".damper header", "At rest");
            assertThat(browser.count(".effectiveness, .order")).isZero();
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    @Test
    void drawsTheForceLawOfADamperThatStrikesItsStops(@TempDir Path folder) throws IOException {
        try (Browser browser = new Browser()) {
            String text = open(browser, folder, SOUND.withEndStops(0.0015), 4000, "striking");

            assertThat(text).contains("Damper north: faulty, striking its end stops", "2 mm allowed", "End stops");
            browser.sees(".damper header", "Striking its stops");
            assertThat(browser.count(".effectiveness")).isZero();
            browser.sees(".stroke", "of the 2 mm allowed");
            assertThat(browser.text(".force-law")).containsPattern("End stops \\d+ blows at 1\\.[456]\\d* mm");
            eventually(() -> {
                for (String chart :
                        List.of("Force against stroke", "Damping against level", "Damping against temperature")) {
                    assertThat(browser.ink(chart + " of " + NAME)).as(chart).isPositive();
                }
            });
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    /** Analyses a recording and opens its page, whose findings must have some words. Returns the text report. */
    private static String open(Browser browser, Path folder, DamperParts damper, double force, String finding)
            throws IOException {
        Path page = folder.resolve("report.html");
        StringWriter out = new StringWriter();
        int status = Antinode.run(
                new PrintWriter(out),
                new PrintWriter(out),
                "analyze",
                Files.writeString(folder.resolve("hall.csv"), recording(damper, force))
                        .toString(),
                "--site=" + Files.writeString(folder.resolve("site.yaml"), SITE),
                "--html=" + page);
        assertThat(status).as(out.toString()).isZero();
        browser.open(page.toUri().toString());
        browser.sees("body", "damper: " + finding);
        return out.toString();
    }

    /** Ten simulated minutes under a random force of up to so many newtons, with a little sensor noise. */
    private static String recording(DamperParts damper, double force) {
        Random random = new Random(7);
        Motion motion = new NonlinearSimulator(
                        List.of(new SimulatedMode(3, 0.02, 50_000, List.of(1.0))), List.of(damper), 0, RATE)
                .respond(random.doubles(600 * RATE, -force, force).toArray());
        StringBuilder csv = new StringBuilder("time,tip,mass,air\n");
        for (int i = 0; i < 600 * RATE; i++) {
            csv.append((double) i / RATE);
            for (double[] channel : List.of(motion.structure()[0], motion.mass()[0])) {
                csv.append(',').append(channel[i] + 1e-5 * random.nextGaussian());
            }
            csv.append(",18\n");
        }
        return csv.toString();
    }
}
