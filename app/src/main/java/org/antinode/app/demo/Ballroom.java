package org.antinode.app.demo;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.units.AccelerationUnit;
import org.antinode.dynamics.simulation.SimulatedDamper;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.antinode.ingest.client.OutgoingBlock;

/** One simulated hall: its floor, its damper as it really is, and the two sensors that report on them. */
final class Ballroom {
    private static final double SOFTENED = 0.87;
    private static final double LEAKED = 0.15;

    /** A good MEMS accelerometer's noise, in m/s² per √Hz. */
    private static final double SENSOR_NOISE = 5e-5;

    private final Zone zone;
    private final Damper design;
    private final Programme programme;
    private final Simulator simulator;
    private final SplittableRandom noise;
    private Condition condition = Condition.HEALTHY;

    Ballroom(Zone zone, int number) {
        this.zone = zone;
        design = zone.dampers().get(0);
        programme = new Programme(number);
        noise = new SplittableRandom(number);
        List<SimulatedMode> modes = zone.modes().stream()
                .map(mode -> new SimulatedMode(
                        mode.frequency(),
                        requireNonNull(mode.damping()),
                        requireNonNull(mode.modalMass()),
                        List.of(1.0)))
                .toList();
        simulator = new Simulator(modes, List.of(damper()), 0, Building.RATE);
    }

    Zone zone() {
        return zone;
    }

    Damper design() {
        return design;
    }

    synchronized Condition condition() {
        return condition;
    }

    synchronized void set(Condition next) {
        condition = next;
        simulator.setDampers(List.of(damper()));
    }

    private SimulatedDamper damper() {
        double frequency = design.frequency() * (condition == Condition.DETUNED ? SOFTENED : 1);
        // The dashpot is the same whatever the springs do.
        double damping =
                design.damping() * design.frequency() / frequency * (condition == Condition.LEAKING ? LEAKED : 1);
        return new SimulatedDamper(0, design.mass(), frequency, damping, condition == Condition.LOCKED);
    }

    /** The next samples of each sensor, gravity and all, from sample number {@code first} counted from 1970. */
    synchronized List<OutgoingBlock> advance(long first, int count) {
        double[][] motion = simulator.respond(programme.force(first, count, Building.RATE));
        Instant start = Building.timeOf(first);
        double deviation = SENSOR_NOISE * Math.sqrt(Building.RATE / 2.0);
        List<OutgoingBlock> blocks = new ArrayList<>();
        for (Sensor sensor : zone.sensors()) {
            double[] values = motion[sensor.onStructure() ? 0 : 1];
            for (int i = 0; i < count; i++) {
                values[i] = sensor.unit()
                        .fromSi(AccelerationUnit.STANDARD_GRAVITY + values[i] + deviation * noise.nextGaussian());
            }
            blocks.add(new OutgoingBlock(sensor.id(), start, Building.RATE, values));
        }
        return blocks;
    }
}
