package org.antinode.benchmarks.damper;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import org.antinode.dynamics.damper.CoupledMode;
import org.antinode.dynamics.damper.DamperState;
import org.antinode.dynamics.damper.TunedMass;

/** A scenario's truth.json: what the structure and its damper really are, in SI units. */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
record Truth(
        DamperState state,
        String load,
        double frequency,
        double damping,
        double modalMass,
        double damperMass,
        double damperFrequency,
        double damperDamping) {
    double effectiveness() {
        return new CoupledMode(
                        frequency, damping, new TunedMass(damperMass / modalMass, damperFrequency, damperDamping))
                .effectiveness();
    }
}
