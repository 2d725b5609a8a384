package org.antinode.analytics.stream;

import static org.antinode.analytics.stream.Rig.NOON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.antinode.contracts.advice.DamperSetting;
import org.antinode.contracts.advice.Guidance;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.event.DamperWork;
import org.antinode.contracts.kafka.Topics;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.dynamics.damper.DataSheet;
import org.antinode.dynamics.damper.Evidence;
import org.antinode.dynamics.design.Tuning;
import org.antinode.dynamics.signal.Interpolation;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedDamper;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulated floor and damper, watched through the whole topology. */
class DamperAlertTest {
    private static final String SITE = """
            site: terrace
            zones:
              - id: rose
                use: dining-dancing
                monitoring: {window: 6 min}
                modes:
                  - {id: first, frequency: 2.23 Hz, damping: 2.8 %, modalMass: 176447 kg}
                sensors:
                  - {id: floor, unit: m/s2}
                  - {id: mass, unit: m/s2, damper: tmd}
                dampers:
                  - {id: tmd, name: Rose damper, mass: 8346 kg, frequency: 2.164 Hz, damping: 11.6 %}
            """;

    private static final double RATE = 25;
    private static final SimulatedDamper HEALTHY = new SimulatedDamper(0, 8346, 2.164, 0.116, false);
    private static final SimulatedDamper DETUNED = new SimulatedDamper(0, 8346, 1.85, 0.116, false);

    @TempDir
    Path folder;

    private Rig rig;
    private final Simulator simulator =
            new Simulator(List.of(new SimulatedMode(2.23, 0.028, 176_447, List.of(1.0))), List.of(HEALTHY), 0, RATE);
    private final Random noise = new Random(1);
    private long sample;

    @BeforeEach
    void start() {
        rig = new Rig(SITE, folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private double[][] simulate(SimulatedDamper damper, int minutes) {
        simulator.setDampers(List.of(damper));
        double[] force = new double[(int) (60 * minutes * RATE)];
        new Load.Ambient(150, 1).addTo(force, sample, RATE);
        sample += force.length;
        return Arrays.stream(simulator.respond(force))
                .map(channel -> Arrays.stream(channel)
                        .map(value -> 9.81 + value + 1e-4 * noise.nextGaussian())
                        .toArray())
                .toArray(double[][]::new);
    }

    private void run(
            SimulatedDamper damper, int minutes, DoubleUnaryOperator floorSensor, DoubleUnaryOperator massSensor) {
        double start = sample / RATE;
        double[][] motion = simulate(damper, minutes);
        rig.sendTogether(List.of(
                rig.blocks(
                        "floor",
                        start,
                        RATE,
                        Arrays.stream(motion[0]).map(floorSensor).toArray(),
                        750),
                rig.blocks(
                        "mass",
                        start,
                        RATE,
                        Arrays.stream(motion[1]).map(massSensor).toArray(),
                        750)));
        rig.settle();
    }

    private void run(SimulatedDamper damper, int minutes) {
        run(damper, minutes, value -> value, value -> value);
    }

    private DamperHealth.Verdict verdict() {
        return rig.last(Topics.DAMPERS).dampers().get(0);
    }

    @Test
    void oneFaultIsOneAlertThatClearsWhenTheDamperIsMended() {
        run(HEALTHY, 10);
        assertThat(verdict().diagnosis().state()).isEqualTo(DamperState.OK);
        assertThat(verdict().diagnosis().frequency()).isCloseTo(2.164, withinPercentage(0.5));
        assertThat(rig.last(Topics.MODES).modes()).isNotEmpty();
        assertThat(rig.alerts(Alert.Kind.DAMPER)).isEmpty();

        run(DETUNED, 40);
        assertThat(verdict().diagnosis().state()).isEqualTo(DamperState.DETUNED);
        assertThat(verdict().confirmed()).isTrue();
        assertThat(rig.alerts(Alert.Kind.DAMPER)).singleElement().satisfies(alert -> {
            assertThat(alert.state()).isEqualTo(Alert.State.RAISED);
            // Not before the damper changed, and within a window of it.
            assertThat(alert.raisedAt()).isBetween(NOON.plusSeconds(600), NOON.plusSeconds(960));
            assertThat(alert.summary()).startsWith("The Rose damper is out of tune");
        });

        run(HEALTHY, 30);
        assertThat(rig.alerts(Alert.Kind.DAMPER)).extracting(Alert::state).containsExactly(Alert.State.CLEARED);
    }

    @Test
    void aMassThatUsedToMoveInThisFaintShakingAndNoLongerDoesIsLocked() {
        run(HEALTHY, 10);
        run(new SimulatedDamper(0, 8346, 2.164, 0.116, true), 20);

        assertThat(verdict().diagnosis().breakaway().holdsAt()).isLessThan(DataSheet.USUAL_BREAKAWAY);
        assertThat(rig.alerts(Alert.Kind.DAMPER))
                .extracting(Alert::state, Alert::severity)
                .containsExactly(tuple(Alert.State.RAISED, Alert.Severity.CRITICAL));
    }

    @Test
    void afterWorkOnADamperOnlyNewSamplesAndItsNewMassAreUsed() {
        run(DETUNED, 12);
        Tuning declared = new Tuning(8346, 2.164, 0.116);
        DamperSetting lighter = new DamperSetting("tmd", declared, new Tuning(6300, 2.13, 0.116), null);
        rig.send(
                Topics.WORK.name(),
                "terrace/rose",
                Topics.WORK.encode(
                        new DamperWork("terrace", "rose", 1, "tmd", Guidance.Kind.RETUNE, List.of(lighter))));

        run(new SimulatedDamper(0, 6300, 2.13, 0.116, false), 4);

        assertThat(verdict().window().from()).isEqualTo(NOON.plusSeconds(12 * 60));
        assertThat(verdict().window().revision()).isEqualTo(1);
        assertThat(verdict().window().whole()).isFalse();
        assertThat(verdict().diagnosis().frequency()).isCloseTo(2.13, withinPercentage(0.5));
        assertThat(verdict().diagnosis().massRatio()).isCloseTo(6300.0 / 176_447, withinPercentage(10));
    }

    @Test
    void stateThatVersionOneStoredIsTakenUpInMidStream() throws IOException {
        rig.load("/format-1/stores.json");

        // It was stored after 13 minutes of a detuned damper, with its alert standing. Those minutes now come again.
        run(DETUNED, 13);
        run(HEALTHY, 20);

        assertThat(rig.minutes("floor")).hasSize(20);
        assertThat(rig.last(Topics.SENSORS).doses().get(0).seconds()).isCloseTo(33 * 60, within(1e-6));
        assertThat(rig.alerts(Alert.Kind.DAMPER)).singleElement().satisfies(alert -> {
            assertThat(alert.raisedAt()).isBefore(NOON.plusSeconds(13 * 60));
            assertThat(alert.state()).isEqualTo(Alert.State.CLEARED);
        });
    }

    @ParameterizedTest
    @CsvSource({"tmd, tmd2", "rose, hall"})
    void theAlertOfADamperOrZoneThatLeavesTheSiteFileIsCleared(String id, String renamed) {
        run(DETUNED, 13);
        Alert standing = rig.alerts(Alert.Kind.DAMPER).get(0);

        try (Rig edited = rig.restartedWith(SITE.replace(id, renamed), folder);
                Rig unchanged = rig.restartedWith(SITE, folder)) {
            edited.settle();
            unchanged.settle();

            assertThat(edited.all(Topics.ALERTS))
                    .extracting(Alert::id, Alert::state)
                    .containsExactly(tuple(standing.id(), Alert.State.CLEARED));
            assertThat(unchanged.all(Topics.ALERTS)).isEmpty();
        }
    }

    @Test
    void aSlowSensorAPatchyOneAndTheMasssOtherAxesSpoilNothing() {
        String crowded = SITE.replace("- {id: mass,", """
                  - {id: slow, unit: m/s2}
                        - {id: patchy, unit: m/s2}
                        - {id: sideways, unit: m/s2, axis: x, damper: tmd}
                        - {id: mass,""").replace("name: Rose damper", "beside: floor");
        double[][] motion = simulate(DETUNED, 6);
        double[] patchy = motion[0].clone();
        IntStream.range(0, patchy.length).filter(i -> i % 100 < 5).forEach(i -> patchy[i] = Double.NaN);

        try (Rig zone = new Rig(crowded, folder)) {
            zone.sendTogether(List.of(
                    zone.blocks("floor", 0, RATE, motion[0], 750),
                    zone.blocks("mass", 0, RATE, motion[1], 750),
                    zone.blocks("patchy", 0, RATE, patchy, 750),
                    zone.blocks("slow", 0, 4, noise.doubles(1440, 0, 0.01).toArray(), 120),
                    zone.blocks(
                            "sideways", 0, RATE, noise.doubles(9000, 0, 0.01).toArray(), 750)));
            zone.waitFor(Duration.ofSeconds(10));

            assertThat(zone.last(Topics.MODES).sensors()).containsExactly("floor", "sideways", "mass");
            DamperDiagnosis found = zone.last(Topics.DAMPERS).diagnoses().get(0);
            assertThat(found.evidence()).isEqualTo(Evidence.MASS_SENSOR);
            assertThat(found.frequency()).isCloseTo(1.85, withinPercentage(0.5));
        }
    }

    @Test
    void aDeadSensorOnTheMassIsASensorFaultAndNeverADamperFault() {
        run(HEALTHY, 10);
        run(HEALTHY, 40, value -> value, value -> 9.81);

        assertThat(rig.alerts(Alert.Kind.SENSOR)).extracting(Alert::subject).containsExactly("mass");
        assertThat(rig.alerts(Alert.Kind.DAMPER)).isEmpty();
        assertThat(verdict().diagnosis().state()).isEqualTo(DamperState.OK);
    }

    @Test
    void withoutItsFloorSensorADamperKeepsItsLastVerdictAndThatVerdictsAge() {
        run(HEALTHY, 10);
        run(DETUNED, 30, value -> 9.81, value -> value);

        assertThat(verdict().diagnosis().state()).isEqualTo(DamperState.OK);
        assertThat(verdict().window().to()).isBefore(NOON.plusSeconds(16 * 60));
        assertThat(verdict().unsure()).contains("floor", "no usable signal");
        assertThat(rig.alerts(Alert.Kind.DAMPER)).isEmpty();
    }

    @Test
    void sensorsAtDifferentRatesWhoseUploadsComeOneAfterTheOtherAreStillCompared() {
        double[][] motion = simulate(DETUNED, 6);
        double[] centred = Arrays.stream(motion[1]).map(value -> value - 9.81).toArray();
        double[] faster = Interpolation.resample(centred, 20.3, RATE / 32, 11_000);

        rig.send(rig.blocks("floor", 0, RATE, motion[0], 9000));
        rig.settle();
        rig.send(rig.blocks("mass", 20.3 / RATE, 32, faster, 11_000));
        rig.settle();

        assertThat(verdict().diagnosis().evidence()).isEqualTo(Evidence.MASS_SENSOR);
        assertThat(verdict().diagnosis().frequency()).isCloseTo(1.85, withinPercentage(0.5));
    }
}
