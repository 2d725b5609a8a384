package org.antinode.analytics.stream;

import static org.antinode.analytics.stream.Rig.signal;
import static org.antinode.analytics.stream.Rig.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SensorState;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.kafka.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The alerts that simulated faults of a sensor raise, and those of a footbridge that sways. */
class SensorAlertTest {
    @TempDir
    Path folder;

    private Rig play(String zoneKeys, String axis, double[] samples) {
        Rig rig = new Rig(
                "{site: s, zones: [{id: z, name: The span, %s, sensors: [{id: a, unit: m/s2, axis: %s}]}]}"
                        .formatted(zoneKeys, axis),
                folder);
        // The first blocks come in real time, so that the sensor's state is reported as it changes.
        List<SampleBlock> blocks = rig.blocks("a", 0, 50, samples, 250);
        for (SampleBlock block : blocks.subList(0, 2)) {
            rig.send(List.of(block));
            rig.waitFor(Duration.ofSeconds(5));
        }
        rig.send(blocks.subList(2, blocks.size()));
        rig.waitFor(Duration.ofSeconds(30));
        return rig;
    }

    @Test
    void glitchesRaiseASensorAlertAndNoComfortAlert() {
        double[] samples = signal(60, 50, sine(0.003, 6));
        for (int at = 300; at < samples.length; at += 249) {
            Arrays.fill(samples, at, at + 1 + at % 6, 38.24);
        }

        try (Rig rig = play("use: office", "z", samples)) {
            assertThat(rig.alerts(Alert.Kind.COMFORT)).isEmpty();
            assertThat(rig.alerts(Alert.Kind.SENSOR))
                    .singleElement()
                    .extracting(Alert::summary)
                    .asString()
                    .contains("glitches");
            assertThat(rig.total("a").mtvv() / 0.005).isLessThan(1.5);
        }
    }

    @Test
    void aSettlingStartIsShownAndRaisesNothing() {
        double[] samples = signal(60, 50, time -> sine(0.003, 6).applyAsDouble(time) + 400 * Math.exp(-time));

        try (Rig rig = play("use: office", "z", samples)) {
            assertThat(rig.all(Topics.SENSORS))
                    .extracting(SensorStatus::state)
                    .startsWith(SensorState.SETTLING)
                    .endsWith(SensorState.OK);
            assertThat(rig.all(Topics.ALERTS)).isEmpty();
        }
    }

    @Test
    void aSensorThatHalvesItsGainCannotClearAComfortAlert() {
        double[] samples = signal(200, 50, time -> sine(0.04, 6).applyAsDouble(time) * (time < 30 ? 1 : 0.5));

        try (Rig rig = play("monitoring: {comfortClear: 1 min}", "z", samples)) {
            assertThat(rig.alerts(Alert.Kind.COMFORT)).singleElement().satisfies(alert -> {
                assertThat(alert.state()).isEqualTo(Alert.State.RAISED);
                assertThat(alert.severity()).isEqualTo(Alert.Severity.WARNING);
            });
            assertThat(rig.alerts(Alert.Kind.SENSOR))
                    .singleElement()
                    .extracting(Alert::summary)
                    .asString()
                    .contains("reads 4.9");
        }
    }

    @ParameterizedTest
    @CsvSource({"0.4, 1.1, 0.2, true", "0.15, 0.9, 0.1, true", "0.4, 2, 0.2, false"})
    void aFootbridgeIsJudgedLaterallyAndWarnedOfLockIn(
            double amplitude, double frequency, double limit, boolean lockIn) {
        double[] sway = signal(60, 50, time -> amplitude * Math.sin(2 * Math.PI * frequency * time));

        try (Rig rig = play("use: outdoor-footbridge", "y", sway)) {
            assertThat(rig.alerts(Alert.Kind.COMFORT)).singleElement().satisfies(alert -> {
                assertThat(alert.evidence().measure()).isEqualTo("lateral-peak");
                assertThat(alert.evidence().value()).isCloseTo(amplitude, withinPercentage(5));
                assertThat(alert.evidence().limit()).isEqualTo(limit);
                assertThat(alert.summary().contains("lock-in")).isEqualTo(lockIn);
            });
        }
    }
}
