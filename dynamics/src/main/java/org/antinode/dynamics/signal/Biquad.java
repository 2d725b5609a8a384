package org.antinode.dynamics.signal;

import org.hipparchus.complex.Complex;

/** One second-order digital section, (b0 + b1/z + b2/z²) / (1 + a1/z + a2/z²). */
record Biquad(double b0, double b1, double b2, double a1, double a2) {
    /** The response at a frequency given in radians a sample. */
    Complex response(double angle) {
        Complex delay = new Complex(Math.cos(angle), -Math.sin(angle));
        return delay.multiply(b2)
                .add(b1)
                .multiply(delay)
                .add(b0)
                .divide(delay.multiply(a2).add(a1).multiply(delay).add(1));
    }
}
