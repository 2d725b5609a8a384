package org.antinode.dashboard.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.antinode.contracts.event.LevelRow;
import org.antinode.contracts.event.SensorState;
import org.antinode.contracts.event.SensorStatus;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.units.AccelerationUnit;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.comfort.Levels;
import org.antinode.dynamics.comfort.Reading;
import org.antinode.dynamics.comfort.Weighting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComfortViewTest {
    private static final Instant NOW = Instant.parse("2026-06-01T12:00:00Z");

    private static SensorView sensor(String id, SensorState state, int secondsAgo, double reading) {
        Instant time = NOW.minusSeconds(secondsAgo);
        LevelRow recent = new LevelRow(time, new Levels(100, 1, 1, 1, 1, 1, 1, 1), new Reading(reading, 4));
        return SensorView.of(
                new Sensor(id, AccelerationUnit.parse("g").orElseThrow(), null, Axis.Z, Weighting.WB, null),
                new SensorStatus(
                        "s", "z", id, state, 100, time, time, 9.81, Weighting.BAND, recent, List.of(), List.of(), 0, 0),
                NOW.minusSeconds(120));
    }

    @ParameterizedTest
    @CsvSource({
        "OK, 120, 4, COMFORTABLE",
        "OK, 121, 4, UNKNOWN",
        "OK, 0, 4.01, EXCEEDED",
        "SILENT, 0, 1, UNKNOWN",
        "CLIPPED, 0, 1, UNKNOWN",
        "CLIPPED, 0, 5, EXCEEDED",
        "WRONG_UNIT, 0, 1, UNKNOWN"
    })
    void onlyAFreshWorkingSensorCanVouchForComfort(
            SensorState state, int secondsAgo, double reading, ComfortView.State expected) {
        assertThat(ComfortView.of(List.of(sensor("a", state, secondsAgo, reading)))
                        .state())
                .isEqualTo(expected);
    }

    @Test
    void noSensorVouchesForAZoneInWhichAnAxisIsWrong() {
        List<SensorView> sensors =
                List.of(sensor("az", SensorState.OK, 0, 1), sensor("ax", SensorState.WRONG_AXIS, 0, 1));

        assertThat(ComfortView.of(sensors).state()).isEqualTo(ComfortView.State.UNKNOWN);
    }

    @Test
    void theWorstLiveSensorSpeaksForTheZone() {
        List<SensorView> sensors = List.of(
                sensor("calm", SensorState.OK, 0, 1),
                sensor("gone", SensorState.SILENT, 500, 9),
                sensor("busy", SensorState.OK, 0, 3));

        assertThat(ComfortView.of(sensors).sensor()).isEqualTo("busy");
    }
}
