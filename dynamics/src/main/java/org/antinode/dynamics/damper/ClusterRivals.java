package org.antinode.dynamics.damper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The distinct fits of a cluster, weighed by their evidence in Laplace's approximation (Kass and Raftery 1995). */
final class ClusterRivals {
    private static final int DRAWS = 400;
    private static final double MIN_WEIGHT = 1e-4;

    /** Which masses are locked, as bits, and whether people walk without pause. */
    record Hypothesis(int locked, boolean walked) {
        Hypothesis toggled(int mass) {
            return new Hypothesis(locked ^ 1 << mass, walked);
        }

        Hypothesis freed(int mass) {
            return new Hypothesis(locked & ~(1 << mass), walked);
        }

        double logPrior() {
            return Integer.bitCount(locked) * Math.log(FloorPriors.LOCKED / (1 - FloorPriors.LOCKED))
                    + (walked ? Math.log(FloorPriors.HUMP) : 0);
        }
    }

    record Rival(Hypothesis hypothesis, LaplaceApproximation fit, double logEvidence) {}

    private final ModeCluster cluster;
    private final ClusterModel model;
    /** Most probable first. */
    private final List<Rival> rivals = new ArrayList<>();

    ClusterRivals(ModeCluster cluster, ClusterModel model) {
        this.cluster = cluster;
        this.model = model;
    }

    boolean isEmpty() {
        return rivals.isEmpty();
    }

    Rival best() {
        return rivals.get(0);
    }

    /** Of fits that repeat each other, only the closest is kept. */
    void add(Hypothesis hypothesis, LaplaceApproximation fit) {
        double logPrior = hypothesis.logPrior() + model.logPlausibility(fit::estimate, hypothesis.locked());
        Rival found = new Rival(hypothesis, fit, fit.logVolume() - fit.cost() + logPrior);
        if (rivals.stream().noneMatch(r -> repeats(found, r) && r.fit().cost() <= fit.cost())) {
            rivals.removeIf(r -> repeats(found, r));
            rivals.add(found);
            rivals.sort(Comparator.comparingDouble(r -> -r.logEvidence()));
        }
    }

    /** Whether two fits put every damper at the same tuning, to within a standard deviation. */
    private boolean repeats(Rival a, Rival b) {
        return a.hypothesis().equals(b.hypothesis())
                && IntStream.range(
                                model.tuningOf(0),
                                model.tuningOf(cluster.masses().size()))
                        .allMatch(i -> Math.abs(a.fit().point()[i] - b.fit().point()[i])
                                < Math.min(a.fit().sd(i), b.fit().sd(i)));
    }

    /** Takes the factor on all variances, which weakens the evidence between fits as it does within one. */
    List<Posterior> posteriors(double variance) {
        ToDoubleFunction<Rival> odds = r -> Math.exp((r.logEvidence() - best().logEvidence()) / variance);
        double total = rivals.stream().mapToDouble(odds).sum();
        List<List<Posterior.Draw>> draws = new ArrayList<>();
        cluster.dampers().forEach(damper -> draws.add(new ArrayList<>()));
        addDraw(draws, 0, best().fit().point(), best());
        Random random = new Random(1);
        for (Rival rival : rivals) {
            double weight = odds.applyAsDouble(rival) / total;
            if (weight > MIN_WEIGHT) {
                addDraws(draws, weight, rival, Math.sqrt(variance), random);
            }
        }
        return draws.stream().map(Posterior::new).toList();
    }

    /** The fit used only the wide priors, so the draws are weighed by what the evidence has assumed besides. */
    private void addDraws(
            List<List<Posterior.Draw>> draws, double weight, Rival rival, double widening, Random random) {
        List<double[]> points = new ArrayList<>();
        while (points.size() < DRAWS) {
            double[] deviates = new double[rival.fit().point().length];
            Arrays.setAll(deviates, i -> random.nextGaussian());
            points.add(rival.fit().displaced(deviates, widening));
            points.add(rival.fit().displaced(deviates, -widening));
        }
        double[] odds = points.stream()
                .mapToDouble(z -> Math.exp(model.logPlausibility(
                        i -> new Estimate(z[i], 0), rival.hypothesis().locked())))
                .toArray();
        double total = Arrays.stream(odds).sum();
        for (int n = 0; n < odds.length; n++) {
            addDraw(draws, weight * odds[n] / total, points.get(n), rival);
        }
    }

    private void addDraw(List<List<Posterior.Draw>> draws, double weight, double[] point, Rival rival) {
        for (int d = 0; d < draws.size(); d++) {
            draws.get(d).add(model.draw(d, weight, point, rival.hypothesis().locked()));
        }
    }
}
