package org.antinode.analytics.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.kafka.Topics;
import org.antinode.dynamics.damper.Assessment;
import org.antinode.dynamics.damper.Assessment.Cause;
import org.antinode.dynamics.simulation.DamperParts;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.Motion;
import org.antinode.dynamics.simulation.NonlinearSimulator;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A simulated ballroom whose damper has 2 milli-g of friction and no data sheet, watched through the whole topology. The
 * properties {@code days}, {@code minutes} (of each dance and each night), {@code window} and {@code seed} make the run longer, or another.
 */
class FrictionDamperTest {
    private static final String SITE = """
            site: terrace
            zones:
              - id: rose
                use: dining-dancing
                monitoring: {window: %d min}
                modes:
                  - {id: first, frequency: 2.23 Hz, damping: 2.8 %%, modalMass: 176447 kg}
                sensors:
                  - {id: floor, unit: m/s2}
                  %s
                dampers:
                  - {id: tmd, name: Rose damper, mass: 8346 kg, frequency: 2.164 Hz, damping: 11.6 %%}
            """;
    private static final int DAYS = Integer.getInteger("days", 2);
    private static final int MINUTES = Integer.getInteger("minutes", 20);
    private static final double RATE = 25;
    private static final double FRICTION = 0.002 * 9.81;
    private static final DamperParts SOUND =
            DamperParts.linear(0, 8346, 2.164, 0.116).withFriction(FRICTION, 1.2 * FRICTION);

    /** Each day's ambient load in N/√Hz. These give about 1.2, 0.2 and 0.6 milli-g RMS, so the mass slips now and then in the first. */
    private static final List<Integer> HUMS = List.of(300, 50, 150);

    private final Random random = new Random(Integer.getInteger("seed", 1));
    private final NonlinearSimulator floor = new NonlinearSimulator(
            List.of(new SimulatedMode(2.23, 0.028, 176_447, List.of(1.0))), List.of(SOUND), 0, RATE);

    /** Twenty people dance to songs of 1.9 to 2.5 Hz, and then the floor only hums. */
    private void day(Rig rig, int day, List<String> sensors) {
        double[] force = new double[(int) (2 * 60 * MINUTES * RATE)];
        new Load.Ambient(HUMS.get(day % HUMS.size()), random.nextLong()).addTo(force, 0, RATE);
        for (double start = 0; start < 60 * MINUTES - 100; ) {
            double song = random.nextDouble(150, 240);
            new Load.Dancing(start, song, random.nextDouble(1.9, 2.5), 20 * 750).addTo(force, 0, RATE);
            start += song + random.nextDouble(10, 40);
        }
        Motion motion = floor.respond(force);
        rig.sendTogether(sensors.stream()
                .map(sensor -> rig.blocks(
                        sensor,
                        start(day),
                        RATE,
                        Arrays.stream(sensor.equals("mass") ? motion.mass()[0] : motion.structure()[0])
                                .map(value -> 9.81 + value + 1e-4 * random.nextGaussian())
                                .toArray(),
                        3000))
                .toList());
        rig.settle();
    }

    /** In seconds. A day is only its dance and its night, and lies in the past, where analyses are fewer. */
    private static double start(int day) {
        return day * 120.0 * MINUTES - Duration.ofDays(30).toSeconds();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void quietNightsRaiseNothingAndSeizingRaisesOneAlert(boolean massSensor, @TempDir Path folder) {
        List<String> sensors = massSensor ? List.of("floor", "mass") : List.of("floor");
        try (Rig rig = new Rig(
                SITE.formatted(
                        Integer.getInteger("window", 10), massSensor ? "- {id: mass, unit: m/s2, damper: tmd}" : ""),
                folder)) {
            IntStream.range(0, DAYS).forEach(day -> day(rig, day, sensors));
            DamperHealth.Verdict sound = rig.last(Topics.DAMPERS).dampers().get(0);
            assertThat(rig.alerts(Alert.Kind.DAMPER)).isEmpty();
            assertThat(sound.diagnosis().assessment().verdict()).isEqualTo(Assessment.Verdict.SOUND);
            assertThat(rig.all(Topics.DAMPERS))
                    .extracting(health -> health.dampers().get(0).latest())
                    .anyMatch(latest -> latest != null && latest.cause() == Cause.AT_REST);

            floor.setDampers(List.of(SOUND.seized()));
            IntStream.range(DAYS, DAYS + DAYS / 2).forEach(day -> day(rig, day, sensors));
            assertThat(rig.alerts(Alert.Kind.DAMPER)).singleElement().satisfies(alert -> {
                assertThat(alert.state()).isEqualTo(Alert.State.RAISED);
                assertThat(alert.severity()).isEqualTo(Alert.Severity.CRITICAL);
            });
            assertThat(rig.alerts(Alert.Kind.STRUCTURE)).isEmpty();
        }
    }
}
