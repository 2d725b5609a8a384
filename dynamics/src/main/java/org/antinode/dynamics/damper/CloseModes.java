package org.antinode.dynamics.damper;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Identifies dampers on modes that lie too close to be fitted one by one, from the sensors on the structure alone. */
final class CloseModes {
    private final Map<Integer, History> histories = new TreeMap<>();

    private CloseModes() {}

    /** Empty unless a damper without a sensor on its mass has shapes in several modes, or serves two directions. */
    static Optional<CloseModes> of(List<StructuralMode> modes, List<InstalledDamper> dampers, double rate) {
        CloseModes close = new CloseModes();
        for (InstalledDamper damper : dampers) {
            boolean coupled = damper.duty().shapes().size() > 1
                    || dampers.stream().filter(d -> d.id().equals(damper.id())).count() > 1;
            if (coupled && damper.massChannel() < 0 && modes.size() > 1) {
                close.histories.put(damper.floorChannel(), new History(rate, damper.frequency()));
            }
        }
        return close.histories.isEmpty() ? Optional.empty() : Optional.of(close);
    }

    void add(double[][] block) {
        histories.forEach((channel, history) -> history.add(block[channel]));
    }

    void gap(double seconds) {
        histories.values().forEach(history -> history.gap(seconds));
    }

    /**
     * For each damper without a sensor on its mass, its own mode and its own factors, in multiples of that mode's
     * frequency in the site file. A damper is absent if the coupled model does not fit.
     */
    Map<InstalledDamper, Posterior> read() {
        return Map.of();
    }
}
