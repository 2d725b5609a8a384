package org.antinode.analytics.sensor;

import static org.antinode.analytics.sensor.SimulatedFeed.floor;
import static org.antinode.analytics.sensor.SimulatedFeed.signal;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.antinode.contracts.event.SensorState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DutyCycleTest {
    private static final double RATE = 25;

    private static void wake(SimulatedFeed feed, double at, double seconds, int blockSeconds) {
        feed.send(at, RATE, signal(seconds, RATE, floor(0.002, 1)), (int) (blockSeconds * RATE));
    }

    @ParameterizedTest
    @CsvSource({"120, 1800, 1", "120, 1800, 120", "300, 1800, 100", "20, 600, 5", "60, 86400, 10", "600, 1500, 10"})
    void aScheduleIsLearnedFromTwoSleepsAndARealStopIsStillReported(int awake, int period, int blockSeconds) {
        SimulatedFeed feed = new SimulatedFeed("z").crashing();
        Random random = new Random(1);
        // The sixth waking is missed.
        for (int cycle : new int[] {0, 1, 2, 3, 4, 6, 7}) {
            if (cycle == 3) {
                feed.statuses.subList(0, feed.statuses.size() - 1).clear();
            }
            wake(feed, period * cycle + Math.rint(0.02 * period * random.nextDouble()), awake, blockSeconds);
        }
        assertThat(feed.states().stream().skip(1).distinct()).containsExactly(SensorState.OK);

        assertThat(feed.waitFor(4 * period).status().state()).isEqualTo(SensorState.SILENT);
    }

    @Test
    void outagesOfDifferentLengthsAreNoSchedule() {
        SimulatedFeed feed = new SimulatedFeed("z");
        for (int at : new int[] {0, 1800, 2400, 9000}) {
            wake(feed, at, 60, 1);
        }

        assertThat(feed.waitFor(125).status().state()).isEqualTo(SensorState.SILENT);
    }

    @Test
    void aScheduleIsForgottenOnceTheSensorSendsWithoutABreak() {
        SimulatedFeed feed = new SimulatedFeed("z");
        for (int cycle = 0; cycle < 3; cycle++) {
            wake(feed, 600 * cycle, 60, 1);
        }
        wake(feed, 1800, 700, 1);

        assertThat(feed.waitFor(125).status().state()).isEqualTo(SensorState.SILENT);
    }
}
