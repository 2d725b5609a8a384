package org.antinode.dynamics.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.antinode.dynamics.signal.Band;
import org.junit.jupiter.api.Test;

class DesignerTest {
    private static final Load FORCE = new Load.Forces(Position.ORIGIN);
    private static final List<Position> HERE = List.of(Position.ORIGIN);
    private static final Structure BEAM = Beams.simplySupported(1, 1, 1, 0.005, 3);

    private static Tuning optimum(Load load, Objective objective, double mu) {
        DesignProblem problem = new DesignProblem(Structure.singleMode(new Mode(1, 1e-5, 1)), load, objective);
        return Designer.design(problem, DamperBudget.of(1, mu, Region.only(Position.ORIGIN)), 1)
                .get(0)
                .tuning();
    }

    @Property(tries = 6, seed = "6")
    void oneDamperOnAnUndampedModeHasWarburtonsTuning(
            @ForAll @DoubleRange(min = 0.01, max = 0.3) double mu, @ForAll boolean ground) {
        Tuning found = optimum(
                ground ? new Load.GroundMotion() : FORCE, new Objective.MeanSquare(Motion.DISPLACEMENT, HERE), mu);
        ClosedForm form = ground ? ClosedForm.WARBURTON_GROUND : ClosedForm.WARBURTON_FORCE;
        assertThat(found.frequency()).isCloseTo(form.frequencyRatio(mu), withinPercentage(0.01));
        assertThat(found.damping()).isCloseTo(form.damping(mu), withinPercentage(0.1));
    }

    @Property(tries = 4, seed = "7")
    void theLeastPeakHasDenHartogsTuning(@ForAll @DoubleRange(min = 0.01, max = 0.1) double mu) {
        Tuning found = optimum(FORCE, new Objective.Peak(Motion.DISPLACEMENT, HERE, new Band(0.5, 1.5)), mu);
        // His fixed points are near the peaks but not on them, which costs up to 1 % in the damping.
        assertThat(found.frequency()).isCloseTo(ClosedForm.DEN_HARTOG.frequencyRatio(mu), withinPercentage(0.02));
        assertThat(found.damping()).isCloseTo(ClosedForm.DEN_HARTOG.damping(mu), withinPercentage(1.5));
    }

    @Test
    void aSeedGivesTheSameDampersOnAnyNumberOfThreads() throws Exception {
        DesignProblem problem = new DesignProblem(BEAM, new Load.Forces(Position.at(0.25)), new Objective.Energy());
        Callable<List<PlacedDamper>> search = () ->
                Designer.design(problem, DamperBudget.of(4, 0.01, BEAM.shapes().extent()), 42, 0.3);
        List<List<PlacedDamper>> results = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            results.add(pool.submit(search).get());
            pool.shutdown();
        }
        assertThat(results.get(0)).isEqualTo(results.get(1));
    }

    @Test
    void aDesignForUncertainFrequencyMatchesAnIndependentOptimum() {
        Structure structure = Structure.singleMode(new Mode(2, 0.01, 1000));
        DesignProblem uncertain = new DesignProblem(structure, List.of(FORCE), new Objective.Energy(), 0.15);
        List<PlacedDamper> robust = Designer.design(
                uncertain, DamperBudget.of(1, 10, structure.shapes().extent()), 1);
        // By SciPy's Lyapunov solver and Nelder–Mead. Without the error, the damping would be 5 %.
        assertThat(robust.get(0).tuning().frequency()).isCloseTo(1.96033, within(1e-4));
        assertThat(robust.get(0).tuning().damping()).isCloseTo(0.09079, within(1e-4));
        assertThat(uncertain.ratio(robust)).isCloseTo(0.454233, within(1e-6));
    }

    @Test
    void dampersKeepToTheirRegionsAndRanges() {
        DesignProblem problem = new DesignProblem(BEAM, new Load.Forces(Position.at(0.25)), new Objective.Energy());
        Region nearSupport = new Region(new Range(0.05, 0.2), Range.only(0));
        DamperBudget budget = new DamperBudget(
                0.01, List.of(nearSupport, Region.only(Position.at(0.4))), new Range(1, 2), new Range(0.1, 0.2));
        List<PlacedDamper> dampers = Designer.design(problem, budget, 1);
        assertThat(dampers.get(0).position().x()).isCloseTo(0.2, within(1e-9));
        assertThat(dampers.get(1).position().x()).isEqualTo(0.4);
        assertThat(dampers).allSatisfy(damper -> {
            assertThat(damper.tuning().frequency()).isBetween(1.0, 2.0);
            assertThat(damper.tuning().damping()).isBetween(0.1, 0.2);
        });
    }

    @Test
    void anImpossibleProblemNamesItsCause() {
        Objective energy = new Objective.Energy();
        Load quarter = new Load.Forces(Position.at(0.25));
        assertThatThrownBy(() -> new DesignProblem(BEAM, new Load.Forces(Position.at(1)), energy))
                .hasMessageContaining("supports or nodes");
        assertThatThrownBy(() -> new DesignProblem(BEAM, new Load.Forces(Position.at(1.5)), energy))
                .hasMessageContaining("force at 1.5 m is off the structure");
        assertThatThrownBy(() -> new DesignProblem(BEAM, quarter, new Objective.MeanSquare(Motion.ACCELERATION, HERE)))
                .hasMessageContaining("No mode moves at the response points");
        assertThatThrownBy(() -> Designer.design(
                        new DesignProblem(BEAM, quarter, energy),
                        DamperBudget.of(1, 0.01, Region.only(Position.at(1))),
                        1))
                .hasMessageContaining("do not move where dampers may stand");
        assertThatThrownBy(() -> new Mode(1, 0, 1)).hasMessageContaining("needs some damping");
    }
}
