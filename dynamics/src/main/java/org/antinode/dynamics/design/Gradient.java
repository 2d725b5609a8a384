package org.antinode.dynamics.design;

/** An index's derivatives by each damper's log frequency, its log damping, and the mode shapes beneath it. */
record Gradient(double[] logOmega, double[] logDamping, double[][] shape) {
    static Gradient zero(int dampers, int modes) {
        return new Gradient(new double[dampers], new double[dampers], new double[dampers][modes]);
    }
}
