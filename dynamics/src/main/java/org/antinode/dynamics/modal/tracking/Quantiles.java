package org.antinode.dynamics.modal.tracking;

import java.util.stream.DoubleStream;

/** Order statistics, which a few spurious modes cannot move. Each is zero if there are no values. */
final class Quantiles {
    private Quantiles() {}

    static double median(DoubleStream values) {
        return of(values, 0.5);
    }

    static double of(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }
}
