package org.antinode.dynamics.damper;

import static org.antinode.dynamics.damper.DamperState.DETUNED;
import static org.antinode.dynamics.damper.DamperState.LOCKED;
import static org.antinode.dynamics.damper.DamperState.OK;
import static org.antinode.dynamics.damper.DamperState.OVERDAMPED;
import static org.antinode.dynamics.damper.DamperState.UNDERDAMPED;
import static org.antinode.dynamics.damper.DamperState.UNKNOWN;
import static org.antinode.dynamics.damper.Rig.BALLROOM;
import static org.antinode.dynamics.damper.Rig.FOOTBRIDGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.junit.jupiter.api.Test;

/** Each state, under each kind of load. */
class DamperStatesTest {
    private static final List<Boolean> BOTH = List.of(true, false);

    @Test
    void namesEachStateFromATowerToASlab() {
        for (Rig rig : List.of(new Rig(0.12, 0.01, 0.008, 5), FOOTBRIDGE, new Rig(28, 0.02, 0.08, 200))) {
            // A damper's useful range of frequency is about √μ wide.
            for (boolean sensor : BOTH) {
                assertThat(rig.diagnose(rig.ambient(rig.healthy(), 4000, 1), sensor)
                                .state())
                        .isEqualTo(OK);
                assertThat(rig.diagnose(
                                        rig.ambient(
                                                rig.damper(1 - Math.min(0.18, Math.sqrt(rig.massRatio())), 1), 4000, 2),
                                        sensor)
                                .state())
                        .isEqualTo(DETUNED);
                assertThat(rig.diagnose(rig.ambient(rig.damper(1, 0.2), 4000, 3), sensor)
                                .state())
                        .isEqualTo(UNDERDAMPED);
                assertThat(rig.diagnose(rig.ambient(rig.locked(), 4000, 4), sensor)
                                .state())
                        .isEqualTo(LOCKED);
            }
            double[][] stiff = rig.ambient(rig.damper(1, 3.5), 4000, 5);
            assertThat(rig.diagnose(stiff, true).state()).isEqualTo(OVERDAMPED);
            assertThat(rig.diagnose(stiff, false).state()).isIn(OVERDAMPED, UNKNOWN);
        }
    }

    @Test
    void saysWhetherTheDamperMovedOrTheStructure() {
        Rig rig = FOOTBRIDGE;
        for (boolean sensor : BOTH) {
            assertThat(rig.diagnose(rig.ambient(rig.damper(1.14, 1), 4000, 6), sensor)
                            .reason())
                    .contains("the damper has moved up", "the structure is still at");
            assertThat(rig.diagnose(rig.moved(0.87).ambient(rig.healthy(), 4000, 7), sensor)
                            .reason())
                    .contains("the structure has moved down", "the damper is still at");
        }
    }

    @Test
    void oneHeelDropIsEnough() {
        Rig rig = FOOTBRIDGE;
        double[] force = rig.force(25, List.of(new Load.HeelDrop(1)));
        for (boolean sensor : BOTH) {
            assertThat(rig.diagnose(rig.record(rig.healthy(), force, 8), sensor).state())
                    .isEqualTo(OK);
            DamperDiagnosis detuned = rig.diagnose(rig.record(rig.damper(0.87, 1), force, 9), sensor);
            assertThat(detuned.state()).isEqualTo(DETUNED);
            assertThat(detuned.frequency()).isCloseTo(0.87 * rig.damperFrequency(), withinPercentage(sensor ? 0.5 : 3));
            assertThat(detuned.floorFrequency()).isCloseTo(rig.frequency(), withinPercentage(1));
        }
    }

    @Test
    void aDecayWhoseStartWasMissedIsEnough() {
        Rig rig = FOOTBRIDGE;
        double[][] whole = rig.record(rig.damper(1, 0.2), rig.force(40, List.of(new Load.HeelDrop(0.1))), 10);
        double[][] late = Arrays.stream(whole)
                .map(c -> Arrays.copyOfRange(c, 20, c.length))
                .toArray(double[][]::new);
        assertThat(rig.diagnose(late, true).state()).isEqualTo(UNDERDAMPED);
    }

    @Test
    void findsTheStructureBetweenDances() {
        Rig rig = BALLROOM;
        List<Load> loads = new ArrayList<>(List.of(new Load.Ambient(100, 11)));
        IntStream.range(0, 9).forEach(i -> loads.add(new Load.Dancing(200 * i, 160, 1.9 + 0.08 * i, 20_000)));
        DamperDiagnosis found = rig.diagnose(rig.record(rig.healthy(), rig.force(4000, loads), 11), true);
        assertThat(found.state()).isEqualTo(OK);
        assertThat(found.floorFrequency()).isCloseTo(rig.frequency(), withinPercentage(3));
    }

    @Test
    void ceaselessWalkingIsNoFault() {
        Rig rig = BALLROOM;
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed);
            List<Load> loads = new ArrayList<>(List.of(new Load.Ambient(100, seed)));
            for (double start = 0; start < 900; start += 3 + 10 * random.nextDouble()) {
                loads.add(new Load.Walking(start, 11, 1.9 + 0.17 * random.nextGaussian(), 750));
            }
            double[][] channels = rig.record(rig.healthy(), rig.force(2000, loads), seed);
            assertThat(BOTH)
                    .allSatisfy(sensor ->
                            assertThat(rig.diagnose(channels, sensor).state()).isIn(OK, UNKNOWN));
        }
    }

    @Test
    void aSensorOnTheMassNeedsOnlyOneDance() {
        Rig rig = BALLROOM;
        double[] force = rig.force(220, List.of(new Load.Ambient(100, 12), new Load.Dancing(-20, 200, 2.05, 20_000)));
        assertThat(rig.diagnose(rig.record(rig.healthy(), force, 12), true).state())
                .isEqualTo(OK);
        assertThat(rig.diagnose(rig.record(rig.damper(1.15, 1), force, 13), true)
                        .state())
                .isEqualTo(DETUNED);
        assertThat(rig.diagnose(rig.record(rig.locked(), force, 14), true).state())
                .isEqualTo(LOCKED);
    }

    @Test
    void seesPastAMachineAndAModeThatTheSiteFileOmits() {
        Rig rig = FOOTBRIDGE;
        double[] force = rig.force(5000, List.of(new Load.Ambient(100, 15)));
        Arrays.setAll(force, n -> force[n] + 500 * Math.sin(2 * Math.PI * 2.77 * n / rig.rate()));
        SimulatedMode neighbour = new SimulatedMode(4.1, 0.01, 6 * Rig.MODAL_MASS, List.of(1.0));
        double[][] channels = rig.noisy(
                new Simulator(List.of(rig.mode(), neighbour), List.of(rig.healthy()), 0, rig.rate()).respond(force),
                6e-5,
                15);
        for (boolean sensor : BOTH) {
            DamperDiagnosis found = rig.diagnose(channels, sensor);
            assertThat(found.state()).isEqualTo(OK);
            assertThat(found.floorFrequency()).isCloseTo(rig.frequency(), withinPercentage(1.5));
        }
    }

    @Test
    void judgesTheLatestPartAfterAChange() {
        Rig rig = BALLROOM;
        double[] force = rig.force(2000, List.of(new Load.Ambient(100, 16)));
        Simulator simulator = new Simulator(List.of(rig.mode()), List.of(rig.locked()), 0, rig.rate());
        DamperAnalysis analysis = rig.analysis(true);
        analysis.add(rig.noisy(simulator.respond(Arrays.copyOf(force, force.length / 3)), 6e-5, 16));
        simulator.setDampers(List.of(rig.healthy()));
        analysis.add(rig.noisy(simulator.respond(Arrays.copyOfRange(force, force.length / 3, force.length)), 6e-5, 17));
        DamperDiagnosis found = analysis.result().get(0);
        assertThat(found.state()).isEqualTo(OK);
        assertThat(found.reason()).contains("only its latest part");
    }

    @Test
    void strokeIsTheRmsTravel() {
        Rig rig = FOOTBRIDGE;
        double[][] channels = rig.record(
                rig.healthy(),
                rig.force(1000, List.of(new Load.Ambient(10, 18), new Load.Dancing(-20, 500, 3, 2000))),
                18);
        // At one frequency, displacement is acceleration over ω².
        double relative = Math.sqrt(IntStream.range(0, channels[0].length)
                .mapToDouble(n -> Math.pow(channels[1][n] - channels[0][n], 2))
                .average()
                .orElseThrow());
        assertThat(rig.diagnose(channels, true).stroke())
                .isCloseTo(relative / Math.pow(2 * Math.PI * 3, 2), withinPercentage(3));
    }

    @Test
    void theChartHoldsTheMeasuredPowerAndTheGainFromRetuning() {
        Rig rig = FOOTBRIDGE;
        double[][] detuned = rig.ambient(rig.damper(0.85, 1), 6000, 19);
        SpectrumFit chart = rig.diagnose(detuned, true).fit();
        SpectrumFit mended =
                rig.diagnose(rig.ambient(rig.healthy(), 6000, 19), true).fit();
        assertThat(chart.frequency()).hasSizeBetween(30, 200).isSorted();
        // The band holds nearly all of the variance, and the chart's points are evenly spaced.
        double step = (chart.frequency()[chart.frequency().length - 1] - chart.frequency()[0])
                / (chart.frequency().length - 1);
        double variance = Arrays.stream(detuned[0]).map(a -> a * a).average().orElseThrow();
        assertThat(Arrays.stream(chart.measured()).sum() * step).isBetween(0.75 * variance, 1.05 * variance);
        assertThat(Arrays.stream(chart.fitted()).sum())
                .isCloseTo(Arrays.stream(chart.measured()).sum(), withinPercentage(10));
        assertThat(Arrays.stream(chart.ideal()).sum())
                .isCloseTo(Arrays.stream(mended.measured()).sum(), withinPercentage(15));
    }
}
