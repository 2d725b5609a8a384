package org.antinode.dynamics.source;

import java.util.Arrays;

/** Order statistics, which a start, a stop or a knock does not upset. Missing values are left out. */
final class Ranked {
    private final double[] sorted;

    Ranked(double[] values) {
        this(values, 0, values.length);
    }

    /** Takes the part of {@code from} to {@code to} that exists. */
    Ranked(double[] values, int from, int to) {
        int first = Math.max(0, Math.min(from, values.length));
        sorted = Arrays.stream(values, first, Math.max(first, Math.min(to, values.length)))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        Arrays.sort(sorted);
    }

    /** NaN if there are no values. */
    double quantile(double share) {
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    double median() {
        return quantile(0.5);
    }

    /** The standard deviation of a normal distribution with the same quartiles. */
    double spread() {
        return (quantile(0.75) - quantile(0.25)) / 1.349;
    }
}
