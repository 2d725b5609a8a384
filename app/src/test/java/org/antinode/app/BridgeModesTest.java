package org.antinode.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The modes that {@code analyze} finds in two real bridges. docs/developing.md credits the recordings. */
@EnabledIfSystemProperty(named = "antinode.recordings", matches = ".+")
class BridgeModesTest {
    private static List<JsonNode> modes(String file, String options) {
        return Run.of("analyze", Path.of(System.getProperty("antinode.recordings"), file), options)
                .json()
                .get("modes")
                .valueStream()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"VI0.txt, --json", "node_p1.csv, --json --unit g"})
    void aHammerBlowOnAFootbridgeGivesThePeaksThatItsAuthorsPlotted(String file, String options) {
        List<JsonNode> modes = modes("footbridge-hammer/" + file, options);

        assertThat(modes.get(0).get("frequency").asDouble()).isCloseTo(12.0, withinPercentage(1));
        assertThat(modes.get(0).get("damping").asDouble()).isCloseTo(0.013, withinPercentage(25));
        assertThat(List.of(17.5, 26.0, 36.0))
                .allSatisfy(peak -> assertThat(modes)
                        .anySatisfy(mode ->
                                assertThat(mode.get("frequency").asDouble()).isCloseTo(peak, withinPercentage(1.5))));
    }

    @Test
    void anEarthquakeGivesAnOverpassOneTransverseModeAndNoFreeDecay() {
        List<JsonNode> modes = modes("overpass-earthquake/nc73666231_ce89324p.zip", "--json --columns chan-7");

        // From the ground's motion and the pier's together, an independent analysis gave 4.0 to 4.5 Hz and 3 to 5 %.
        assertThat(modes).singleElement().satisfies(mode -> {
            assertThat(mode.get("source").asText()).isEqualTo("ambient");
            assertThat(mode.get("frequency").asDouble())
                    .isCloseTo(
                            4.25, within(0.25 + 1.96 * mode.get("frequencySd").asDouble()));
            assertThat(mode.get("frequencySd").asDouble()).isLessThan(0.1);
            assertThat(mode.get("damping").asDouble())
                    .isCloseTo(0.04, within(0.01 + 1.96 * mode.get("dampingSd").asDouble()));
            assertThat(mode.get("dampingSd").asDouble()).isLessThan(0.015);
        });
    }
}
