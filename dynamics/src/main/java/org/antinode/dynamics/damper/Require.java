package org.antinode.dynamics.damper;

/** Checks of arguments, with messages that name the quantity. */
final class Require {
    private Require() {}

    static void positive(double value, String name) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be a positive number, not " + value);
        }
    }

    static void notNegative(double value, String name) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be zero or a positive number, not " + value);
        }
    }
}
