package org.antinode.dynamics.damper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One explanation of the floor's spectrum, with its parameters and their priors. Frequencies are multiples of the mode's
 * nominal one.
 *
 * <p>The parameters are: the logarithms of the bare frequency, of the bare damping and of a factor on all mass ratios;
 * three for the shape of the load; the logarithm of the noise; if the dampers without sensors are free, the logarithms of
 * factors on their frequency and damping; and four for each other resonance. Such a resonance is a pole and a zero,
 * which can be a neighbouring mode, a machine's tone or a steady pace.
 *
 * @param others the frequencies near which other resonances are sought
 * @param walked whether people walk without pause, which adds a hump to the load and three last parameters
 */
record FloorModel(Expectation expected, Kind kind, List<Double> others, boolean walked) {
    static final int FREQUENCY = 0;
    static final int DAMPING = 1;
    static final int MASS = 2;
    static final int NOISE = 6;
    static final int DAMPER_FREQUENCY = 7;
    static final int DAMPER_DAMPING = 8;

    enum Kind {
        /** The dampers without sensors move. */
        FREE,
        /** They do not, or there are none. */
        LOCKED,
        /** There is no mode to be seen at all. */
        SILENT
    }

    /**
     * What is known before the floor's spectrum is seen. Standard deviations are of logarithms, and wide.
     *
     * @param designed whether the mode's frequency and damping come from the site file, or are guesses
     * @param pace the harmonic of the usual walking pace that is nearest to the mode
     * @param measured the dampers that their own sensors have identified
     * @param unsensed the others, as designed
     */
    record Expectation(
            boolean designed,
            double pace,
            double frequencySd,
            double damping,
            double dampingSd,
            double massSd,
            List<TunedMass> measured,
            List<TunedMass> unsensed) {}

    FloorModel(Expectation expected, Kind kind, List<Double> others) {
        this(expected, kind, others, false);
    }

    private int firstOfHump() {
        return firstOther() + 4 * others.size();
    }

    private int firstOther() {
        return kind == Kind.FREE ? 9 : 7;
    }

    /** Each row is a parameter's prior mean, its prior standard deviation and the stride of a search. */
    double[][] priors() {
        List<double[]> rows = new ArrayList<>(List.of(
                new double[] {0, expected.frequencySd(), 0.05},
                new double[] {Math.log(expected.damping()), expected.dampingSd(), 0.5},
                new double[] {0, expected.massSd(), 0.3},
                new double[] {0, 2, 1},
                new double[] {0, 0.5, 0.5},
                new double[] {0, 0.25, 0.5},
                new double[] {-3, 5, 2}));
        if (kind == Kind.FREE) {
            rows.add(new double[] {0, 0.2, 0.05});
            rows.add(new double[] {0, 1.1, 0.5});
        }
        for (double frequency : others) {
            rows.add(new double[] {Math.log(frequency), 0.2, 0.02});
            rows.add(new double[] {Math.log(0.005), 2, 1});
            rows.add(new double[] {0, 0.1, 0.05});
            rows.add(new double[] {Math.log(0.03), 1.5, 1});
        }
        if (walked) {
            rows.add(new double[] {Math.log(4), 1.3, 1});
            rows.add(new double[] {Math.log(expected.pace()), 0.06, 0.05});
            rows.add(new double[] {Math.log(0.09), 0.3, 0.3});
        }
        return rows.toArray(double[][]::new);
    }

    /**
     * What experience adds to the wide priors when fits are weighed against each other: each value is either close to
     * its design or has gone wrong, so that one fault is likelier than three at once. It moves no estimate.
     */
    double logPlausibility(LaplaceApproximation fit) {
        double[] mean = column(0);
        double[] wide = column(1);
        double[] close = {0.02, 0.25, 0, 0, 0, 0, 0, 0.025, 0.25};
        double odds = (kind == Kind.FREE ? 0.7 : 0.3) * (walked ? 0.2 : 1);
        for (int i = 0; i < firstOther(); i++) {
            if (close[i] > 0 && (i > DAMPING || expected.designed())) {
                double off = fit.point()[i] - mean[i];
                odds *= (1 + normal(off, Math.hypot(close[i], fit.sd(i))) / normal(off, Math.hypot(wide[i], fit.sd(i))))
                        / 2;
            }
        }
        return Math.log(odds);
    }

    private static double normal(double off, double sd) {
        return (Math.exp(-off * off / (2 * sd * sd)) + Double.MIN_NORMAL) / sd;
    }

    double[] column(int which) {
        return Arrays.stream(priors()).mapToDouble(row -> row[which]).toArray();
    }

    /** The prior means, but with the load, the noise and the other resonances as another model has fitted them. */
    double[] startFrom(FloorModel fitted, double[] point) {
        double[] start = column(0);
        System.arraycopy(point, 3, start, 3, 4);
        System.arraycopy(
                point, fitted.firstOther(), start, firstOther(), 4 * Math.min(others.size(), fitted.others.size()));
        return start;
    }

    CoupledMode mode(double[] p) {
        double mass = Math.exp(p[MASS]);
        List<TunedMass> dampers = new ArrayList<>();
        for (TunedMass damper : expected.measured()) {
            dampers.add(damper.scaled(mass, 1, 1));
        }
        for (TunedMass damper : expected.unsensed()) {
            dampers.add(
                    kind == Kind.FREE
                            ? damper.scaled(mass, Math.exp(p[DAMPER_FREQUENCY]), Math.exp(p[DAMPER_DAMPING]))
                            : TunedMass.locked(mass * damper.massRatio()));
        }
        return new CoupledMode(Math.exp(p[FREQUENCY]), Math.exp(p[DAMPING]), dampers);
    }

    FloorSpectrum spectrum(double[] p) {
        List<double[]> factors = new ArrayList<>();
        double[] numerator = {1};
        if (kind != Kind.SILENT) {
            CoupledMode mode = mode(p);
            factors.add(mode.characteristic(1));
            numerator = Polynomials.times(mode.antiresonances(1), new double[] {0, 0, 1});
        }
        for (int at = firstOther(); at < firstOfHump(); at += 4) {
            factors.add(Polynomials.oscillator(Math.exp(p[at]), Math.exp(p[at + 1])));
            numerator = Polynomials.times(
                    numerator, Polynomials.oscillator(Math.exp(p[at] + p[at + 2]), Math.exp(p[at + 3])));
        }
        double[] hump = Arrays.copyOfRange(p, firstOfHump(), p.length);
        Arrays.setAll(hump, i -> Math.exp(hump[i]));
        return new FloorSpectrum(numerator, factors, Arrays.copyOfRange(p, 3, 6), hump, Math.exp(p[NOISE]));
    }

    /** Terms of the transient: one for each pole that any kind has in the band, and two for those outside it. */
    int modeTerms() {
        return 3
                + (int) expected.measured().stream().filter(d -> !d.isLocked()).count()
                + expected.unsensed().size();
    }

    /** The same for a free decay, whose transient must be far more exact, and in which other resonances ring too. */
    int terms() {
        return modeTerms() + 2 + others.size();
    }
}
