package org.antinode.dynamics.design.hardware;

import org.antinode.dynamics.design.ImpossibleDesignException;
import org.antinode.dynamics.design.Tuning;

/**
 * A damper in service, as identified. A standard deviation may be zero.
 *
 * @param mode the index of the mode that it serves
 * @param shape each mode's shape beneath it: zero for one that it is not known to touch
 */
public record MeasuredDamper(
        Tuning tuning, double frequencySd, double dampingSd, int mode, double[] shape, Hardware hardware) {
    public MeasuredDamper {
        shape = shape.clone();
        ImpossibleDesignException.unless(
                frequencySd >= 0 && dampingSd >= 0 && Double.isFinite(frequencySd + dampingSd),
                "A damper's standard deviations must be finite and not negative");
        ImpossibleDesignException.unless(
                mode >= 0 && mode < shape.length && shape[mode] != 0,
                "A damper must stand where the mode that it serves moves");
    }
}
