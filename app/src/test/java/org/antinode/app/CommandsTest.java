package org.antinode.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    static Path folder;

    private static Path recording;

    @BeforeAll
    static void simulate() throws IOException {
        recording = SimulatedRecording.write(folder.resolve("walk.csv"), 300);
    }

    @Test
    void analyzeGivesTheDocumentedJsonAndFindsTheSimulatedMode() {
        JsonNode report = Run.of("analyze", recording, "--json").json();

        assertThat(report.fieldNames()).toIterable().contains("channels", "modes", "harmonics", "dampers", "warnings");
        JsonNode channel = report.get("channels").get(0);
        assertThat(channel.fieldNames())
                .toIterable()
                .contains(
                        "id",
                        "axis",
                        "rate",
                        "samples",
                        "peak",
                        "rms",
                        "dominantFrequency",
                        "weighting",
                        "weightedRms",
                        "mtvv",
                        "vdv",
                        "responseFactor");
        assertThat(List.of(
                        channel.get("id").asText(),
                        channel.get("axis").asText(),
                        channel.get("weighting").asText()))
                .containsExactly("floor", "z", "Wb");
        assertThat(channel.get("samples").asInt()).isEqualTo(60_000);
        JsonNode mode = report.get("modes").get(0);
        assertThat(mode.get("frequency").asDouble()).isCloseTo(SimulatedRecording.FREQUENCY, withinPercentage(0.5));
        assertThat(mode.get("damping").asDouble()).isCloseTo(SimulatedRecording.DAMPING, withinPercentage(25));
    }

    @Test
    void analyzeInWordsNamesItsCriterionAndItsBand() {
        assertThat(Run.of("analyze", recording, "--criterion p354-office --weighting wg --band 2:20 --to-time 60")
                        .succeeded()
                        .out())
                .contains("floor is OVER the limit", "against 8 (SCI P354, office)", "Wg", "Modes from 2 to 20 Hz");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            analyze | --band 20:2          | --band expects
            analyze | --band 90:100        | show nothing above 80 Hz
            analyze | --unit furlongs      | --unit must be one of
            analyze | --axis up            | must be one of x, y, z
            analyze | --rate 0.01          | --rate 100
            analyze | --criterion office   | iso10137-office
            analyze | --jsno               | --json
            analyze | --site absent.yaml   | absent.yaml
            replay  | --site ../examples/office.yaml --to localhost                                        | server's address
            replay  | --site ../examples/office.yaml --to http://127.0.0.1:1 --speed fast                  | --speed expects
            replay  | --site ../examples/office.yaml --to http://127.0.0.1:1 --unit g --start 2200-01-01T00:00:00Z | Nothing was sent
            """)
    void badInputExitsWithTwoAndNamesTheCause(String command, String options, String cause) {
        Run run = Run.of(command, recording, options);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void checkSaysASiteBackInSiUnits() {
        assertThat(Run.of("check --site ../examples/terrace.yaml").succeeded().out())
                .contains("is valid", "Allen, dining with dancing", "8346 kg, 2.163 Hz, 11.6 % damping");
    }

    @Test
    void checkNamesTheFileLineAndKeyOfAMistake() throws IOException {
        Path site = Files.writeString(folder.resolve("typo.yaml"), """
                site: hq
                zones:
                  - id: hall
                    sensors:
                      - {id: a, unit: g, rtae: 100 Hz}
                """);

        Run run = Run.of("check --site", site);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("typo.yaml", "5", "rtae", "rate");
    }

    @Test
    void serveRefusesANewerDataFolderUntouched() throws IOException {
        Path data = Files.createDirectory(folder.resolve("newer"));
        Path manifest = Files.writeString(data.resolve("antinode.json"), "{\"version\": 2, \"instance\": \"x\"}");

        Run run = Run.of("serve --site ../examples/office.yaml --port 0 --data", data);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("newer Antinode");
        assertThat(data.toFile().list()).containsExactly(manifest.getFileName().toString());
    }
}
