package org.antinode.dynamics.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.antinode.dynamics.signal.Sines;
import org.junit.jupiter.api.Test;

class SimulatedSensorTest {
    private static final double RATE = 50;
    private static final SimulatedSensor PERFECT = SimulatedSensor.withNoise(0);
    private static final double[] MOTION = Sines.sine(1, 2.1, RATE, 1000);

    @Test
    void noiseHasItsDensity() {
        double[] reading = SimulatedSensor.withNoise(0.01).read(new double[50_000], RATE, 1);

        assertThat(Arrays.stream(reading).map(a -> a * a).average().orElseThrow())
                .isCloseTo(1e-4 * RATE / 2, withinPercentage(2));
    }

    @Test
    void aClockThatGainsStampsEventsLate() {
        double[] reading = PERFECT.withClockDrift(1e-4).read(MOTION, RATE, 1);

        assertThat(reading[40_004]).isCloseTo(MOTION[40_000], within(1e-6));
        assertThat(reading[20_002]).isCloseTo(MOTION[20_000], within(1e-6));
    }

    @Test
    void wholePacketsAreLost() {
        double[] reading = PERFECT.withPacketLoss(0.1).read(MOTION, RATE, 1);
        long lost = Arrays.stream(reading).filter(Double::isNaN).count();

        assertThat(lost).isBetween(4200L, 5800L);
        assertThat(lost % SimulatedSensor.PACKET_SAMPLES).isZero();
    }

    @Test
    void aRattleKnocksAsTheMotionChangesSign() {
        double[] slow = Sines.sine(1, 0.49, RATE, 100);
        double[] reading = PERFECT.withRattle(3).read(slow, RATE, 1);

        assertThat(Sines.peak(reading)).isGreaterThan(2.5);
        for (int i = 0; i < slow.length; i++) {
            if (Math.abs(slow[i]) > 0.9) {
                assertThat(reading[i]).isEqualTo(slow[i]);
            }
        }
    }
}
