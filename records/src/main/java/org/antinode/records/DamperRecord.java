package org.antinode.records;

import java.time.Instant;
import org.antinode.dynamics.damper.DamperState;
import org.jspecify.annotations.Nullable;

/** A damper as it was diagnosed at one time. The values are those of {@link DamperDiagnosis}. */
public record DamperRecord(
        Instant time,
        DamperState state,
        @Nullable Double frequency,
        @Nullable Double frequencySd,
        @Nullable Double damping,
        @Nullable Double dampingSd,
        @Nullable Double floorFrequency,
        @Nullable Double floorDamping,
        @Nullable Double effectiveDamping,
        @Nullable Double effectiveness,
        @Nullable Double effectivenessSd,
        @Nullable Double stroke) {}
