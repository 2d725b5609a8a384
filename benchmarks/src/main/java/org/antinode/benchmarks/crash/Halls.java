package org.antinode.benchmarks.crash;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedDamper;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;
import org.antinode.ingest.client.OutgoingBlock;

/** Simulated halls with people dancing in them now and then. A third of the way through, most of their dampers go wrong. */
final class Halls {
    static final String SITE = "halls";
    /** More than are analysed in the stream's own threads. */
    static final int ZONES = 12;

    static final Instant START = Instant.parse("2025-03-01T09:00:00Z");
    static final Duration LENGTH = Duration.ofMinutes(90);

    private static final int RATE = 100;
    private static final int BLOCK_SECONDS = 10;
    private static final int BLOCK = BLOCK_SECONDS * RATE;
    static final int REQUESTS = (int) LENGTH.toSeconds() / BLOCK_SECONDS;
    static final long SAMPLES_IN_REQUEST = 2L * ZONES * BLOCK;

    private static final double NOISE = 4e-4;

    private Halls() {}

    static String siteFile() {
        StringBuilder yaml = new StringBuilder("site: " + SITE + "\nsimulated: true\nzones:\n");
        for (int zone = 0; zone < ZONES; zone++) {
            yaml.append("""
                      - id: hall-#
                        use: dining-dancing
                        monitoring: {window: 10 min, persistence: 10 min}
                        modes: [{id: first, frequency: 2.5 Hz, damping: 2 %, modalMass: 100000 kg}]
                        sensors: [{id: floor-#, unit: m/s2}, {id: mass-#, unit: m/s2, damper: tmd-#}]
                        dampers: [{id: tmd-#, mode: first, beside: floor-#, mass: 2000 kg, frequency: 2.45 Hz, damping: 8 %}]
                    """.replace("#", Integer.toString(zone)));
        }
        return yaml.toString();
    }

    /** Each request has the next ten seconds of every sensor. */
    static List<List<OutgoingBlock>> requests(long seed) {
        Random random = new Random(seed);
        List<List<OutgoingBlock>> requests = new ArrayList<>();
        for (int i = 0; i < REQUESTS; i++) {
            requests.add(new ArrayList<>());
        }
        for (int zone = 0; zone < ZONES; zone++) {
            double[] force = force(random);
            Simulator floor = new Simulator(
                    List.of(new SimulatedMode(2.5, 0.02, 100_000, List.of(1.0))), List.of(damper(0)), 0, RATE);
            for (int i = 0; i < REQUESTS; i++) {
                if (i == REQUESTS / 3) {
                    floor.setDampers(List.of(damper(zone % 4)));
                }
                double[][] motion = floor.respond(Arrays.copyOfRange(force, i * BLOCK, (i + 1) * BLOCK));
                for (int sensor = 0; sensor < 2; sensor++) {
                    double[] values = Arrays.stream(motion[sensor])
                            .map(value -> value + NOISE * random.nextGaussian())
                            .toArray();
                    requests.get(i)
                            .add(new OutgoingBlock(
                                    (sensor == 0 ? "floor-" : "mass-") + zone,
                                    START.plusSeconds((long) i * BLOCK_SECONDS),
                                    RATE,
                                    values));
                }
            }
        }
        return requests;
    }

    /** Sound, detuned, leaking or locked. */
    private static SimulatedDamper damper(int fault) {
        return new SimulatedDamper(0, 2000, fault == 1 ? 2.1 : 2.45, fault == 2 ? 0.015 : 0.08, fault == 3);
    }

    private static double[] force(Random random) {
        double[] force = new double[REQUESTS * BLOCK];
        new Load.Ambient(40, random.nextLong()).addTo(force, 0, RATE);
        for (double start = random.nextDouble(300, 900);
                start < (double) LENGTH.toSeconds();
                start += random.nextDouble(1200, 2400)) {
            new Load.Dancing(start, 120, random.nextDouble(2.2, 2.6), 8000).addTo(force, 0, RATE);
        }
        return force;
    }
}
