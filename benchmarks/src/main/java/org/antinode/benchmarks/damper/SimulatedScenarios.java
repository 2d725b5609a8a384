package org.antinode.benchmarks.damper;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.antinode.contracts.Json;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.dynamics.signal.Decimator;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedDamper;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;

/** Scenarios from the product's own simulator: floors drawn at random, in every condition and under every load. */
final class SimulatedScenarios {
    private static final List<String> LOADS = List.of("ambient", "walking", "dance");
    private static final List<DamperState> STATES = List.of(
            DamperState.OK, DamperState.DETUNED, DamperState.DETUNED, DamperState.LOCKED, DamperState.UNDERDAMPED);
    static final int COUNT = 2 * 3 * LOADS.size() * STATES.size();

    private static final double RATE = 100;
    private static final double SECONDS = 1800;
    private static final double MODAL_MASS = 100_000;
    private static final double NOISE = 4e-4;

    private SimulatedScenarios() {}

    /** Writes scenario {@code number}. Each even one has a sensor on the mass, and the next is the same without. */
    static void write(Path folder, int number) throws IOException {
        boolean massSensor = number % 2 == 0;
        Random random = new Random(new Random(number / 2).nextLong());
        int condition = number / 2 % STATES.size();
        String load = LOADS.get(number / 2 / STATES.size() % LOADS.size());
        double frequency = random.nextDouble(1.8, 5);
        double damping = random.nextDouble(0.01, 0.03);
        double mu = random.nextDouble(0.01, 0.04);
        double damperFrequency = frequency / (1 + mu);
        double damperDamping = Math.sqrt(mu) / 2;
        Files.writeString(
                folder.resolve("site.yaml"),
                String.format(
                        Locale.ROOT,
                        """
                site: scenario
                zones:
                  - id: hall
                    modes:
                      - {id: first, frequency: %f Hz, damping: %f %%, modalMass: %f kg}
                    sensors:
                      - {id: floor, unit: m/s2}
                %s    dampers:
                      - {id: tmd, mode: first, beside: floor, mass: %f kg, frequency: %f Hz, damping: %f %%}
                """,
                        frequency,
                        100 * damping,
                        MODAL_MASS,
                        massSensor ? "      - {id: mass, unit: m/s2, damper: tmd}\n" : "",
                        mu * MODAL_MASS,
                        damperFrequency,
                        100 * damperDamping));
        double drift = 1 + (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.1, 0.15);
        Truth truth = new Truth(
                STATES.get(condition),
                load,
                frequency * (condition == 1 ? drift : 1),
                damping * random.nextDouble(0.85, 1.15),
                MODAL_MASS,
                mu * MODAL_MASS,
                damperFrequency * (condition == 2 ? drift : 1),
                damperDamping * (condition == 4 ? 0.2 : 1));
        Files.writeString(folder.resolve("truth.json"), Json.pretty(truth));
        double[][] motion = respond(truth, random);
        try (Writer out = Files.newBufferedWriter(folder.resolve("recording.csv"))) {
            out.write(massSensor ? "time,floor,mass\n" : "time,floor\n");
            for (int n = 0; n < motion[0].length; n++) {
                String floor = n / RATE + "," + (float) (motion[0][n] + NOISE * random.nextGaussian());
                float mass = (float) (motion[1][n] + NOISE * random.nextGaussian());
                out.write(massSensor ? floor + "," + mass + "\n" : floor + "\n");
            }
        }
    }

    private static double[][] respond(Truth truth, Random random) {
        List<Load> loads = new ArrayList<>(List.of(new Load.Ambient(40, random.nextLong())));
        double start = 0;
        while (start < SECONDS && !truth.load().equals("ambient")) {
            boolean dance = truth.load().equals("dance");
            double duration = dance ? random.nextDouble(150, 240) : random.nextDouble(6, 14);
            loads.add(
                    dance
                            ? new Load.Dancing(start, duration, random.nextDouble(1.8, 2.6), 8000)
                            : new Load.Walking(start, duration, random.nextGaussian(1.9, 0.17), 750));
            start += duration + random.nextDouble(5, 40);
        }
        // The simulator has no anti-alias filter, so it runs faster than the sensors sample.
        int faster = 4;
        double[] force = new double[(int) (SECONDS * RATE * faster)];
        loads.forEach(each -> each.addTo(force, 0, RATE * faster));
        SimulatedMode mode = new SimulatedMode(truth.frequency(), truth.damping(), MODAL_MASS, List.of(1.0));
        SimulatedDamper damper = new SimulatedDamper(
                0,
                truth.damperMass(),
                truth.damperFrequency(),
                truth.damperDamping(),
                truth.state() == DamperState.LOCKED);
        double[][] fine = new Simulator(List.of(mode), List.of(damper), 0, RATE * faster).respond(force);
        return new double[][] {new Decimator(faster).push(fine[0]), new Decimator(faster).push(fine[1])};
    }
}
