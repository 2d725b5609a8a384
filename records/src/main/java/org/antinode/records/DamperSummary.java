package org.antinode.records;

import java.util.Map;
import org.antinode.dynamics.damper.DamperState;
import org.jspecify.annotations.Nullable;

/**
 * A damper over a period. The quantities are those of {@link DamperRecord}, and one that no diagnosis gave is null.
 *
 * @param diagnoses how many were made in the period; 0 if an earlier one merely still stood
 * @param secondsIn the time in each state that occurred. A diagnosis stands until the next, and for a day at most; the
 *     newest of all has stood for no time yet
 * @param last the period's last diagnosis
 */
public record DamperSummary(
        long diagnoses,
        Map<DamperState, Double> secondsIn,
        @Nullable DamperRecord last,
        @Nullable Spread frequency,
        @Nullable Spread frequencySd,
        @Nullable Spread damping,
        @Nullable Spread dampingSd,
        @Nullable Spread floorFrequency,
        @Nullable Spread floorDamping,
        @Nullable Spread effectiveDamping,
        @Nullable Spread effectiveness,
        @Nullable Spread effectivenessSd,
        @Nullable Spread stroke) {}
