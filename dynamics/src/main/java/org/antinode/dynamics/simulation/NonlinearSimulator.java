package org.antinode.dynamics.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Steps a structure through time with dampers that stick, harden and strike their stops. Any part can be changed between
 * calls without stopping the motion.
 *
 * <p>Springs are integrated by the leapfrog method, and friction by Moreau's time-stepping (Moreau 1988), which finds the
 * force that would hold the mass and caps it. Blows and friction have no highest frequency, so the motion passes an
 * anti-aliasing filter, as in a real sensor. Every channel therefore lags the force by {@link #DELAY} samples.
 */
@API(status = API.Status.INTERNAL)
public final class NonlinearSimulator {
    public static final int DELAY = 6;

    /** A mode at a tenth of the sample rate then comes out 0.006 % too fast, and a blow on a buffer takes five steps. */
    static final int STEPS_PER_SAMPLE = 16;

    private final List<SimulatedMode> modes;
    private final double step;
    private final double[] omega;
    private final double[] viscosity;
    private final double[] loadShare;
    private final double[] displacement;

    /** Half a step behind the displacement. */
    private final double[] velocity;

    private final double[] earlierVelocity;
    private final AttachedMass[] dampers;
    private final AntiAliasFilter[] modeFilters;
    private final AntiAliasFilter[] massFilters;
    private final AntiAliasFilter[] strokeFilters;

    /** The dampers, and then the crowd if there is one. */
    private AttachedMass[] attached;

    private Partitions[] partitions = {};
    private double[] partitionStretch = {};
    private double lastForce;

    /** Starts at rest, with the force acting at {@code loadPoint}. Every frequency must be under half the rate. */
    public NonlinearSimulator(List<SimulatedMode> modes, List<DamperParts> dampers, int loadPoint, double rate) {
        this.modes = List.copyOf(modes);
        step = 1 / (rate * STEPS_PER_SAMPLE);
        modes.forEach(mode -> requireResolved(mode.frequency()));
        dampers.forEach(parts -> requireResolved(parts.frequency()));
        omega = modes.stream()
                .mapToDouble(mode -> 2 * Math.PI * mode.frequency())
                .toArray();
        viscosity = modes.stream()
                .mapToDouble(mode -> 4 * Math.PI * mode.frequency() * mode.damping())
                .toArray();
        loadShare = modes.stream()
                .mapToDouble(mode -> mode.shape().get(loadPoint) / mode.modalMass())
                .toArray();
        displacement = new double[modes.size()];
        velocity = new double[modes.size()];
        earlierVelocity = new double[modes.size()];
        this.dampers = dampers.stream()
                .map(parts -> new AttachedMass(parts, modes, velocity, step))
                .toArray(AttachedMass[]::new);
        attached = this.dampers;
        modeFilters = filters(modes.size());
        massFilters = filters(dampers.size());
        strokeFilters = filters(dampers.size());
    }

    /** Their number stays the same. */
    public void setDampers(List<DamperParts> parts) {
        if (parts.size() != dampers.length) {
            throw new IllegalArgumentException("The number of dampers cannot change");
        }
        parts.forEach(each -> requireResolved(each.frequency()));
        for (int d = 0; d < dampers.length; d++) {
            dampers[d].fit(parts.get(d), modes);
        }
    }

    /** Seats a crowd in place of any that was there, or with null sends it away. */
    public void setCrowd(@Nullable Crowd crowd) {
        if (crowd == null) {
            attached = dampers;
            return;
        }
        requireResolved(crowd.frequency());
        DamperParts bodies = DamperParts.linear(crowd.point(), crowd.mass(), crowd.frequency(), crowd.damping());
        attached = Arrays.copyOf(dampers, dampers.length + 1);
        attached[dampers.length] = new AttachedMass(bodies, modes, velocity, step);
    }

    public void setPartitions(List<Partitions> others) {
        partitions = others.toArray(Partitions[]::new);
        partitionStretch = new double[partitions.length];
    }

    /** Applies the next samples of force, in newtons, which is taken to vary linearly between them. */
    public Motion respond(double[] force) {
        double[][] structure = new double[modes.get(0).shape().size()][force.length];
        double[][] mass = new double[dampers.length][force.length];
        double[][] stroke = new double[dampers.length][force.length];
        for (int i = 0; i < force.length; i++) {
            for (int s = 1; s <= STEPS_PER_SAMPLE; s++) {
                advance(lastForce + (force[i] - lastForce) * s / STEPS_PER_SAMPLE);
            }
            lastForce = force[i];
            for (int m = 0; m < omega.length; m++) {
                double modal = modeFilters[m].output();
                for (int point = 0; point < structure.length; point++) {
                    structure[point][i] += modes.get(m).shape().get(point) * modal;
                }
            }
            for (int d = 0; d < dampers.length; d++) {
                mass[d][i] = massFilters[d].output();
                stroke[d][i] = strokeFilters[d].output();
            }
        }
        return new Motion(structure, mass, stroke);
    }

    private void advance(double force) {
        for (int m = 0; m < omega.length; m++) {
            double velocityNow = 1.5 * velocity[m] - 0.5 * earlierVelocity[m];
            earlierVelocity[m] = velocity[m];
            velocity[m] +=
                    step * (loadShare[m] * force - omega[m] * omega[m] * displacement[m] - viscosity[m] * velocityNow);
        }
        for (int p = 0; p < partitions.length; p++) {
            int m = partitions[p].mode();
            double slip = partitions[p].slip();
            partitionStretch[p] = Math.max(-slip, Math.min(slip, partitionStretch[p] + step * earlierVelocity[m]));
            velocity[m] -= step * partitions[p].stiffness() * omega[m] * omega[m] * partitionStretch[p];
        }
        for (int d = 0; d < dampers.length; d++) {
            strokeFilters[d].add(dampers[d].stroke());
        }
        for (AttachedMass each : attached) {
            each.applySprings(velocity);
        }
        for (AttachedMass each : attached) {
            each.applyResistance(velocity);
        }
        for (int d = 0; d < dampers.length; d++) {
            massFilters[d].add(dampers[d].acceleration());
        }
        for (int m = 0; m < omega.length; m++) {
            modeFilters[m].add((velocity[m] - earlierVelocity[m]) / step);
            displacement[m] += step * velocity[m];
        }
    }

    private void requireResolved(double frequency) {
        if (2 * frequency * step * STEPS_PER_SAMPLE > 1) {
            throw new IllegalArgumentException(frequency + " Hz is more than half the sample rate");
        }
    }

    private static AntiAliasFilter[] filters(int count) {
        return Stream.generate(AntiAliasFilter::new).limit(count).toArray(AntiAliasFilter[]::new);
    }
}
