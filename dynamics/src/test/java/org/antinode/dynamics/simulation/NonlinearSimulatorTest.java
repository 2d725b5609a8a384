package org.antinode.dynamics.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.antinode.dynamics.signal.Sines;
import org.hipparchus.special.Gamma;
import org.hipparchus.special.elliptic.legendre.LegendreEllipticIntegral;
import org.junit.jupiter.api.Test;

class NonlinearSimulatorTest {
    private static final double RATE = 200;
    private static final double OMEGA = 2 * Math.PI;

    /** So heavy and so soft that the force alone sets its acceleration, like a shaking table. */
    private static final SimulatedMode TABLE = new SimulatedMode(1e-6, 0, 1e12, List.of(1.0));

    private static final DamperParts UNDAMPED = DamperParts.linear(0, 1, 1, 0);
    private static final List<SimulatedMode> FLOOR = List.of(
            new SimulatedMode(2.2, 0.02, 1e5, List.of(1.0, 0.6)),
            new SimulatedMode(3.4, 0.02, 2e5, List.of(0.5, -1.0)));

    private static Motion shaken(DamperParts parts, double[] acceleration) {
        return new NonlinearSimulator(List.of(TABLE), List.of(parts), 0, RATE)
                .respond(Arrays.stream(acceleration)
                        .map(a -> a * TABLE.modalMass())
                        .toArray());
    }

    /** The table jumps to a speed, which leaves the mass with that speed against it. */
    private static double[] strokeAfterKick(DamperParts parts, double speed, int seconds) {
        double[] kick = new double[seconds * (int) RATE];
        kick[0] = speed * RATE;
        return shaken(parts, kick).stroke()[0];
    }

    private static List<Double> turningPoints(double[] stroke) {
        List<Double> sizes = new ArrayList<>();
        for (int i = 2 * NonlinearSimulator.DELAY; i < stroke.length - 1; i++) {
            if ((stroke[i] - stroke[i - 1]) * (stroke[i + 1] - stroke[i]) < 0) {
                sizes.add(Math.abs(stroke[i]));
            }
        }
        return sizes;
    }

    /** From the upward zero crossings in the second half. */
    private static double frequencyOf(double[] motion) {
        List<Double> times = new ArrayList<>();
        for (int i = motion.length / 2; i < motion.length; i++) {
            if (motion[i - 1] < 0 && motion[i] >= 0) {
                times.add((i - motion[i] / (motion[i] - motion[i - 1])) / RATE);
            }
        }
        return (times.size() - 1) / (times.get(times.size() - 1) - times.get(0));
    }

    private static double[] dance() {
        double[] force = new double[40 * (int) RATE];
        new Load.Dancing(0, 40, 2.15, 5000).addTo(force, 0, RATE);
        return force;
    }

    private static void assertSameMotion(double[] delayed, double[] exact) {
        double[] difference = new double[exact.length - NonlinearSimulator.DELAY];
        Arrays.setAll(difference, i -> delayed[i + NonlinearSimulator.DELAY] - exact[i]);
        assertThat(Sines.peak(difference)).isLessThan(0.002 * Sines.peak(exact));
    }

    @Property(seed = "1", tries = 10)
    void linearPartsAgreeWithTheExactSimulator(
            @ForAll @DoubleRange(min = 1.5, max = 3) double frequency,
            @ForAll @DoubleRange(min = 0.01, max = 0.5) double damping) {
        double[][] exact = new Simulator(
                        FLOOR,
                        List.of(
                                new SimulatedDamper(0, 3000, frequency, damping, false),
                                new SimulatedDamper(1, 4000, 2, 0.1, true),
                                new SimulatedDamper(1, 9000, 5, 0.4, false)),
                        0,
                        RATE)
                .respond(dance());
        NonlinearSimulator simulator = new NonlinearSimulator(
                FLOOR,
                List.of(
                        DamperParts.linear(0, 3000, frequency, damping),
                        DamperParts.linear(1, 4000, 2, 0.1).seized()),
                0,
                RATE);
        simulator.setCrowd(Crowd.seated(1, 9000));
        Motion motion = simulator.respond(dance());

        assertSameMotion(motion.structure()[0], exact[0]);
        assertSameMotion(motion.structure()[1], exact[1]);
        assertSameMotion(motion.mass()[0], exact[2]);
        assertSameMotion(motion.mass()[1], exact[3]);
        assertThat(motion.stroke()[1]).containsOnly(0.0);
    }

    @Test
    void coulombFrictionTakesTheSameFromEverySwingAndThenHolds() {
        double friction = 0.1;
        double[] stroke = strokeAfterKick(UNDAMPED.withFriction(friction, friction), 0.5, 12);
        List<Double> swings = turningPoints(stroke);

        for (int i = 0; i < 12; i++) {
            assertThat(swings.get(i) - swings.get(i + 1))
                    .isCloseTo(2 * friction / (OMEGA * OMEGA), withinPercentage(1));
        }
        assertThat(stroke[stroke.length - 1]).isEqualTo(stroke[stroke.length - 400]);
        assertThat(Math.abs(stroke[stroke.length - 1])).isLessThanOrEqualTo(friction / (OMEGA * OMEGA));
    }

    @Test
    void aMassStartsOnlyAboveItsBreakaway() {
        DamperParts parts = UNDAMPED.withFriction(0.05, 0.1);

        assertThat(shaken(parts, Sines.sine(0.098, 1, RATE, 5)).stroke()[0]).containsOnly(0.0);
        assertThat(Sines.peak(shaken(parts, Sines.sine(0.102, 1, RATE, 5)).stroke()[0]))
                .isGreaterThan(0.005);
    }

    /** A cycle of amplitude A dissipates λ·C·ω^α·A^(1+α), with λ = 2^(2+α)·Γ²(1+α/2)/Γ(2+α) (FEMA 274). */
    @Property(seed = "2", tries = 12)
    void aPowerLawDissipatesItsEnergyPerCycle(@ForAll @DoubleRange(min = 0.2, max = 2.5) double exponent) {
        double power = 0.05;
        List<Double> swings = turningPoints(strokeAfterKick(UNDAMPED.withPowerLaw(power, exponent), 0.8, 4));
        double lambda =
                Math.pow(2, 2 + exponent) * Math.pow(Gamma.gamma(1 + exponent / 2), 2) / Gamma.gamma(2 + exponent);

        assertThat(OMEGA * OMEGA * (Math.pow(swings.get(0), 2) - Math.pow(swings.get(4), 2)) / 2)
                .isCloseTo(
                        2 * lambda * power * Math.pow(OMEGA, exponent) * Math.pow(swings.get(2), 1 + exponent),
                        withinPercentage(1));
    }

    @Test
    void aLowExponentAllButHoldsTheMassAtSmallLevels() {
        Motion motion = shaken(UNDAMPED.withPowerLaw(1, 0.3), Sines.sine(0.05, 1, RATE, 5));

        // The dashpot alone carries the inertia, at a speed of (a/C)^(1/α).
        assertThat(Sines.peak(motion.stroke()[0])).isBetween(0.1 * Math.pow(0.05, 1 / 0.3), Math.pow(0.05, 1 / 0.3));
        assertThat(Sines.peak(motion.mass()[0])).isCloseTo(0.05, withinPercentage(2));
    }

    @Test
    void aHardeningSpringHasDuffingsPeriod() {
        double hardening = 80;
        double[] stroke = strokeAfterKick(UNDAMPED.withHardening(hardening), 0.7, 20);
        double stiffening = hardening * Math.pow(Sines.peak(stroke), 2);
        double period = 4
                * LegendreEllipticIntegral.bigK(stiffening / (2 + 2 * stiffening))
                / (OMEGA * Math.sqrt(1 + stiffening));

        assertThat(period).isLessThan(0.85);
        assertThat(frequencyOf(stroke)).isCloseTo(1 / period, withinPercentage(0.05));
    }

    @Test
    void endStopsTurnTheMassBackUntilItNoLongerReachesThem() {
        double gap = 0.05;
        List<Double> swings = turningPoints(strokeAfterKick(UNDAMPED.withEndStops(gap), 0.6, 20));
        double speedAtStop = Math.sqrt(0.6 * 0.6 - Math.pow(OMEGA * gap, 2));

        assertThat(swings.get(0)).isBetween(gap, gap + speedAtStop / (15 * OMEGA));
        assertThat(swings.get(swings.size() - 1)).isCloseTo(gap, withinPercentage(1));
    }

    @Test
    void backlashLeavesSmallSwingsUndamped() {
        DamperParts worn = DamperParts.linear(0, 1, 1, 0.1).withBacklash(0.01);
        List<Double> small = turningPoints(strokeAfterKick(worn, 0.009 * OMEGA, 10));
        List<Double> large = turningPoints(strokeAfterKick(worn, OMEGA, 10));

        assertThat(small.get(15)).isCloseTo(0.009, withinPercentage(0.1));
        assertThat(Math.log(large.get(0) / large.get(2))).isCloseTo(0.2 * Math.PI / Math.sqrt(0.99), within(0.005));
    }

    private static double frequencyWithPartitions(double speed) {
        NonlinearSimulator simulator =
                new NonlinearSimulator(List.of(new SimulatedMode(1, 0, 1, List.of(1.0))), List.of(), 0, RATE);
        simulator.setPartitions(List.of(new Partitions(0, 0.21, 1e-4)));
        double[] kick = new double[20 * (int) RATE];
        kick[0] = speed * RATE;
        return frequencyOf(simulator.respond(kick).structure()[0]);
    }

    @Test
    void partitionsStiffenTheStructureOnlyWhenItIsCalm() {
        assertThat(frequencyWithPartitions(1e-4)).isCloseTo(1.1, within(0.001));
        assertThat(frequencyWithPartitions(1)).isCloseTo(1, within(0.001));
    }

    @Test
    void partsAndCrowdsChangeWhileItRuns() {
        DamperParts sound = DamperParts.linear(0, 3000, 2.1, 0.1);
        double[] force = Sines.sine(1000, 2.2, RATE, 60);
        double[] untouched = new NonlinearSimulator(FLOOR, List.of(sound), 0, RATE)
                .respond(force)
                .structure()[0];
        NonlinearSimulator simulator = new NonlinearSimulator(FLOOR, List.of(sound.seized()), 0, RATE);
        simulator.setCrowd(Crowd.seated(0, 2000));
        double[] before = simulator.respond(force).structure()[0];
        simulator.setCrowd(null);
        simulator.setDampers(List.of(sound));
        double[] after = simulator.respond(force).structure()[0];
        double expected = Sines.settledAmplitude(untouched, 2.2, RATE);

        assertThat(Sines.settledAmplitude(before, 2.2, RATE)).isGreaterThan(2 * expected);
        assertThat(Sines.settledAmplitude(after, 2.2, RATE)).isCloseTo(expected, withinPercentage(0.1));
    }

    @Test
    void coldThickensOilAndStiffensAPolymer() {
        DamperParts warm = DamperParts.linear(0, 100, 2, 0.1);

        assertThat(warm.oilAt(20)).isEqualTo(warm);
        assertThat(warm.oilAt(-10).damping()).isCloseTo(0.2, within(0.002));
        assertThat(warm.oilAt(-10).frequency()).isEqualTo(2);
        assertThat(warm.viscoelasticAt(10).frequency()).isCloseTo(2 * Math.exp(0.25), within(1e-9));
    }

    @Test
    void aSensorThatSwingsWithAPendulumReadsTheDashpotAlone() {
        Motion motion = shaken(DamperParts.linear(0, 1, 1, 0.1), Sines.sine(1, 1, RATE, 60));

        // At resonance the dashpot's force equals the support's inertia.
        assertThat(Sines.settledAmplitude(motion.tiltingWith(0, 1), 1, RATE)).isCloseTo(1, withinPercentage(0.2));
    }

    @Test
    void aModeAboveTheNyquistFrequencyIsRefused() {
        assertThatThrownBy(() -> new NonlinearSimulator(FLOOR, List.of(), 0, 5)).hasMessageContaining("3.4 Hz");
    }
}
