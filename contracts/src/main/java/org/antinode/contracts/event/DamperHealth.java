package org.antinode.contracts.event;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.jspecify.annotations.Nullable;

/** The state of all of a zone's dampers, after the analysis of the samples up to {@code time}. */
public record DamperHealth(String site, String zone, Instant time, List<Verdict> dampers) implements Event {
    /**
     * The last sound diagnosis of a damper, or the latest unsound one if there has been none.
     *
     * @param from with {@code judgedAt}, the stretch of time behind the diagnosis
     * @param unsure why the samples since then could not tell, if they could not
     * @param confirmed whether a fault has lasted long enough to raise an alert, and that alert still stands
     * @param mass the moving mass that the diagnosis took the damper to have
     */
    public record Verdict(
            @JsonUnwrapped DamperDiagnosis diagnosis,
            Instant from,
            Instant judgedAt,
            @Nullable String unsure,
            boolean confirmed,
            double mass) {}
}
