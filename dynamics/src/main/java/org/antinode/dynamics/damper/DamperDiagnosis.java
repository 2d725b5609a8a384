package org.antinode.dynamics.damper;

import org.jspecify.annotations.Nullable;

/**
 * What a recording says of one damper. A value that it does not show is null; none is NaN or infinite.
 *
 * @param reason the verdict in plain words, for a building operator
 * @param floorFrequency the frequency of the structure without its dampers, if it was measured
 * @param effectiveDamping that of the mode with all its dampers: see {@link CoupledMode#effectiveDamping()}
 * @param effectiveness the damping that the damper adds, over what its best tuning would add
 * @param stroke the RMS travel of the mass against the structure, in m
 * @param bestFrequency with {@code bestDamping}, the tuning of the same mass that would add most damping
 * @param massRatio the damper's mass × shape² over the modal mass, as the site file and the fit together give it
 */
public record DamperDiagnosis(
        String id,
        DamperState state,
        String reason,
        @Nullable Double frequency,
        @Nullable Double frequencySd,
        @Nullable Double damping,
        @Nullable Double dampingSd,
        @Nullable Double floorFrequency,
        @Nullable Double floorFrequencySd,
        @Nullable Double floorDamping,
        @Nullable Double floorDampingSd,
        @Nullable Double effectiveDamping,
        @Nullable Double effectiveness,
        @Nullable Double effectivenessSd,
        @Nullable Double stroke,
        @Nullable Double bestFrequency,
        @Nullable Double bestDamping,
        @Nullable Double massRatio,
        Evidence evidence,
        @Nullable SpectrumFit fit) {

    /** A diagnosis that has nothing to report but why. */
    public static DamperDiagnosis unknown(String id, Evidence evidence, String reason) {
        return new DamperDiagnosis(
                id,
                DamperState.UNKNOWN,
                reason,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                evidence,
                null);
    }
}
