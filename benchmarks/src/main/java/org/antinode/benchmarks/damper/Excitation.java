package org.antinode.benchmarks.damper;

import java.util.SplittableRandom;
import org.antinode.dynamics.simulation.Load;

/** What shakes a structure. Each gives the force's shape in time, which a case then scales to a level. */
enum Excitation {
    /** Plant and traffic: steady and broadband. */
    HUM,
    /** Falls with frequency, and rises and drops with the gusts. */
    WIND,
    WALKERS,
    DANCERS;

    /** The gusts' envelope is lognormal with this deviation, and takes about this many cycles of the mode to change. */
    private static final double GUSTINESS = 0.3;

    private static final double GUST_CYCLES = 150;

    /** In N/√Hz, under people whose forces are in newtons. It is about a fortieth of their response. */
    private static final double UNDER_WALKERS = 3;

    private static final double UNDER_DANCERS = 40;

    double[] force(FieldStructure structure, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double rate = structure.rate();
        double seconds = 60 * structure.minutes();
        double[] force = new double[(int) (seconds * rate)];
        double background = this == DANCERS ? UNDER_DANCERS : UNDER_WALKERS;
        new Load.Ambient(background, random.nextLong()).addTo(force, 0, rate);
        if (this == WIND) {
            gust(force, structure.frequency() / rate, random);
        }
        for (double start = 0; this == WALKERS && start < seconds; start += 35 * random.nextExponential()) {
            double pace = random.nextGaussian(1.85, 0.17);
            new Load.Walking(start, random.nextDouble(20, 32), pace, random.nextDouble(550, 950)).addTo(force, 0, rate);
        }
        for (double start = 20; this == DANCERS && start < seconds; start += random.nextDouble(215, 250)) {
            double beat = structure.frequency() * random.nextDouble(0.82, 1.12);
            new Load.Dancing(start, random.nextDouble(150, 200), beat, random.nextDouble(5000, 9000))
                    .addTo(force, 0, rate);
        }
        return force;
    }

    /** Low-passes white noise at half the mode's frequency, and multiplies it by a first-order random envelope. */
    private static void gust(double[] force, double cyclesPerSample, SplittableRandom random) {
        double smoothing = Math.exp(-Math.PI * cyclesPerSample);
        double memory = Math.exp(-cyclesPerSample / GUST_CYCLES);
        double smoothed = 0;
        double strength = 0;
        for (int i = 0; i < force.length; i++) {
            smoothed = smoothing * smoothed + (1 - smoothing) * force[i];
            strength = memory * strength + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            force[i] = smoothed * Math.exp(GUSTINESS * strength);
        }
    }
}
