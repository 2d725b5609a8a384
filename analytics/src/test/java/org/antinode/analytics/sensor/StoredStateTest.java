package org.antinode.analytics.sensor;

import static org.antinode.analytics.sensor.SimulatedFeed.G;
import static org.antinode.analytics.sensor.SimulatedFeed.START;
import static org.antinode.analytics.sensor.SimulatedFeed.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Base64;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SensorState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** States as each version stored them, in the middle of a simulated stream at 100 Hz, which then goes on. */
class StoredStateTest {
    private static SimulatedFeed resume(SimulatedFeed feed, String resource, double[] samples, int from)
            throws IOException {
        try (InputStream stored = StoredStateTest.class.getResourceAsStream(resource)) {
            feed.restore(Base64.getMimeDecoder().decode(stored.readAllBytes()));
        }
        return feed.send(from / 100.0, 100, Arrays.copyOfRange(samples, from, samples.length), 100)
                .pause();
    }

    @Test
    void versionFourKeepsItsDoseAndItsVcFilters() throws IOException {
        double[] samples = signal(40, 100, time -> G + 0.01 * Math.sin(2 * Math.PI * 10 * time));

        SimulatedFeed feed =
                resume(new SimulatedFeed("z", "criterion: vc-a"), "/format-4/vc-state.base64", samples, 2000);

        // Filters that had started afresh would read low in the first second.
        LevelRow first = feed.seconds.firstEntry().getValue();
        assertThat(first.levels().weightedRms()).isCloseTo(0.01 * 0.9745 / Math.sqrt(2), withinPercentage(0.5));
        assertThat(feed.seconds.values())
                .hasSize(20)
                .allSatisfy(row -> assertThat(row.reading().value())
                        .isCloseTo(0.01 / Math.sqrt(2) / (2 * Math.PI * 10), withinPercentage(0.5)));
        assertThat(feed.status().doses().get(0).seconds()).isCloseTo(40, within(1e-6));
        assertThat(feed.states()).containsOnly(SensorState.OK);
    }

    @ParameterizedTest
    @CsvSource({"glitch-state, 2200", "settling-state, 4700"})
    void versionFiveGoesOnInTheMiddleOfAFault(String name, int from) throws IOException {
        SimulatedFeed unbroken = new SimulatedFeed("z").play(100, GlitchTest.troubled());

        SimulatedFeed feed =
                resume(new SimulatedFeed("z"), "/format-5/" + name + ".base64", GlitchTest.troubled(), from);

        assertThat(feed.status().state()).isEqualTo(SensorState.WRONG_GAIN);
        assertThat(feed.status().missingSamples()).isEqualTo(unbroken.status().missingSamples());
        assertThat(feed.status().doses().get(0).vdv())
                .isCloseTo(unbroken.status().doses().get(0).vdv(), withinPercentage(1e-6));
    }

    @Test
    void versionFiveKeepsARiskOfLockIn() throws IOException {
        double[] sway = signal(52, 100, time -> 0.15 * Math.sin(2 * Math.PI * time));

        SimulatedFeed feed =
                resume(new SimulatedFeed("y", "use: outdoor-footbridge"), "/format-5/lateral-state.base64", sway, 5050);

        LevelRow split = feed.seconds.get(START.plusSeconds(50));
        assertThat(split.levels().samples()).isEqualTo(100);
        assertThat(split.lockIn().value()).isCloseTo(0.15, withinPercentage(3));
    }
}
