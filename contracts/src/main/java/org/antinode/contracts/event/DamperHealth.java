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
     * @param unsure why the samples since then could not tell, if they could not
     * @param confirmed whether a fault has lasted long enough to raise an alert, and that alert still stands
     */
    public record Verdict(
            @JsonUnwrapped DamperDiagnosis diagnosis,
            Window window,
            @Nullable String unsure,
            boolean confirmed) {}

    /**
     * The samples behind a diagnosis.
     *
     * @param whole whether they are as long as the zone's window, which they are not at first or after work on a damper
     * @param revision that of the last {@link DamperWork} before them; 0 if there has been none
     */
    public record Window(Instant from, Instant to, boolean whole, int revision) {}

    public List<DamperDiagnosis> diagnoses() {
        return dampers.stream().map(Verdict::diagnosis).toList();
    }
}
