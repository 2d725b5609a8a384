package org.antinode.benchmarks.damper;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.antinode.dynamics.design.Tuning;
import org.antinode.dynamics.simulation.Crowd;
import org.antinode.dynamics.simulation.DamperParts;
import org.antinode.dynamics.simulation.Motion;
import org.antinode.dynamics.simulation.NonlinearSimulator;
import org.antinode.dynamics.simulation.Partitions;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.SimulatedSensor;
import org.hipparchus.special.Gamma;

/** One case with one seed: the structure as it was built, what its sensors recorded, and what a change would do to it. */
final class FieldTrial {
    /** A good MEMS accelerometer's, in m/s² per √Hz. */
    private static final double SENSOR_NOISE = 6e-5;

    /** What the springs and joints give beside a power-law dashpot. */
    private static final double RESIDUAL_DAMPING = 0.003;

    private static final double BREAKAWAY_OVER_SLIDING = 1.2;

    /** Partitions slip at this share of the RMS displacement in service. */
    private static final double SLIP_SHARE = 0.1;

    final FieldCase of;
    final FieldStructure structure;

    /** The damper as its maker describes it. */
    final DamperParts specified;

    /** The readings of the sensor beside the damper, and of the one on its mass. */
    final double[] floor;

    final double[] mass;

    private final List<SimulatedMode> modes;
    private final double[] serviceForce;

    /** The real damper at room temperature. */
    private final DamperParts real;

    FieldTrial(FieldCase of, long seed) {
        this.of = of;
        SplittableRandom random = new SplittableRandom(31 * seed + of.name.hashCode());
        structure = of.structure.varied(random);
        modes = structure.modes(random);
        serviceForce = force(structure.service(), 1, random.nextLong());
        double[] serviceStroke = linearResponse(serviceForce).stroke()[0];
        specified = specify(serviceStroke);
        double[] force = force(of.excitation, of.level, random.nextLong());
        DamperParts built = specified.scaled(1, random.nextDouble(0.985, 1.015), random.nextDouble(0.9, 1.1));
        real = of.fault.apply(built, peak(linearResponse(force).stroke()[0]));
        DamperParts today =
                of.celsius == null ? real : of.viscoelastic ? real.viscoelasticAt(of.celsius) : real.oilAt(of.celsius);
        NonlinearSimulator simulator = simulator(today);
        if (of.crowd > 0) {
            simulator.setCrowd(Crowd.seated(0, of.crowd * structure.modalMass()));
        }
        Motion motion = simulator.respond(force);
        SimulatedSensor sensor = SimulatedSensor.withNoise(SENSOR_NOISE).withPacketLoss(of.packetLoss);
        floor = sensor.read(motion.structure()[0], structure.rate(), random.nextLong());
        mass = of.massSensor
                .apply(sensor)
                .read(
                        of.tilts ? motion.tiltingWith(0, today.frequency()) : motion.mass()[0],
                        structure.rate(),
                        random.nextLong());
    }

    /**
     * The RMS acceleration in service after a change, over that before it. The real mass, springs and dashpots are scaled
     * by as much as the advice scales those that it takes the damper to have.
     */
    double effectOf(Tuning before, Tuning after) {
        DamperParts changed = real.scaled(
                after.mass() / before.mass(),
                after.stiffness() / before.stiffness(),
                after.dashpot() / before.dashpot());
        return rms(simulator(changed).respond(serviceForce).structure()[0])
                / rms(simulator(real).respond(serviceForce).structure()[0]);
    }

    private DamperParts specify(double[] serviceStroke) {
        DamperParts linear = structure.damper();
        double sliding = of.friction * structure.designLevel();
        DamperParts parts = linear.withFriction(sliding, BREAKAWAY_OVER_SLIDING * sliding)
                .withHardening(of.hardening / Math.pow(peak(serviceStroke), 2));
        if (of.exponent == 1) {
            return parts;
        }
        // Statistical linearisation for a Gaussian velocity u: the equivalent dashpot is power·E|u|^(1+α) / E[u²].
        double speed = rms(IntStream.range(1, serviceStroke.length)
                .mapToDouble(i -> (serviceStroke[i] - serviceStroke[i - 1]) * structure.rate())
                .toArray());
        double equivalent = Math.pow(speed, of.exponent - 1)
                * Math.pow(2, (1 + of.exponent) / 2)
                * Gamma.gamma(1 + of.exponent / 2)
                / Math.sqrt(Math.PI);
        double wanted = 4 * Math.PI * linear.frequency() * (linear.damping() - RESIDUAL_DAMPING);
        return parts.withTuning(linear.frequency(), RESIDUAL_DAMPING).withPowerLaw(wanted / equivalent, of.exponent);
    }

    /** Scaled so that it would give a share of the design level with an ideal damper. */
    private double[] force(Excitation excitation, double share, long seed) {
        double[] shape = excitation.force(structure, seed);
        double scale =
                share * structure.designLevel() / rms(linearResponse(shape).structure()[0]);
        return Arrays.stream(shape).map(force -> scale * force).toArray();
    }

    private Motion linearResponse(double[] force) {
        return new NonlinearSimulator(modes, List.of(structure.damper()), 0, structure.rate()).respond(force);
    }

    private NonlinearSimulator simulator(DamperParts damper) {
        NonlinearSimulator simulator = new NonlinearSimulator(modes, List.of(damper), 0, structure.rate());
        double displacement = structure.designLevel() / Math.pow(2 * Math.PI * structure.frequency(), 2);
        simulator.setPartitions(List.of(new Partitions(0, of.calmStiffness, SLIP_SHARE * displacement)));
        return simulator;
    }

    private static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(x -> x * x).average().orElseThrow());
    }

    private static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
