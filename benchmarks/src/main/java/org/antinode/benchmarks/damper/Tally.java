package org.antinode.benchmarks.damper;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.DamperState;
import org.jspecify.annotations.Nullable;

/** The score of a set of scenarios. */
final class Tally {
    /** So many hits in so many tries. */
    static final class Share {
        private int hits;
        private int tries;

        void count(boolean hit) {
            hits += hit ? 1 : 0;
            tries++;
        }

        /** NaN if there were no tries. */
        double value() {
            return (double) hits / tries;
        }

        @Override
        public String toString() {
            return tries == 0 ? "none" : String.format(Locale.ROOT, "%d/%d (%.1f %%)", hits, tries, 100 * value());
        }
    }

    final Share right = new Share();
    final Share wrong = new Share();
    final Share falseAlarms = new Share();
    /** Of the dampers that move: frequency within 0.5 % and damping within 5 %. A missing value is a miss. */
    final Share accurate = new Share();
    /** Of the stated 95 % intervals, by quantity. */
    final Map<String, Share> coverage = new LinkedHashMap<>();

    void add(Truth truth, DamperDiagnosis found) {
        right.count(found.state() == truth.state());
        wrong.count(found.state() != truth.state() && found.state() != DamperState.UNKNOWN);
        if (truth.state() == DamperState.OK) {
            falseAlarms.count(found.state().isFault());
        }
        if (truth.state() != DamperState.LOCKED) {
            accurate.count(within(found.frequency(), truth.damperFrequency(), 0.005 * truth.damperFrequency())
                    && within(found.damping(), truth.damperDamping(), 0.05 * truth.damperDamping()));
            cover("damper frequency", found.frequency(), found.frequencySd(), truth.damperFrequency());
            cover("damper damping", found.damping(), found.dampingSd(), truth.damperDamping());
            cover("effectiveness", found.effectiveness(), found.effectivenessSd(), truth.effectiveness());
        }
        cover("floor frequency", found.floorFrequency(), found.floorFrequencySd(), truth.frequency());
        cover("floor damping", found.floorDamping(), found.floorDampingSd(), truth.damping());
    }

    private void cover(String name, @Nullable Double value, @Nullable Double sd, double truth) {
        if (sd != null) {
            coverage.computeIfAbsent(name, n -> new Share()).count(within(value, truth, 1.96 * sd));
        }
    }

    private static boolean within(@Nullable Double value, double truth, double tolerance) {
        return value != null && Math.abs(value - truth) <= tolerance;
    }

    String states() {
        return "right " + right + ", wrong " + wrong + ", false alarms " + falseAlarms + ", accurate " + accurate;
    }

    String intervals() {
        return coverage.entrySet().stream()
                .map(e -> e.getKey() + " " + e.getValue())
                .collect(Collectors.joining(", "));
    }
}
