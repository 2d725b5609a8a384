package org.antinode.dynamics.damper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The parameters that all driven frames share, with their priors. The first five are the structure's: the logarithms of
 * the bare frequency, the bare damping, a factor on all mass ratios, and factors on the frequency and damping of the
 * dampers without sensors. The rest describe the sensor's noise and the load.
 *
 * @param free whether the dampers without sensors move
 */
record DrivenModel(FloorModel.Expectation expected, boolean free, List<Normal> priors) {
    static final int FREQUENCY = 0;
    static final int DAMPING = 1;
    static final int MASS = 2;
    static final int DAMPER_FREQUENCY = 3;
    static final int DAMPER_DAMPING = 4;
    static final int STRUCTURAL = 5;
    static final int NOISE = 5;
    /** The level, slope and curvature of the smooth background load, against the logarithm of frequency. */
    static final int BACKGROUND = 6;
    /** The slope and curvature that multiply the lines. Other modes give both, and a force that grows with pace too. */
    static final int TILT = 9;
    /** The logarithms of the height, centre and width of a hump on the background, from walkers too many to tell apart. */
    static final int HUMP = 11;
    /** The weights of {@link LineShape}'s components. */
    static final int SKIRT = 14;

    static final int SIZE = SKIRT + LineShape.COMPONENTS;

    /** One SD of a damper's frequency is 20 %, and of its damping a factor of 3, as in the quiet stretches. */
    private static final Normal DAMPER_FREQUENCY_PRIOR = new Normal(0, 0.2, 0.04);

    private static final Normal DAMPER_DAMPING_PRIOR = new Normal(0, 1.1, 0.5);
    /** Levels are all but unknown. */
    private static final double LEVEL_SD = 5;

    private static final Normal SLOPE = new Normal(0, 1.5, 2);
    /** One SD changes the power by about 30 % at the ends of the band. */
    private static final Normal CURVATURE = new Normal(0, 2, 4);
    /** Anything from no hump to one that hides the background. */
    private static final Normal HUMP_HEIGHT = new Normal(0, 2.5, 1.5);
    /** The mean pace differs by about 6 % between places, and paces spread about it by 10 %. */
    private static final double PACE_SD = 0.06;

    private static final Normal HUMP_WIDTH = new Normal(Math.log(0.11), 0.3, 0.3);
    /** How far a mode under people may be from the same mode at rest: their own mass and damping, and looser joints. */
    private static final double LOADED_FREQUENCY_SD = 0.02;

    private static final double LOADED_DAMPING_SD = 0.3;

    /** By structural parameter: how close to its design it is if nothing has gone wrong. As in the quiet stretches. */
    private static final double[] AS_DESIGNED_SD = {0.02, 0.25, Double.POSITIVE_INFINITY, 0.025, 0.25};

    private static final double LOCKED_PROBABILITY = 0.3;
    /** The share of each prior's width that is left for a part of a load that has been fitted whole. */
    private static final double SAME_LOAD = 0.25;

    /** A normal prior, with the longest step that a search should take. */
    record Normal(double mean, double sd, double stride) {
        double cost(double value) {
            return (value - mean) * (value - mean) / (2 * sd * sd);
        }
    }

    /** Takes the logarithm of a cell's power in the parts of the spectrum where the response is least. */
    static DrivenModel of(FloorModel.Expectation expected, FloorReading quiet, double logFloor) {
        Normal frequency = new Normal(0, expected.frequencySd(), 0.03);
        Normal damping = new Normal(Math.log(expected.damping()), expected.dampingSd(), 0.5);
        if (quiet instanceof FloorReading.Fitted fit && !fit.faint()) {
            Posterior atRest = Posterior.of(fit);
            frequency = sharper(frequency, atRest.estimate(Posterior.Draw::frequency), LOADED_FREQUENCY_SD);
            damping = sharper(damping, atRest.estimate(Posterior.Draw::damping), LOADED_DAMPING_SD);
        }
        List<Normal> priors = new ArrayList<>(List.of(
                frequency,
                damping,
                new Normal(0, expected.massSd(), 0.3),
                DAMPER_FREQUENCY_PRIOR,
                DAMPER_DAMPING_PRIOR,
                new Normal(logFloor - 2, LEVEL_SD, 1.5),
                new Normal(logFloor - 1, LEVEL_SD, 1.5),
                SLOPE,
                CURVATURE,
                SLOPE,
                CURVATURE,
                HUMP_HEIGHT,
                new Normal(Math.log(expected.pace()), PACE_SD, 0.05),
                HUMP_WIDTH));
        for (int j = 0; j < LineShape.COMPONENTS; j++) {
            priors.add(new Normal(LineShape.usualLogWeight(j), LineShape.LOG_WEIGHT_SD, 1.5));
        }
        return new DrivenModel(expected, !expected.unsensed().isEmpty(), List.copyOf(priors));
    }

    private static Normal sharper(Normal designed, Estimate atRest, double change) {
        double sd = Math.hypot(atRest.sd() / atRest.value(), change);
        return sd < designed.sd() ? new Normal(Math.log(atRest.value()), sd, designed.stride()) : designed;
    }

    /** The same for a part of the frames, with the noise and the load's shape near those that all of them gave. */
    DrivenModel withLoadOf(double[] fitted) {
        List<Normal> narrowed = new ArrayList<>(priors);
        for (int i = STRUCTURAL; i < SIZE; i++) {
            narrowed.set(
                    i,
                    new Normal(
                            fitted[i],
                            SAME_LOAD * priors.get(i).sd(),
                            priors.get(i).stride()));
        }
        return new DrivenModel(expected, free, List.copyOf(narrowed));
    }

    DrivenModel locked() {
        return new DrivenModel(expected, false, priors);
    }

    double[] means() {
        return priors.stream().mapToDouble(Normal::mean).toArray();
    }

    double priorCost(double[] p) {
        double cost = 0;
        for (int i = 0; i < p.length; i++) {
            cost += priors.get(i).cost(p[i]);
        }
        return cost;
    }

    /**
     * What experience adds to the wide priors when fits are weighed against each other: each value is either close to
     * its design or has gone wrong, so that one fault is likelier than three at once.
     */
    double plausibility(double[] p) {
        double odds = free ? 1 - LOCKED_PROBABILITY : LOCKED_PROBABILITY;
        for (int i = 0; i < (free ? STRUCTURAL : MASS); i++) {
            Normal wide = priors.get(i);
            if (AS_DESIGNED_SD[i] < wide.sd() && (i > DAMPING || expected.designed())) {
                Normal close = new Normal(wide.mean(), AS_DESIGNED_SD[i], 0);
                odds *= (1 + wide.sd() / close.sd() * Math.exp(wide.cost(p[i]) - close.cost(p[i]))) / 2;
            }
        }
        return odds;
    }

    Posterior.Draw draw(double weight, double[] p) {
        return new Posterior.Draw(
                weight,
                Math.exp(p[FREQUENCY]),
                Math.exp(p[DAMPING]),
                Math.exp(p[MASS]),
                free ? Math.exp(p[DAMPER_FREQUENCY]) : Double.POSITIVE_INFINITY,
                free ? Math.exp(p[DAMPER_DAMPING]) : 1);
    }

    CoupledMode mode(double[] p) {
        Posterior.Draw at = draw(0, p);
        List<TunedMass> dampers = new ArrayList<>();
        expected.measured().forEach(d -> dampers.add(d.scaled(at.mass(), 1, 1)));
        expected.unsensed().forEach(d -> dampers.add(d.scaled(at.mass(), at.byFrequency(), at.byDamping())));
        return new CoupledMode(at.frequency(), at.damping(), dampers);
    }

    /** The force over the acceleration, in modal masses, at some frequencies: the real parts, then the imaginary. */
    double[][] apparentMass(double[] p, double[] frequencies) {
        CoupledMode at = mode(p);
        double[] real = new double[frequencies.length];
        double[] imaginary = new double[frequencies.length];
        Arrays.fill(real, 1);
        for (int k = 0; k < frequencies.length; k++) {
            double inverse = at.frequency() / frequencies[k];
            real[k] -= inverse * inverse;
            imaginary[k] = -2 * at.damping() * inverse;
            for (TunedMass damper : at.dampers()) {
                double r = frequencies[k] / damper.frequency();
                double loss = 2 * damper.damping() * r;
                double share = damper.massRatio() / ((1 - r * r) * (1 - r * r) + loss * loss);
                real[k] += share * (1 - r * r + loss * loss);
                imaginary[k] -= share * loss * r * r;
            }
        }
        return new double[][] {real, imaginary};
    }
}
