package org.antinode.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code analyze} on other people's recordings, against the answers that they published. docs/developing.md credits them. */
@EnabledIfSystemProperty(named = "antinode.recordings", matches = ".+")
class RealRecordingsTest {
    private static JsonNode analyze(String file, String options) {
        return Run.of("analyze", Path.of(System.getProperty("antinode.recordings"), file), "--json " + options)
                .json();
    }

    private static List<Double> frequencies(JsonNode report) {
        return report.get("modes")
                .valueStream()
                .map(mode -> mode.get("frequency").asDouble())
                .toList();
    }

    @Test
    void concreteSlab() {
        JsonNode z = analyze("concrete-slab/Example02_Smartphone_Data.csv", "--axis z --from 5 --to-time 43")
                .get("channels")
                .get(0);

        assertThat(z.get("dominantFrequency").asDouble()).isCloseTo(17.85, withinPercentage(2));
        assertThat(z.get("vdv").asDouble()).isCloseTo(0.305, withinPercentage(3));
    }

    /** It appears to be simulated: every mode has exactly 0.2 % damping. */
    @Test
    void simulatedSteelFrame() {
        List<Double> found =
                frequencies(analyze("steel-frame/measurement_1.csv", "--columns ref_x,ref_y --rate 256 --unit m/s2"));

        assertThat(List.of(1.229, 1.436, 2.100, 4.017, 4.769, 6.683, 7.616, 9.664))
                .allSatisfy(published -> assertThat(found)
                        .anySatisfy(frequency -> assertThat(frequency).isCloseTo(published, withinPercentage(0.5))));
        assertThat(found.stream().filter(frequency -> frequency < 10)).hasSizeLessThanOrEqualTo(10);
    }

    @Test
    void freeDecay() {
        assertThat(analyze("free-decay/iNVH001.csv", "--axis z --from 2.5 --to-time 5.5")
                        .get("modes")
                        .valueStream())
                .anySatisfy(mode -> {
                    assertThat(mode.get("frequency").asDouble()).isCloseTo(8.34, withinPercentage(1.5));
                    assertThat(mode.get("damping").asDouble()).isCloseTo(0.0125, withinPercentage(25));
                });
    }

    @ParameterizedTest
    @CsvSource({"24f, 1", "24no, 2"})
    void aPendulumDamperGivesOneModeLockedAndTwoFree(String file, int modes) {
        assertThat(frequencies(
                        analyze("pendulum-damper/" + file + ".txt", "--columns 1 --rate 49.6 --unit m/s2 --axis x")))
                .hasSize(modes);
    }
}
