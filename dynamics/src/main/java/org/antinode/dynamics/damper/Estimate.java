package org.antinode.dynamics.damper;

/** A value and its standard deviation. */
record Estimate(double value, double sd) {
    /** Whether the value differs from {@code designed} both beyond doubt and by more than the share {@code least}. */
    boolean departsFrom(double designed, double least) {
        return Math.abs(value - designed) > Math.max(2 * sd, least * designed);
    }
}
