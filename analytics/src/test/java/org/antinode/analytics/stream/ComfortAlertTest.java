package org.antinode.analytics.stream;

import static org.antinode.analytics.stream.Rig.NOON;
import static org.antinode.analytics.stream.Rig.signal;
import static org.antinode.analytics.stream.Rig.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.DoubleUnaryOperator;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.LevelRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComfortAlertTest {
    /** The amplitude at 10 Hz that has a response factor of 1: 0.005 m/s² RMS over Wb's factor there. */
    private static final double PERCEPTIBLE = 0.005 * Math.sqrt(2) / 0.9745;

    private static final double RATE = 50;

    @TempDir
    Path folder;

    private Rig rig(String zoneKey) {
        return new Rig("""
                site: hq
                timezone: America/New_York
                zones:
                  - id: hall
                    name: The hall
                    %s
                    sensors:
                      - {id: a, unit: m/s2}
                      - {id: b, unit: m/s2}
                """.formatted(zoneKey), folder);
    }

    /** Sends a 10 Hz sine whose response factor follows a function of time. */
    private static void send(Rig rig, String sensor, double start, double seconds, DoubleUnaryOperator factor) {
        double[] samples = signal(
                seconds,
                RATE,
                time -> sine(PERCEPTIBLE * factor.applyAsDouble(time), 10).applyAsDouble(time));
        rig.send(rig.blocks(sensor, start, RATE, samples, 3000));
        rig.settle();
    }

    @ParameterizedTest
    @CsvSource({"3.9, 0", "4.1, 1"})
    void anOfficeAlertsJustPastAResponseFactorOfFour(double factor, int alerts) {
        try (Rig rig = rig("use: office")) {
            send(rig, "a", 0, 30, time -> factor);

            assertThat(rig.alerts(Alert.Kind.COMFORT)).hasSize(alerts);
        }
    }

    @Test
    void oneKnockIsNoAlert() {
        try (Rig rig = rig("use: office")) {
            send(rig, "a", 0, 60, time -> time >= 20.2 && time < 20.5 ? 30 : 1);

            assertThat(rig.total("a").mtvv() / 0.005).isGreaterThan(10);
            assertThat(rig.alerts(Alert.Kind.COMFORT)).isEmpty();
        }
    }

    @Test
    void anEveningOfSongsIsOneAlertThatNamesItsWorstAndClearsAfterAQuietQuarterHour() {
        try (Rig rig = rig("use: office")) {
            send(rig, "a", 0, 1790, time -> time % 300 < 200 ? (time > 600 && time < 800 ? 12 : 6) : 1);
            send(rig, "a", 1790, 800, time -> 1);
            assertThat(rig.alerts(Alert.Kind.COMFORT)).extracting(Alert::state).containsExactly(Alert.State.RAISED);

            send(rig, "a", 2590, 20, time -> 1);

            Alert alert = rig.alerts(Alert.Kind.COMFORT).get(0);
            assertThat(alert.state()).isEqualTo(Alert.State.CLEARED);
            assertThat(alert.raisedAt()).isEqualTo(NOON);
            assertThat(alert.clearedAt()).isEqualTo(NOON.plusSeconds(1700 + 900));
            assertThat(alert.evidence().value()).isCloseTo(12, withinPercentage(1));
            assertThat(alert.summary()).contains("The hall", "3 times the limit", "ISO 10137, office");

            send(rig, "a", 2610, 20, time -> 6);
            assertThat(rig.alerts(Alert.Kind.COMFORT))
                    .extracting(Alert::state)
                    .containsExactly(Alert.State.CLEARED, Alert.State.RAISED);
        }
    }

    @Test
    void aSensorThatUploadsAnHourLateJoinsTheSameAlert() {
        try (Rig rig = rig("use: office")) {
            send(rig, "a", 0, 3600, time -> time < 60 ? 6 : 1);
            send(rig, "b", 0, 3600, time -> time < 50 ? 9 : 1);

            assertThat(rig.minutes("b"))
                    .hasSize(60)
                    .first()
                    .extracting(LevelRow::time)
                    .isEqualTo(NOON);
            assertThat(rig.alerts(Alert.Kind.COMFORT))
                    .extracting(Alert::state, Alert::subject)
                    .containsExactly(tuple(Alert.State.CLEARED, "b"));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "12, 1"})
    void aHomeHasAStricterLimitAtNight(int hoursAfterNoon, int alerts) {
        try (Rig rig = rig("use: home")) {
            send(rig, "a", 3600.0 * hoursAfterNoon, 30, time -> 1.7);

            assertThat(rig.alerts(Alert.Kind.COMFORT)).hasSize(alerts);
        }
    }

    @Test
    void aDoseAlertComesWhenTheNightsDoseReachesItsLimit() {
        try (Rig rig = rig("criterion: bs6472-home")) {
            double weightedAmplitude = 0.005 * Math.sqrt(2) * 10;
            double due = Math.pow(0.2 / weightedAmplitude, 4) * 8 / 3;

            send(rig, "a", 12 * 3600, 240, time -> 10);

            Alert alert = rig.alerts(Alert.Kind.COMFORT).get(0);
            assertThat((double) Duration.between(NOON.plusSeconds(12 * 3600), alert.raisedAt())
                            .toSeconds())
                    .isCloseTo(due, withinPercentage(2));
            assertThat(alert.evidence().limit()).isEqualTo(0.2);
        }
    }
}
