package org.antinode.dynamics.design.hardware;

import java.util.List;
import java.util.stream.IntStream;
import org.antinode.dynamics.design.DesignProblem;
import org.antinode.dynamics.design.Designer;
import org.antinode.dynamics.design.PlacedDamper;
import org.antinode.dynamics.design.Range;
import org.antinode.dynamics.design.Tuning;

/** Turns a design into dampers that can be built. */
public final class Sizing {
    /** A damper as it is to be built, and where it stands. */
    public record SizedDamper(PlacedDamper damper, Hardware hardware) {}

    private Sizing() {}

    /**
     * Whole plates, the dashpot's range, the stroke and the rubber all move the mass or the damping from the ideal. The
     * frequencies are then tuned again to suit.
     *
     * @param allowed the frequencies that the dampers may have
     */
    public static List<SizedDamper> size(DesignProblem problem, List<PlacedDamper> ideal, Kit kit, Range allowed) {
        List<PlacedDamper> nearest = ideal.stream()
                .map(damper -> build(kit, damper.tuning(), damper).damper)
                .toList();
        Range reach = kit.frequencies(ideal.get(0).tuning().mass());
        List<PlacedDamper> refined = Designer.refineFrequencies(
                problem, nearest, new Range(reach.clamp(allowed.low()), reach.clamp(allowed.high())));
        return IntStream.range(0, ideal.size())
                .mapToObj(d -> {
                    Tuning wanted = ideal.get(d).tuning();
                    double frequency = refined.get(d).tuning().frequency();
                    return build(kit, new Tuning(wanted.mass(), frequency, wanted.damping()), ideal.get(d));
                })
                .toList();
    }

    private static SizedDamper build(Kit kit, Tuning wanted, PlacedDamper at) {
        Kit.Built built = kit.build(wanted);
        return new SizedDamper(new PlacedDamper(built.tuning(), at.position()), built.hardware());
    }
}
