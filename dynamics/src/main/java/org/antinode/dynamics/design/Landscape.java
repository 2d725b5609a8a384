package org.antinode.dynamics.design;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A problem made ready for search: its variables, a quick cost to explore with, and the exact one to finish on. */
final class Landscape {
    /** The harmonic objective is explored as a 32-norm, and finished on ever sharper ones. */
    private static final int EXPLORING_SQUARINGS = 4;

    private static final int[] FINISHING_SQUARINGS = {6, 8, 11};

    private static final int CAREFUL = 3;

    private final DesignProblem problem;
    private final List<Scenario> scenarios;
    private final Survey survey;
    private final Variables variables;
    private final List<FrequencyGrid> grids;
    private final boolean sweeps;
    private final double quickWork;

    Landscape(DesignProblem problem, List<Variables.Freedom> freedoms) {
        this.problem = problem;
        scenarios = Scenario.all(problem);
        survey = new Survey(
                problem.structure(),
                scenarios.get(scenarios.size() / 2),
                freedoms.stream().map(Variables.Freedom::region).toList(),
                freedoms.stream().mapToDouble(Variables.Freedom::mass).average().orElseThrow());
        variables = new Variables(freedoms, survey);
        grids = scenarios.stream().map(scenario -> grid(scenario, 1)).toList();
        double sweepWork = scenarios.size()
                * SweepIndex.work(
                        scenarios.get(0), freedoms.size(), grids.get(0).size());
        sweeps = harmonic() || sweepWork < exactWork();
        quickWork = sweeps ? sweepWork : exactWork();
    }

    boolean harmonic() {
        return problem.objective() instanceof Objective.Peak;
    }

    private FrequencyGrid grid(Scenario scenario, double fineness) {
        return problem.objective() instanceof Objective.Peak peak
                ? FrequencyGrid.over(peak.band(), survey.resonances(scenario), 2.5 * fineness)
                : FrequencyGrid.whole(survey.resonances(scenario), 2 * fineness);
    }

    Variables variables() {
        return variables;
    }

    /** Roughly the multiplications in one quick evaluation. */
    double quickWork() {
        return quickWork;
    }

    Moves moves(Cost cost, SplittableRandom random) {
        return new Moves(problem.structure(), survey, variables, cost, random);
    }

    Cost quickCost() {
        return sweeps
                ? cost(i -> new SweepIndex(scenarios.get(i), variables.dampers(), grids.get(i), EXPLORING_SQUARINGS))
                : exactCost();
    }

    /** For white noise: on a much finer grid, or exact if that is no dearer. */
    Cost carefulCost() {
        return CAREFUL * quickWork > exactWork()
                ? exactCost()
                : cost(i -> new SweepIndex(scenarios.get(i), variables.dampers(), grid(scenarios.get(i), CAREFUL), 0));
    }

    private double exactWork() {
        return scenarios.size() * LyapunovIndex.work(problem.structure().modes().size(), variables.dampers());
    }

    Cost exactCost() {
        return cost(i -> new LyapunovIndex(scenarios.get(i)));
    }

    private Cost cost(IntFunction<Index> index) {
        return new Cost(
                problem.structure(),
                variables,
                IntStream.range(0, scenarios.size()).mapToObj(index).toList());
    }

    /** What a minimum of the quick cost is really worth, so that none wins by hiding a peak between grid lines. */
    double merit(QuasiNewton.Point point) {
        return sweeps && !harmonic() ? exactCost().evaluate(point.x(), null) : point.value();
    }

    /** Descends on the exact objective, for about as much work as allowed. The value returned is the exact ratio. */
    QuasiNewton.Point finish(double[] start, double work) {
        double[] x = start;
        if (harmonic()) {
            int fineness = 6;
            int steps = steps(work / (FINISHING_SQUARINGS.length * fineness * quickWork));
            for (int squarings : FINISHING_SQUARINGS) {
                Cost cost = cost(i -> new SweepIndex(
                        scenarios.get(i), variables.dampers(), grid(scenarios.get(i), fineness), squarings));
                x = variables
                        .optimiser(cost)
                        .descend(x, steps, 1e-7, Double.POSITIVE_INFINITY)
                        .x();
            }
        } else {
            double tolerance = variables.dampers() > 2 ? 1e-6 : 1e-10;
            x = variables
                    .optimiser(exactCost())
                    .descend(x, steps(work / exactWork()), tolerance, Double.POSITIVE_INFINITY)
                    .x();
        }
        Layout layout = problem.structure().with(variables.decode(x)).layout();
        return new QuasiNewton.Point(
                x,
                Arrays.stream(Scenario.meanRatios(scenarios, layout)).average().orElseThrow());
    }

    private static int steps(double affordable) {
        return (int) Math.max(15, Math.min(400, affordable));
    }
}
