package org.antinode.dynamics.design.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.antinode.dynamics.design.ClosedForm;
import org.antinode.dynamics.design.DesignProblem;
import org.antinode.dynamics.design.Load;
import org.antinode.dynamics.design.Mode;
import org.antinode.dynamics.design.Motion;
import org.antinode.dynamics.design.Objective;
import org.antinode.dynamics.design.PlacedDamper;
import org.antinode.dynamics.design.Position;
import org.antinode.dynamics.design.Range;
import org.antinode.dynamics.design.Structure;
import org.antinode.dynamics.design.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizingTest {
    static final SandwichSection PUBLISHED = new SandwichSection(0.1, 0.006, 200e9, 7850, 0.038, 527_331, 0.2, 1100);

    @Test
    void thePublishedSandwichMatchesAnIndependentModel() {
        Tuning tuning = PUBLISHED.cantilever(0.51, 30);
        assertThat(tuning.frequency()).isCloseTo(4.25, within(0.005));
        assertThat(tuning.damping()).isCloseTo(0.0276, within(0.00005));
    }

    /** With no core the plates bend alone, and with a rigid one they bend as one section. */
    @ParameterizedTest
    @CsvSource({"1e-3, 720", "1e16, 116880"})
    void aSandwichTendsToAPlainCantilever(double coreModulus, double rigidity) {
        Tuning tuning = new SandwichSection(0.1, 0.006, 200e9, 7850, 0.038, coreModulus, 0.2, 1100).cantilever(2, 0);
        double mass = 2 * PUBLISHED.massPerLength();
        assertThat(tuning.frequency())
                .isCloseTo(3.51602 * Math.sqrt(rigidity / (mass * 8)) / (2 * Math.PI), withinPercentage(0.01));
        assertThat(tuning.mass()).isCloseTo(0.6131 * mass, withinPercentage(0.05));
    }

    @Test
    void sizingASandwichRecoversItsGeometry() {
        Kit stock = new SandwichStock(PUBLISHED, new Range(0.014, 0.062), Range.ANY, StrokeLimits.NONE);
        Sandwich found = (Sandwich) stock.build(PUBLISHED.cantilever(0.51, 30)).hardware();
        assertThat(found.section().coreThickness()).isCloseTo(0.038, within(1e-9));
        assertThat(found.length()).isCloseTo(0.51, within(1e-5));
        assertThat(found.tipMass()).isCloseTo(30, within(1e-3));
    }

    @Test
    void springsAreSizedInWholePlatesAndTunedForTheMassThatIsLeft() {
        Mode mode = new Mode(2, 1e-4, 10_000);
        DesignProblem problem = new DesignProblem(
                Structure.singleMode(mode),
                new Load.Forces(Position.ORIGIN),
                new Objective.MeanSquare(Motion.DISPLACEMENT, List.of(Position.ORIGIN)));
        PlacedDamper ideal = new PlacedDamper(ClosedForm.WARBURTON_FORCE.tune(mode, 590, 1), Position.ORIGIN);
        SpringDashpot kit = new SpringDashpot(100.0, new Range(200, 800), null, StrokeLimits.NONE);
        Tuning built = Sizing.size(problem, List.of(ideal), kit, Range.ANY)
                .get(0)
                .damper()
                .tuning();
        assertThat(built.mass()).isEqualTo(500);
        // With the damping held, Crandall and Mark's variance is least at a root of a·f⁴ + b·f² − 1.
        double a = 3 * 1.05 * 1.05;
        double b = 4 * built.damping() * built.damping() * 1.05 - 2.05;
        assertThat(built.frequency())
                .isCloseTo(2 * Math.sqrt((Math.sqrt(b * b + 4 * a) - b) / (2 * a)), withinPercentage(0.01));
    }

    @Test
    void dampingGivesWayToTheStroke() {
        Tuning wanted = new Tuning(1000, 1 / (2 * Math.PI), 0.1);
        StrokeLimits short1m = new StrokeLimits(new Range(0, 1), Range.only(0.3));
        StrokeLimits atLeast2m = new StrokeLimits(new Range(2, 9), Range.only(0.3));
        assertThat(new Pendulum(Range.ANY, null, short1m).build(wanted).tuning().damping())
                .isCloseTo(0.15, within(1e-12));
        assertThat(new Pendulum(Range.ANY, null, atLeast2m)
                        .build(wanted)
                        .tuning()
                        .damping())
                .isCloseTo(0.075, within(1e-12));
        assertThatThrownBy(() -> new Pendulum(Range.ANY, new Range(0, 250), short1m).build(wanted))
                .hasMessageContaining("more than its greatest stroke");
    }

    @Test
    void hardwareThatCannotBeBuiltNamesItsLimit() {
        Tuning slow = new Tuning(1000, 0.15, 0.06);
        assertThatThrownBy(() -> new Pendulum(new Range(0, 8), null, StrokeLimits.NONE).build(slow))
                .hasMessageContaining("11.04 m long, past the limit of 8");
        assertThatThrownBy(() -> new SpringDashpot(null, new Range(0, 800), null, StrokeLimits.NONE).build(slow))
                .hasMessageContaining("limit of 800");
        assertThatThrownBy(() ->
                        new SandwichStock(PUBLISHED, Range.only(0.038), new Range(0, 1), StrokeLimits.NONE).build(slow))
                .hasMessageContaining("No sandwich of this section gives 0.15");
    }
}
