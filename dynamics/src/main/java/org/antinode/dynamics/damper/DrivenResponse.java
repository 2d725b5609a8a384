package org.antinode.dynamics.damper;

import java.util.List;
import java.util.Optional;

/** Identifies a mode and its dampers from the stretches in which people drive it. */
final class DrivenResponse {
    private DrivenResponse() {}

    /** Empty if there are no driven stretches, or no model fits them. No model is fitted yet. */
    static Optional<DrivenReading> read(
            List<double[]> runs, double perCycle, double reach, FloorModel.Expectation expected, FloorReading quiet) {
        return Optional.empty();
    }
}
