package org.antinode.dynamics.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Iterated local search by a team of walkers. Each jumps from its minimum, descends, and stays if that is better. After
 * each round the walkers regroup on fewer of the best minima.
 *
 * <p>A walker has its own random numbers and a set number of jumps, and results are merged in order. So the answer
 * depends on the seed, and never on the number of threads or on the clock.
 */
final class GlobalSearch {
    private static final int WALKERS = 12;

    /** How many different minima each round sets out from. */
    private static final int[] ROUNDS = {12, 6, 4, 3, 2};

    private static final int MAX_STEPS = 250;
    private static final int USUAL_EVALUATIONS = 50;

    /** Differences in the log of the ratio below these are not worth descending for, and mark the same minimum. */
    private static final double TOLERANCE = 1e-5;

    private static final double SAME = 5e-5;

    private static final double MISLED = 5e-4;

    /** The most work for one search, in multiplications: about a minute of one core. */
    private static final double WORK = 1.5e11;

    private record Minimum(QuasiNewton.Point point, double merit) {}

    private final Landscape landscape;
    private final double effort;
    private final int walkers;
    private final int jumps;

    GlobalSearch(Landscape landscape, double effort) {
        this.landscape = landscape;
        this.effort = effort;
        double descents = effort * WORK / (USUAL_EVALUATIONS * landscape.quickWork());
        walkers = (int) Math.max(2, Math.min(WALKERS, descents / 20));
        double wanted = effort * (2 + 0.9 * landscape.variables().dampers());
        jumps = (int) Math.round(Math.min(wanted, descents / (walkers * ROUNDS.length)));
    }

    double[] run(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Minimum> best = List.of();
        for (int leaders : ROUNDS) {
            List<Minimum> known = best;
            List<SplittableRandom> streams =
                    Stream.generate(random::split).limit(walkers).toList();
            List<Minimum> found = IntStream.range(0, walkers)
                    .parallel()
                    .mapToObj(i -> walk(
                            known.isEmpty() ? null : known.get(i % Math.min(leaders, known.size())), streams.get(i)))
                    .toList();
            best = distinct(Stream.concat(known.stream(), found.stream()));
        }
        // The smoothed peak can rank close minima wrongly, so more of them are finished.
        int finalists = Math.min(best.size(), Math.min(walkers, landscape.harmonic() ? 8 : 2));
        return best.subList(0, finalists).parallelStream()
                .map(minimum -> landscape.finish(minimum.point.x(), effort * WORK / (4 * finalists)))
                .toList()
                .stream()
                .min(Comparator.comparingDouble(QuasiNewton.Point::value))
                .orElseThrow()
                .x();
    }

    private Minimum walk(@Nullable Minimum from, SplittableRandom random) {
        Cost cost = landscape.quickCost();
        Moves moves = landscape.moves(cost, random);
        QuasiNewton optimiser = landscape.variables().optimiser(cost);
        Minimum here = from;
        if (here == null) {
            double[] start = moves.start();
            here = confirm(start, optimiser.descend(start, MAX_STEPS, TOLERANCE, Double.POSITIVE_INFINITY));
        }
        for (int jump = 0; jump < jumps; jump++) {
            double[] start = moves.jump(here.point.x());
            QuasiNewton.Point point = optimiser.descend(start, MAX_STEPS, TOLERANCE, here.merit);
            if (point.value() < here.merit && Math.abs(point.value() - here.point.value()) > TOLERANCE) {
                Minimum there = confirm(start, point);
                here = there.merit < here.merit ? there : here;
            }
        }
        return here;
    }

    /** Checks a minimum against the exact cost. If the quick one misled the descent, it is made again without it. */
    private Minimum confirm(double[] start, QuasiNewton.Point point) {
        double merit = landscape.merit(point);
        if (Math.abs(merit - point.value()) < MISLED) {
            return new Minimum(point, merit);
        }
        QuasiNewton.Point again = landscape
                .variables()
                .optimiser(landscape.carefulCost())
                .descend(start, MAX_STEPS, TOLERANCE, Double.POSITIVE_INFINITY);
        double meritAgain = landscape.merit(again);
        return meritAgain < merit ? new Minimum(again, meritAgain) : new Minimum(point, merit);
    }

    private static List<Minimum> distinct(Stream<Minimum> minima) {
        List<Minimum> kept = new ArrayList<>();
        for (Minimum minimum :
                minima.sorted(Comparator.comparingDouble(Minimum::merit)).toList()) {
            if (kept.isEmpty() || minimum.merit - kept.get(kept.size() - 1).merit > SAME) {
                kept.add(minimum);
            }
        }
        return kept;
    }
}
