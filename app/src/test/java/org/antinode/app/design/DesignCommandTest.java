package org.antinode.app.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignCommandTest {
    @TempDir
    Path folder;

    private Path edited(String example, String from, String to) throws IOException {
        String text = Files.readString(Run.EXAMPLES.resolve(example + ".yaml"));
        assertThat(text).contains(from);
        return Files.writeString(folder.resolve("problem.yaml"), text.replace(from, to));
    }

    @Test
    void thePageHasThreePlotsAndKeepsTextAsText() throws IOException {
        Path page = folder.resolve("page.html");
        Run run = Run.design(
                edited("cantilever/471-1", "name: Cantilever", "name: <script>alert(1)</script> & Co"), "--html", page);
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("Ratio 0.2059", "Complex modes", "The mode at 3.37");
        assertThat(Files.readString(page))
                .contains("&lt;script&gt;alert(1)&lt;/script&gt; &amp; Co")
                .contains("aria-label=\"Placement", "aria-label=\"Frequency response", "aria-label=\"Impulse response")
                .doesNotContain("<script", "http:", "https:", "NaN", "Infinity");
    }

    @Test
    void eachKindOfHardwareIsSizedInItsOwnTerms() {
        // 18 kip on a frame of 4 kip.
        assertThat(Run.example("ballroom-design")
                        .at("/dampers/0/hardware/plates")
                        .asInt())
                .isEqualTo(70);
        JsonNode pendulum = Run.example("tower-design").at("/dampers/0");
        assertThat(pendulum.at("/hardware/length").asDouble())
                .isCloseTo(
                        9.80665
                                / Math.pow(
                                        2 * Math.PI * pendulum.get("frequency").asDouble(), 2),
                        within(1e-9));
        assertThat(pendulum.at("/hardware/stroke/high").asDouble()).isCloseTo(1.5, within(1e-6));
        JsonNode sandwich = Run.example("sandwich-design").at("/dampers/0");
        assertThat(sandwich.get("mass").asDouble()).isCloseTo(30.91, within(0.01));
        assertThat(sandwich.get("frequency").asDouble()).isCloseTo(4.2, within(0.05));
        assertThat(sandwich.at("/hardware/tipMass").asDouble()).isBetween(20.0, 30.91);
    }

    @Test
    void aPendulumThatIsALittleShortOfRoomTakesAllThereIs() throws IOException {
        Run run = Run.design(edited("tower-design", "14 m", "11 m"));
        assertThat(run.out()).contains("pendulum, 11 m long");
    }

    @ParameterizedTest
    @CsvSource({
        "tower-design, 14 m, 5 m, no nearer to the mode at 0.1500 Hz than 0.2229 Hz",
        "ballroom-design, 18 kip, 25 kip, past the hardware's limit",
        "ballroom-design, 1 in, 0.1 in, more than its greatest stroke",
        "simple-beam, count: 10, 'positions: [[0], [1]]', do not move where dampers may stand",
        "simple-beam, count: 10, 'positions: [[2]]', off the structure"
    })
    void anImpossibleProblemExitsWithItsCause(String example, String from, String to, String cause) throws IOException {
        Run run = Run.design(edited(example, from, to), "--json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("problem.yaml", cause);
    }

    @Test
    void aPageIsNeverWrittenOverTheProblem() throws IOException {
        Path problem = edited("tower-pendulum", "6 %", "7 %");
        assertThat(Run.design(problem, "--html", problem).status()).isEqualTo(2);
        assertThat(Files.readString(problem)).contains("7 %");
        assertThat(Run.design(problem, "--html", folder.resolve("absent/page.html"))
                        .err())
                .contains("its folder does not exist");
    }
}
