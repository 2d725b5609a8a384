package org.antinode.analytics.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.BaselineReset;
import org.antinode.contracts.event.ZoneModes;
import org.antinode.contracts.kafka.Topics;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulated floor with a thermometer, whose frequency follows the temperature, watched through the whole topology. */
class StructureAlertTest {
    private static final String SITE = """
            site: hq
            zones:
              - id: hall
                name: the hall
                monitoring: {window: 2 min, learning: 1 h, shiftPersistence: 20 min}
                sensors:
                  - {id: floor, unit: m/s2}
                  - {id: air, unit: degC}
            """;

    private static final double RATE = 25;
    private static final int STEP_SECONDS = 120;

    private int step;

    /** The floor is 0.4 % slower for each degree, and the temperature swings by 12 degrees either way in 40 minutes. */
    private void run(Rig rig, int minutes, double stiffening) {
        for (int end = step + 60 * minutes / STEP_SECONDS; step < end; step++) {
            double temperature = 20 + 12 * Math.sin(2 * Math.PI * step / 20);
            double frequency = 6 * stiffening * (1 - 0.004 * (temperature - 20));
            double[] force = new double[(int) (STEP_SECONDS * RATE)];
            new Load.Ambient(1, step).addTo(force, 0, RATE);
            double[] floor = new Simulator(
                            List.of(new SimulatedMode(frequency, 0.01, 10_000, List.of(1.0))), List.of(), 0, RATE)
                    .respond(force)[0];
            double start = (double) step * STEP_SECONDS;
            rig.send(rig.blocks("air", start + 10, 0.01, new double[] {temperature}, 1));
            rig.send(rig.blocks("floor", start, RATE, floor, floor.length));
            rig.settle();
        }
    }

    @Test
    void temperatureRaisesNoAlertButALastingShiftDoesUntilItIsAccepted(@TempDir Path folder) {
        try (Rig rig = new Rig(SITE, folder)) {
            run(rig, 160, 1);
            assertThat(rig.alerts(Alert.Kind.STRUCTURE)).isEmpty();
            ZoneModes latest = rig.last(Topics.MODES);
            assertThat(latest.temperature()).isCloseTo(20 + 12 * Math.sin(2 * Math.PI * 79 / 20), within(1e-4));
            assertThat(latest.baselines()).singleElement().satisfies(baseline -> {
                assertThat(baseline.frequency()).isCloseTo(6, withinPercentage(1.5));
                assertThat(latest.modes())
                        .extracting(ZoneModes.TrackedMode::track)
                        .contains(baseline.track());
            });

            run(rig, 60, 0.95);
            assertThat(rig.alerts(Alert.Kind.STRUCTURE)).singleElement().satisfies(alert -> {
                assertThat(alert.state()).isEqualTo(Alert.State.RAISED);
                assertThat(alert.evidence().value() / alert.evidence().limit()).isCloseTo(0.95, within(0.01));
                assertThat(alert.summary()).contains("has fallen", "temperature does not explain it");
            });

            rig.send(
                    Topics.RESETS.name(),
                    "hq/hall",
                    Topics.RESETS.encode(
                            new BaselineReset("hq", "hall", latest.to().plusSeconds(3600))));
            run(rig, 30, 0.95);
            assertThat(rig.alerts(Alert.Kind.STRUCTURE))
                    .extracting(Alert::state)
                    .containsExactly(Alert.State.CLEARED);
        }
    }
}
