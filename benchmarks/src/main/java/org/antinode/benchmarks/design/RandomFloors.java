package org.antinode.benchmarks.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antinode.dynamics.design.DamperBudget;
import org.antinode.dynamics.design.DesignProblem;
import org.antinode.dynamics.design.Designer;
import org.antinode.dynamics.design.Load;
import org.antinode.dynamics.design.Mode;
import org.antinode.dynamics.design.ModeShapes;
import org.antinode.dynamics.design.Motion;
import org.antinode.dynamics.design.Objective;
import org.antinode.dynamics.design.Position;
import org.antinode.dynamics.design.Structure;
import org.antinode.dynamics.signal.Band;

/** Simulated floors with no known optimum. The usual search is compared with one four times as long. */
final class RandomFloors {
    private static final int SEEDS = 3;

    private RandomFloors() {}

    static void report(int floors) {
        int close = 0;
        double worst = 0;
        for (int floor = 0; floor < floors; floor++) {
            SplittableRandom random = new SplittableRandom(1000 + floor);
            DesignProblem problem = problem(random, floor);
            DamperBudget budget = DamperBudget.of(
                    random.nextInt(3, 13),
                    random.nextDouble(1000, 5000),
                    problem.structure().shapes().extent());
            double[] ratios = IntStream.rangeClosed(1, SEEDS)
                    .mapToDouble(seed -> problem.ratio(Designer.design(problem, budget, seed)))
                    .toArray();
            double best = Math.min(
                    Arrays.stream(ratios).min().orElseThrow(), problem.ratio(Designer.design(problem, budget, 0, 4)));
            for (double ratio : ratios) {
                close += ratio <= 1.001 * best ? 1 : 0;
                worst = Math.max(worst, ratio / best - 1);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "random floors: %d of %d searches within 0.1 %% of the best found; the worst is %.3f %% above%n",
                close,
                floors * SEEDS,
                100 * worst);
    }

    private static DesignProblem problem(SplittableRandom random, int floor) {
        Supplier<Position> place = () -> new Position(random.nextDouble(2, 28), random.nextDouble(1, 14));
        List<Position> points = Stream.generate(place).limit(3).toList();
        Objective objective = switch (floor % 3) {
            case 0 -> new Objective.Energy();
            case 1 -> new Objective.MeanSquare(Motion.ACCELERATION, points);
            default -> new Objective.Peak(Motion.ACCELERATION, points, new Band(2, 8));
        };
        List<Load> loads = Stream.<Load>generate(() -> new Load.Forces(place.get(), place.get()))
                .limit(random.nextInt(1, 3))
                .toList();
        return new DesignProblem(structure(random), loads, objective, 0);
    }

    /** 30 m by 15 m, with modes that are close or far apart, and shapes that lean so that no two antinodes are alike. */
    private static Structure structure(SplittableRandom random) {
        double[] x = IntStream.rangeClosed(0, 30).asDoubleStream().toArray();
        double[] y = IntStream.rangeClosed(0, 15).asDoubleStream().toArray();
        double[][][] shapes = new double[random.nextInt(2, 8)][x.length][y.length];
        List<Mode> modes = new ArrayList<>();
        double gap = random.nextBoolean() ? 0.15 : 0.6;
        double frequency = 3;
        for (int k = 0; k < shapes.length; k++) {
            modes.add(new Mode(frequency, random.nextDouble(0.005, 0.02), random.nextDouble(5e4, 1e5)));
            frequency *= 1 + gap * random.nextDouble();
            double lean = random.nextDouble(-0.15, 0.15);
            int halfWaves = k / 2 + 1;
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j < y.length; j++) {
                    shapes[k][i][j] = Math.sin(halfWaves * Math.PI * x[i] / 30)
                            * Math.sin((k % 2 + 1) * Math.PI * y[j] / 15)
                            * (1 + lean * x[i] / 30);
                }
            }
        }
        return new Structure(modes, ModeShapes.overPlan(x, y, shapes));
    }
}
