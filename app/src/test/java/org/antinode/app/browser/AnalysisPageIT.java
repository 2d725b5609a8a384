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
import org.antinode.dynamics.simulation.SimulatedDamper;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of {@code analyze --html}, opened from its file. */
final class AnalysisPageIT {
    private static final int RATE = 50;
    private static final String NAME = "</script><!-- <i>North</i> damper";

    private static final String SITE = """
            site: hall
            simulated: true
            zones:
              - id: floor
                use: office
                modes: [{id: first, frequency: 3 Hz, damping: 2 %%, modalMass: 50000 kg}]
                sensors: [{id: tip, unit: m/s2}, {id: mass, unit: m/s2, damper: north}]
                dampers: [{id: north, name: "%s", mass: 1500 kg, frequency: 2.93 Hz, damping: 9 %%}]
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
                    Files.writeString(folder.resolve("hall.csv"), recordingWithDamperAt(2.4))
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

    /** Ten simulated minutes under a random force, with a little sensor noise. */
    private static String recordingWithDamperAt(double frequency) {
        Random random = new Random(7);
        double[][] motion = new Simulator(
                        List.of(new SimulatedMode(3, 0.02, 50_000, List.of(1.0))),
                        List.of(new SimulatedDamper(0, 1500, frequency, 0.09, false)),
                        0,
                        RATE)
                .respond(random.doubles(600 * RATE, -300, 300).toArray());
        StringBuilder csv = new StringBuilder("time,tip,mass\n");
        for (int i = 0; i < motion[0].length; i++) {
            csv.append((double) i / RATE);
            for (double[] channel : motion) {
                csv.append(',').append(channel[i] + 1e-5 * random.nextGaussian());
            }
            csv.append('\n');
        }
        return csv.toString();
    }
}
