package org.antinode.app.design;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.antinode.contracts.problemfile.ProblemFile;
import org.antinode.contracts.problemfile.Task;
import org.antinode.dynamics.design.DamperBudget;
import org.antinode.dynamics.design.DesignProblem;
import org.antinode.dynamics.design.Designer;
import org.antinode.dynamics.design.PlacedDamper;
import org.antinode.dynamics.design.Structure;
import org.antinode.dynamics.design.hardware.Advice;
import org.antinode.dynamics.design.hardware.Hardware;
import org.antinode.dynamics.design.hardware.Kit;
import org.antinode.dynamics.design.hardware.MeasuredDamper;
import org.antinode.dynamics.design.hardware.MeasuredMode;
import org.antinode.dynamics.design.hardware.Retuner;
import org.antinode.dynamics.design.hardware.Sizing;
import org.jspecify.annotations.Nullable;

/**
 * The dampers that answer a problem file.
 *
 * @param seed null if the dampers were given
 * @param hardware of each damper; empty if none was stated
 * @param ideal the dampers before they were sized; empty if they were not
 * @param advice for each damper; empty if none can be adjusted
 */
record Solution(
        ProblemFile file,
        @Nullable Long seed,
        List<PlacedDamper> dampers,
        List<Hardware> hardware,
        List<PlacedDamper> ideal,
        List<Advice> advice) {
    static Solution of(ProblemFile file, long seed) {
        return file.task() instanceof Task.Design design
                ? design(file, design, seed)
                : evaluate(file, ((Task.Evaluate) file.task()).dampers());
    }

    private static Solution design(ProblemFile file, Task.Design task, long seed) {
        Kit kit = task.kit();
        DamperBudget budget =
                kit == null ? task.budget() : Sizing.within(file.problem().structure(), task.budget(), kit);
        List<PlacedDamper> ideal = Designer.design(file.problem(), budget, seed, task.effort());
        if (kit == null) {
            return new Solution(file, seed, ideal, List.of(), List.of(), List.of());
        }
        List<Sizing.SizedDamper> sized =
                Sizing.size(file.problem(), ideal, kit, task.budget().frequency());
        return new Solution(
                file,
                seed,
                sized.stream().map(Sizing.SizedDamper::damper).toList(),
                sized.stream().map(Sizing.SizedDamper::hardware).toList(),
                ideal,
                List.of());
    }

    private static Solution evaluate(ProblemFile file, List<Task.GivenDamper> given) {
        Structure structure = file.problem().structure();
        List<Advice> advice = List.of();
        if (given.stream().anyMatch(Task.GivenDamper::adjustable)) {
            advice = new Retuner(
                            structure.modes().stream()
                                    .map(mode -> new MeasuredMode(mode, 0, 0))
                                    .toList(),
                            given.stream()
                                    .map(each -> measured(structure, each))
                                    .toList())
                    .retune();
        }
        return new Solution(
                file,
                null,
                given.stream().map(Task.GivenDamper::damper).toList(),
                given.stream().map(Task.GivenDamper::hardware).toList(),
                List.of(),
                advice);
    }

    private static MeasuredDamper measured(Structure structure, Task.GivenDamper given) {
        PlacedDamper damper = given.damper();
        return new MeasuredDamper(
                damper.tuning(),
                0,
                0,
                servedMode(structure, damper),
                structure.shapes().at(damper.position()),
                given.hardware());
    }

    /** The mode to which the damper alone adds most damping. */
    private static int servedMode(Structure structure, PlacedDamper damper) {
        double[] effective = structure.with(List.of(damper)).effectiveDamping();
        double[] shape = structure.shapes().at(damper.position());
        return IntStream.range(0, effective.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> shape[k] == 0
                        ? -1
                        : effective[k] - structure.modes().get(k).damping()))
                .orElseThrow();
    }

    DesignProblem problem() {
        return file.problem();
    }

    int dimensions() {
        return problem().structure().shapes().dimensions();
    }
}
