package org.antinode.dynamics.damper;

import static org.antinode.dynamics.damper.FloorModel.DAMPER_DAMPING;
import static org.antinode.dynamics.damper.FloorModel.DAMPER_FREQUENCY;
import static org.antinode.dynamics.damper.FloorModel.FREQUENCY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.antinode.dynamics.damper.FloorModel.Hump;
import org.antinode.dynamics.damper.FloorModel.Kind;
import org.antinode.dynamics.damper.FloorReading.Candidate;

/**
 * Identifies the bare mode, and the dampers without sensors, from the floor's spectrum. Quite different values can give
 * nearly the same spectrum, so every distinct fit is kept, with its probability.
 */
final class FloorFit {
    private static final int MAX_OTHERS = 3;
    /** The log-likelihood that chance reaches in about one spectrum in a hundred, among all ranges of frequency. */
    private static final double SURPRISING = 9;

    private static final double DECISIVE = 12;
    /** What a mode must gain over a smooth spectrum to count as seen. */
    private static final double VISIBLE = 6;

    /** A peak that is so many times the noise would show any passing line on it. */
    private static final double CLEAR = 20;

    private static final double MAX_MISFIT = 3;
    /** A peak that is sharper than this is a tone or a steady pace, not a building. */
    private static final double MIN_DAMPING = 0.002;

    /** The logarithms of the shedding frequencies from which searches start. */
    private static final double[] WINDS = {-0.15, 0, 0.15};

    private final FloorModel.Expectation expected;
    private final FloorRecord record;
    /** Renewed as the fit improves. Costs can be compared only between renewals. */
    private ToDoubleFunction<FloorSpectrum> ambientCost = spectrum -> 0;

    FloorFit(FloorModel.Expectation expected, FloorRecord record) {
        this.expected = expected;
        this.record = record;
    }

    /** Takes the frequencies of the other modes that are known to lie in the band. */
    FloorReading read(List<Double> neighbours) {
        FloorModel plain = new FloorModel(
                expected,
                expected.unsensed().isEmpty() ? Kind.LOCKED : Kind.FREE,
                neighbours.stream().limit(MAX_OTHERS - 1).toList());
        if (!record.suffices(plain)) {
            return FloorReading.Unclear.TOO_LITTLE;
        }
        ambientCost = record.ambientCost(plain, plain.means());
        List<Candidate> candidates = settled(explore(plain, plain.means()));
        boolean smooth = !suspect(candidates.get(0));
        while (candidates.get(0).model().others().size() < MAX_OTHERS && suspect(candidates.get(0))) {
            List<Candidate> richer = withAnotherResonance(candidates.get(0));
            if (richer.isEmpty()) {
                break;
            }
            candidates = settled(richer);
        }
        if (record.band().contains(expected.pace()) && !record.ambient().isEmpty()) {
            candidates = withWalkers(candidates);
        }
        if (expected.swaysInWind() && !smooth && !record.ambient().isEmpty()) {
            // At the edge of lock-in the line still swells and fades, yet is too sharp for the fit to resolve.
            Optional<FloorModel.Pole> line = candidates
                    .get(0)
                    .model()
                    .othersAt(candidates.get(0).point())
                    .stream()
                    .filter(pole -> pole.damping() < MIN_DAMPING)
                    .findFirst();
            if (line.isPresent() && record.tones().isEmpty()) {
                return new FloorFit(expected, record.without(line.get().frequency())).read(neighbours);
            }
            candidates = withVortices(candidates, plain);
        }
        Candidate best = candidates.get(0);
        FloorModel silent = new FloorModel(expected, Kind.SILENT, List.of());
        ToDoubleFunction<FloorSpectrum> cost = cost(best.model().terms());
        double withoutMode =
                cost.applyAsDouble(silent.spectrum(fit(silent, silent.means()).point()));
        if (!(cost.applyAsDouble(best.model().spectrum(best.point())) < withoutMode - VISIBLE)) {
            return FloorReading.Unclear.NO_RESONANCE;
        }
        Residuals residuals = record.residuals(best.model(), best.point());
        List<Double> unexpected = best.model().othersAt(best.point()).stream()
                .map(FloorModel.Pole::frequency)
                .skip(plain.others().size())
                .toList();
        // What is left beside a tone shows that it wanders, as a dance does, and no model here fits that.
        boolean dancing = Stream.concat(
                        unexpected.stream(),
                        best.model().others().stream().skip(plain.others().size()))
                .anyMatch(f -> record.tones().stream().anyMatch(tone -> Math.abs(f / tone - 1) < 0.08));
        if (!(residuals.misfit() < MAX_MISFIT) || tooSharp(best) || dancing) {
            return FloorReading.Unclear.HIDDEN;
        }
        // A resonance that nobody expected may be a pace, which the model fits only roughly.

        double variance = Math.max(1, residuals.misfit()) * residuals.unevenLoad() * (1 + 0.5 * unexpected.size());
        return new FloorReading.Fitted(
                candidates,
                Math.sqrt(variance),
                residuals,
                record.busy() || !unexpected.isEmpty() || best.model().walked(),
                record.lively() || best.model().spectrum(best.point()).clearance(record.band()) < CLEAR,
                !record.decays().isEmpty());
    }

    /** Removes the transients again with the best fit, and refits all that are still in the running. */
    private List<Candidate> settled(List<Candidate> candidates) {
        List<Candidate> fits = candidates;
        for (int pass = 0; pass < 2 && !record.ambient().isEmpty(); pass++) {
            Candidate best = fits.get(0);
            ambientCost = record.ambientCost(best.model(), best.point());
            fits = ranked(fits.stream()
                    .filter(f -> !(f.logEvidence() < best.logEvidence() - 3 * DECISIVE))
                    .map(f -> fit(f.model(), f.point()))
                    .toList());
        }
        return fits;
    }

    /** Adds the explanations in which people walk all the time. No quiet stretch shows that, and it mimics a fault. */
    private List<Candidate> withWalkers(List<Candidate> candidates) {
        Candidate best = candidates.get(0);
        List<Candidate> all = new ArrayList<>(candidates);
        FloorModel designed = new FloorModel(
                expected,
                expected.unsensed().isEmpty() ? Kind.LOCKED : Kind.FREE,
                best.model().others(),
                Hump.WALKERS);
        all.add(fit(designed, designed.startFrom(best.model(), best.point())));
        FloorModel same =
                new FloorModel(expected, best.model().kind(), best.model().others(), Hump.WALKERS);
        double[] start = same.means();
        System.arraycopy(best.point(), 0, start, 0, best.point().length);
        all.add(fit(same, start));
        List<Candidate> ranked = ranked(all);
        return ranked.get(0).model().walked() ? settled(ranked) : ranked;
    }

    /**
     * Adds the explanations in which vortices drive the structure. In lock-in the mode itself is the steady tone that was
     * taken out, and shows by the skirts of a bare resonance on both sides of it. A machine's tone has no such skirts.
     */
    private List<Candidate> withVortices(List<Candidate> candidates, FloorModel plain) {
        FloorModel shedding = new FloorModel(expected, plain.kind(), plain.others(), Hump.VORTICES);
        List<Candidate> all = new ArrayList<>(candidates);
        for (double wind : WINDS) {
            double[] start = shedding.means();
            start[shedding.firstOfHump() + 1] = wind;
            all.addAll(explore(shedding, start));
        }
        FloorModel locked = shedding.as(Kind.LOCKED);
        for (double tone : record.tones()) {
            double[] start = locked.means();
            // The locked masses lower the mode, so the bare one lies above the tone.
            double inertia = locked.mode(start).dampers().stream()
                    .mapToDouble(TunedMass::massRatio)
                    .sum();
            start[FREQUENCY] = Math.log(tone * Math.sqrt(1 + inertia));
            all.add(fit(locked, start));
        }
        List<Candidate> ranked = ranked(all);
        return ranked.get(0).model().hump() == Hump.VORTICES ? settled(ranked) : ranked;
    }

    private boolean suspect(Candidate fit) {
        Residuals residuals = record.residuals(fit.model(), fit.point());
        return residuals.worst(false).surprise() > SURPRISING * residuals.unevenLoad()
                || residuals.misfit() > 2
                || tooSharp(fit);
    }

    private boolean tooSharp(Candidate fit) {
        double least = Math.min(MIN_DAMPING, expected.damping() / 4);
        // Vortices that lock in to the motion cancel the structure's damping.
        return fit.model().hump() != Hump.VORTICES
                && Arrays.stream(Polynomials.roots(fit.model().mode(fit.point()).characteristic(1)))
                        .anyMatch(root -> -root[0] < least * root[1]);
    }

    /** Empty if one more resonance does not pay. */
    private List<Candidate> withAnotherResonance(Candidate fit) {
        FloorModel model = fit.model();
        // The mode itself may have settled on a tone, which then shows only against the design.
        FloorModel designed =
                new FloorModel(expected, expected.unsensed().isEmpty() ? Kind.LOCKED : Kind.FREE, model.others());
        double[] asDesigned = designed.startFrom(model, fit.point());
        Arrays.fill(asDesigned, 3, 6, 0);
        List<Candidate> tried = new ArrayList<>();
        tried.add(fitAnother(model, fit.point()));
        tried.add(fitAnother(designed, asDesigned));
        Candidate best = ranked(tried).get(0);
        List<Candidate> richer = explore(best.model(), best.point());
        ToDoubleFunction<FloorSpectrum> cost = cost(best.model().terms());
        Candidate with = richer.get(0);
        double gain = cost.applyAsDouble(model.spectrum(fit.point()))
                - cost.applyAsDouble(with.model().spectrum(with.point()));
        return gain > SURPRISING && record.suffices(with.model()) ? richer : List.of();
    }

    private Candidate fitAnother(FloorModel model, double[] point) {
        Residuals.Excess peak = record.residuals(model, point).worst(true);
        List<Double> others = new ArrayList<>(model.others());
        others.add(peak.frequency());
        FloorModel richer = new FloorModel(expected, model.kind(), others);
        double width = peak.halfWidth() / peak.frequency();
        double[] start = Arrays.copyOf(point, point.length + 4);
        start[point.length] = Math.log(peak.frequency());
        start[point.length + 1] = Math.log(width / 2);
        start[point.length + 3] = Math.log(width / 2 * Math.sqrt(Math.min(1000, 2 * peak.ratio())));
        return fit(richer, start);
    }

    /** Fits from the given point and from the best of a coarse scan, with the dampers both free and locked. */
    private List<Candidate> explore(FloorModel model, double[] point) {
        List<Candidate> found = new ArrayList<>();
        Candidate first = fit(model, point);
        found.add(first);
        FloorModel locked = model.as(Kind.LOCKED);
        FloorModel free = model.as(Kind.FREE);
        for (FloorModel kind : expected.unsensed().isEmpty() ? List.of(locked) : List.of(locked, free)) {
            for (double[] start : scan(kind, kind.startFrom(model, first.point()))) {
                if (found.stream()
                        .noneMatch(f -> f.model().kind() == kind.kind() && near(kind, f.point(), start, 0.03))) {
                    found.add(fit(kind, start));
                }
            }
        }
        Candidate best = ranked(found).get(0);
        if (best.model().kind() == Kind.FREE) {
            // The same two poles arise if the structure and the damper trade places.
            double[] traded = best.point().clone();
            double designed = Math.log(CoupledMode.merged(expected.unsensed()).frequency());
            traded[FREQUENCY] = best.point()[DAMPER_FREQUENCY] + designed;
            traded[DAMPER_FREQUENCY] = best.point()[FREQUENCY] - designed;
            if (!near(free, traded, best.point(), 0.02)) {
                found.add(fit(free, traded));
            }
        }
        return ranked(found);
    }

    /** The best few points of a grid over the frequencies, no two of them neighbours. */
    private List<double[]> scan(FloorModel model, double[] base) {
        boolean free = model.kind() == Kind.FREE;
        record Scored(double[] point, double cost) {}
        List<Scored> grid = new ArrayList<>();
        ToDoubleFunction<double[]> cost = posterior(model);
        double step = free ? 0.06 : 0.03;
        for (double structure = -0.3; structure < 0.31; structure += step) {
            for (double damper = -0.24; damper < (free ? 0.25 : -0.2); damper += step * 4 / 3) {
                double[] point = base.clone();
                point[FREQUENCY] = structure;
                if (free) {
                    point[DAMPER_FREQUENCY] = damper;
                    point[DAMPER_DAMPING] = -0.3;
                }
                grid.add(new Scored(point, cost.applyAsDouble(point)));
            }
        }
        grid.sort(Comparator.comparingDouble(Scored::cost));
        List<double[]> starts = new ArrayList<>();
        for (Scored scored : grid) {
            if (starts.size() < (free ? 2 : 1) && starts.stream().noneMatch(s -> near(model, s, scored.point(), 0.1))) {
                starts.add(scored.point());
            }
        }
        return starts;
    }

    private static boolean near(FloorModel model, double[] a, double[] b, double within) {
        return Math.abs(a[FREQUENCY] - b[FREQUENCY]) < within
                && (model.kind() != Kind.FREE || Math.abs(a[DAMPER_FREQUENCY] - b[DAMPER_FREQUENCY]) < 1.5 * within);
    }

    /** Most probable first, without repeats. */
    private static List<Candidate> ranked(List<Candidate> found) {
        List<Candidate> distinct = new ArrayList<>();
        for (Candidate fit : found.stream()
                .sorted(Comparator.comparingDouble(f -> f.minimum().cost()))
                .toList()) {
            if (distinct.stream().noneMatch(fit::repeats)) {
                distinct.add(fit);
            }
        }
        distinct.sort(Comparator.comparingDouble(f -> -f.logEvidence()));
        return distinct;
    }

    private Candidate fit(FloorModel model, double[] start) {
        return new Candidate(model, LaplaceApproximation.of(posterior(model), start, model.strides()));
    }

    private ToDoubleFunction<double[]> posterior(FloorModel model) {
        ToDoubleFunction<FloorSpectrum> likelihood = cost(model.terms());
        List<Prior> priors = model.priors();
        double normalisation =
                priors.stream().mapToDouble(prior -> Math.log(prior.sd())).sum();
        return p -> {
            double cost = likelihood.applyAsDouble(model.spectrum(p)) + normalisation;
            for (int i = 0; i < p.length; i++) {
                cost += priors.get(i).cost(p[i]);
            }
            return cost;
        };
    }

    private ToDoubleFunction<FloorSpectrum> cost(int terms) {
        ToDoubleFunction<FloorSpectrum> decayCost = record.decayCost(terms);
        return spectrum -> ambientCost.applyAsDouble(spectrum) + decayCost.applyAsDouble(spectrum);
    }
}
