package org.antinode.contracts.event;

/** A result about one zone, published as versioned JSON. */
public sealed interface Event
        permits SensorSeconds,
                SensorLevels,
                SensorStatus,
                SensorSpectrum,
                ZoneModes,
                DamperHealth,
                Alert,
                Recommendation,
                Decision,
                DamperWork,
                BaselineReset,
                Entry {
    String site();

    String zone();
}
