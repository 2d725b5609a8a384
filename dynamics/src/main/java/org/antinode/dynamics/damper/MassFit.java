package org.antinode.dynamics.damper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.antinode.dynamics.damper.TransmissibilityModel.Link;
import org.antinode.dynamics.signal.Band;

/**
 * Identifies a damper from the sensors beside it and on its mass. Their ratio is the damper's transmissibility whatever
 * the load and the structure, so all of a recording serves. The gain and clock offset between the sensors are fitted too.
 */
final class MassFit {
    /** Two sound sensors differ in gain by less than this factor; a wrong unit gives more. */
    private static final double MAX_GAIN = 2.5;
    /** In log-likelihood: what one explanation must gain over another to rule it out. */
    private static final double DECISIVE = 15;
    /** Beyond this share of unexplained power, fitted values describe no real damper. */
    private static final double MAX_DISTORTION = 0.15;

    /** No frequency is known better than a sensor's clock, nor a damping better than the filters allow. */
    private static final double CLOCK = 1e-4;

    /** A much overdamped damper, as a multiple of the designed damping. */
    private static final double STIFF = 4;

    /** A damper tuned this far above the band cannot be told from a locked one. */
    private static final double BEYOND_BAND = 1.3;

    /** The scan tries dampers of this damping, spaced by the same share of their frequency so that none is missed. */
    private static final double SCAN_DAMPING = 0.07;

    /** A frequency less certain than this share may belong to a false minimum. Chosen on the linear scoreboard. */
    private static final double FAINT = 0.003;

    /** Relative standard deviations past which a reading could not tell a sound damper from a faulty one. */
    private static final double MAX_FREQUENCY_SD = 0.15;

    private static final double MAX_DAMPING_SD = 1;

    /** The channels must correlate by this much within this logarithm of the mode's frequency. Chosen on the linear scoreboard. */
    private static final double MIN_CORRELATION = 0.2;

    private static final double NEAR_MODE = 0.25;

    /** Standard deviations of ln(actual / design). They are so wide that they only keep a search within physical values. */
    private static final double FREQUENCY_PRIOR = 0.707;

    private static final double DAMPING_PRIOR = 2;

    /** The search's steps in ln frequency, ln damping, ln gain and delay. */
    private static final double[] STRIDE = {0.05, 0.5, 0.2, 0.1};

    private final TunedMass design;
    private final Band band;
    private final boolean tilts;

    /** Takes the design's frequency and the band as multiples of the mode's nominal frequency, and whether the sensor swings with a pendulum. */
    MassFit(TunedMass design, Band band, boolean tilts) {
        this.tilts = tilts;
        this.design = design;
        this.band = band;
    }

    LinearFit read(SensorPair given) {
        if (given.floor().isEmpty()) {
            return LinearFit.empty("has recorded too little");
        }
        if (given.isCopy()) {
            return LinearFit.empty("gives an exact copy of the floor sensor's signal");
        }
        int roughLag = given.roughLag(band);
        return readAligned(given.advanced(roughLag)).after(roughLag / given.perCycle());
    }

    private LinearFit readAligned(SensorPair pair) {
        List<TransmissibilityModel> sample = transmissions(pair, true);
        if (sample.isEmpty()) {
            return LinearFit.empty("shows no motion");
        }
        Link link = search(sample);
        int lag = (int) Math.round(link.delay() * pair.perCycle());
        List<TransmissibilityModel> all = transmissions(pair.advanced(lag), false);
        if (all.isEmpty()) {
            return LinearFit.empty("has recorded too little");
        }
        Link held = sample.get(0).match(Double.POSITIVE_INFINITY, 0).link();
        if (!tilts
                && (link.frequency() > BEYOND_BAND * band.high()
                        || fitGain(sample, held).cost() < cost(sample, link) + 4 * DECISIVE)) {
            Optional<LinearFit> locked = readLocked(transmissions(pair, false), held, link);
            if (locked.isPresent()) {
                return locked.get();
            }
        }
        return readMoving(
                        all,
                        new Link(link.frequency(), link.damping(), link.gain(), link.delay() - lag / pair.perCycle()))
                .after(lag / pair.perCycle());
    }

    /** Scans the dampers that could be, since a lightly damped one is a narrow target, then refines a few. */
    private Link search(List<TransmissibilityModel> sample) {
        List<TransmissibilityModel.Match> matches = new ArrayList<>();
        for (double frequency = band.low(); frequency < BEYOND_BAND * band.high(); frequency *= 1 + SCAN_DAMPING) {
            matches.add(sample.get(0).match(frequency, SCAN_DAMPING));
        }
        matches.add(sample.get(0).match(design.frequency(), 0.5));
        List<Link> starts = new ArrayList<>();
        starts.add(matches.stream()
                .min(Comparator.comparingDouble(TransmissibilityModel.Match::unexplained))
                .orElseThrow()
                .link());
        for (int sign = -1; sign <= 1; sign += 2) {
            Link plain = new Link(design.frequency(), design.damping(), sign, 0);
            if (sample.get(0).freedom() < 200 || sign * starts.get(0).gain() > 0) {
                starts.add(plain);
            }
        }
        return starts.stream()
                .map(start -> fit(sample, start).link())
                .min(Comparator.comparingDouble(l -> cost(sample, l)))
                .orElseThrow();
    }

    /** Empty if the mass moves. */
    private Optional<LinearFit> readLocked(List<TransmissibilityModel> all, Link heldStart, Link freeStart) {
        // Weighed by their noise, the few strong lines of a faint recording count for what they are worth.
        Fit held = fitGain(all, heldStart);
        for (int pass = 0; pass < 2; pass++) {
            SensorNoise.weigh(all, held.link());
            held = fitGain(all, held.link());
        }
        Fit free = fit(all, freeStart);
        boolean moves = new TunedMass(0, free.link().frequency(), free.link().damping()).relativeMotion(1)
                > TunedMass.LOCKED_MOTION;
        if (moves && free.cost() < held.cost() - DECISIVE) {
            return Optional.empty();
        }
        Link link = moves ? held.link() : free.link();
        // Far below resonance a sound damper follows the floor too, so the data must rule one out, and a stiff one.
        Fit sound = fitGain(all, new Link(design.frequency(), design.damping(), link.gain(), link.delay()));
        Fit stiff = fitGain(
                all, new Link(design.frequency(), Math.min(0.7, STIFF * design.damping()), link.gain(), link.delay()));
        if (!related(all, link)
                || Math.min(sound.cost(), stiff.cost()) < Math.min(held.cost(), free.cost()) + DECISIVE) {
            return Optional.of(LinearFit.of(unrelated(), held.link(), 1));
        }
        return Optional.of(LinearFit.of(
                plausible(link.gain()) ? new MassReading.Locked() : wrongGain(link),
                held.link(),
                SensorNoise.weigh(all, held.link())));
    }

    private LinearFit readMoving(List<TransmissibilityModel> all, Link start) {
        if (!related(all, start)) {
            return LinearFit.of(unrelated(), start, 1);
        }
        Fit fit = settle(all, start);
        if (fit.minimum().sd(0) > FAINT) {
            // Faint data can take a delay or an unequal noise for a different damper, so start afresh as well.
            Fit plain = settle(all, new Link(design.frequency(), 2 * design.damping(), Math.signum(start.gain()), 0));
            double apart =
                    Math.abs(Math.log(plain.link().frequency() / fit.link().frequency()));
            boolean plainWins = plain.cost() < cost(all, fit.link());
            if (plainWins && apart > 3 * fit.minimum().sd(0) && plain.cost() > cost(all, fit.link()) - DECISIVE / 3) {
                return LinearFit.of(unrelated(), start, 1);
            }
            fit = settle(all, plainWins ? plain.link() : fit.link());
        }
        double distortion = SensorNoise.weigh(all, fit.link());
        return LinearFit.of(reading(all, fit, distortion), fit.link(), distortion);
    }

    private static MassReading reading(List<TransmissibilityModel> all, Fit fit, double distortion) {
        Link link = fit.link();
        if (distortion > MAX_DISTORTION) {
            return new MassReading.Erratic();
        }
        if (!plausible(link.gain())) {
            return wrongGain(link);
        }
        double frequencySd = sd(all, fit, 0);
        double dampingSd = sd(all, fit, 1);
        if (!(frequencySd < MAX_FREQUENCY_SD && dampingSd < MAX_DAMPING_SD)) {
            return unrelated();
        }
        return new MassReading.Moving(
                link.frequency(), Math.hypot(frequencySd, CLOCK), link.damping(), Math.hypot(dampingSd, 30 * CLOCK));
    }

    /** The noises and the link each depend on the other. */
    private Fit settle(List<TransmissibilityModel> all, Link start) {
        SensorNoise.weigh(all, start);
        Link first = fit(all, start).link();
        SensorNoise.weigh(all, first);
        return fit(all, first);
    }

    private static MassReading unrelated() {
        return new MassReading.Unusable("shows too little besides noise");
    }

    static boolean plausible(double gain) {
        return Math.abs(Math.log(Math.abs(gain))) < Math.log(MAX_GAIN);
    }

    private static MassReading wrongGain(Link link) {
        return new MassReading.Unusable(String.format(
                Locale.ROOT,
                "reads %.2g times what the floor sensor implies, so check the units of both",
                Math.abs(link.gain())));
    }

    /** Whether the two channels agree, near the mode, by far more than noise would. */
    private static boolean related(List<TransmissibilityModel> all, Link link) {
        double apart = 0;
        double together = 0;
        double lines = 0;
        for (TransmissibilityModel part : all) {
            TransmissibilityModel.Seen seen = part.new Seen(link);
            double[][] difference = seen.squares(1, 1);
            double[][] sum = seen.squares(1, -1);
            for (int k = 0; k < part.floor.count(); k++) {
                if (Math.abs(Math.log(part.floor.frequency()[k])) < NEAR_MODE) {
                    for (int s = 0; s < sum.length; s++) {
                        apart += difference[s][k];
                        together += sum[s][k];
                        lines += seen.ends.freedom(k);
                    }
                }
            }
        }
        double correlation = (together - apart) / (together + apart);
        return correlation > MIN_CORRELATION && -lines * Math.log1p(-Math.min(1, correlation * correlation)) > DECISIVE;
    }

    /** The larger of the curvature's answer and the sandwich estimate, which holds if the weights are wrong. */
    private static double sd(List<TransmissibilityModel> all, Fit fit, int parameter) {
        LaplaceApproximation minimum = fit.minimum();
        double sd = minimum.sd(parameter);
        double[] along = Arrays.stream(minimum.axes())
                .mapToDouble(axis -> axis[parameter] / sd)
                .toArray();
        double step = 0.01;
        double sign = fit.link().gain();
        double error = 0;
        double scores = 0;
        for (TransmissibilityModel part : all) {
            double[][] ahead = part.new Seen(link(minimum.displaced(along, step), sign)).squares(1, 1);
            double[][] behind = part.new Seen(link(minimum.displaced(along, -step), sign)).squares(1, 1);
            for (int s = 0; s < ahead.length; s++) {
                for (int k = 0; k < ahead[s].length; k++) {
                    error += ahead[s][k];
                    scores += Math.pow((ahead[s][k] - behind[s][k]) / (2 * step), 2);
                }
            }
        }
        double freedom = freedom(all);
        // Student's widening for a noise level that was itself estimated.
        return sd * Math.max(1, Math.sqrt(scores) * freedom / error) * (1 + 2 / freedom);
    }

    private record Fit(Link link, LaplaceApproximation minimum) {
        double cost() {
            return minimum.cost();
        }
    }

    private Fit fit(List<TransmissibilityModel> all, Link start) {
        double[] from = {
            Math.log(start.frequency()), Math.log(start.damping()), Math.log(Math.abs(start.gain())), start.delay()
        };
        return minimise(all, p -> link(p, start.gain()), from, STRIDE);
    }

    private Fit fitGain(List<TransmissibilityModel> all, Link start) {
        return minimise(
                all,
                p -> new Link(start.frequency(), start.damping(), Math.copySign(Math.exp(p[0]), start.gain()), p[1]),
                new double[] {Math.log(Math.abs(start.gain())), start.delay()},
                Arrays.copyOfRange(STRIDE, 2, 4));
    }

    private Fit minimise(
            List<TransmissibilityModel> all, Function<double[], Link> link, double[] start, double[] stride) {
        LaplaceApproximation minimum = LaplaceApproximation.of(p -> cost(all, link.apply(p)), start, stride);
        return new Fit(link.apply(minimum.point()), minimum);
    }

    private static Link link(double[] p, double sign) {
        return new Link(Math.exp(p[0]), Math.exp(p[1]), Math.copySign(Math.exp(p[2]), sign), p[3]);
    }

    /** The negative log-posterior. */
    private double cost(List<TransmissibilityModel> all, Link link) {
        double error = 0;
        for (TransmissibilityModel part : all) {
            error += part.error(link);
        }
        double prior = new SensorCalibration(link.gain(), link.delay()).priorCost();
        if (Double.isFinite(link.frequency())) {
            prior += Math.pow(Math.log(link.frequency() / design.frequency()) / FREQUENCY_PRIOR, 2) / 2
                    + Math.pow(Math.log(link.damping() / design.damping()) / DAMPING_PRIOR, 2) / 2;
        }
        return freedom(all) * Math.log(error) + prior;
    }

    /** Complex lines, less the two that four real parameters use up. */
    private static double freedom(List<TransmissibilityModel> all) {
        return Math.max(1, all.stream().mapToInt(TransmissibilityModel::freedom).sum() - 2);
    }

    /** All the stretches in which both sensors show something, or a sample of the strongest. */
    private List<TransmissibilityModel> transmissions(SensorPair pair, boolean sample) {
        double perCycle = pair.perCycle();
        List<Stretch> stretches =
                Stretch.covering(pair.floor(), 5 * perCycle, Stretch.LONGEST_CYCLES * perCycle).stream()
                        .filter(s -> s.energy(pair.floor()) > 0 && s.energy(pair.mass()) > 0)
                        .toList();
        if (sample && !stretches.isEmpty()) {
            stretches = stretches.stream()
                    .sorted(Comparator.comparingDouble(s -> -s.energy(pair.floor())))
                    .toList();
            int length =
                    stretches.stream().limit(3).mapToInt(Stretch::length).max().orElseThrow();
            stretches = stretches.stream()
                    .filter(s -> s.length() == length)
                    .limit(2)
                    .toList();
        }
        List<SpectralLines> floor = SpectralLines.of(pair.floor(), stretches, perCycle, band);
        List<SpectralLines> mass = SpectralLines.of(pair.mass(), stretches, perCycle, band);
        return IntStream.range(0, floor.size())
                .filter(i -> floor.get(i).count() > TransmissibilityModel.TERMS + 2)
                .mapToObj(i -> new TransmissibilityModel(floor.get(i), mass.get(i), tilts))
                .toList();
    }
}
