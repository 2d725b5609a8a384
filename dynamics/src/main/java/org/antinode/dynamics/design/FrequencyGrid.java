package org.antinode.dynamics.design;

import java.util.List;
import java.util.stream.DoubleStream;
import org.antinode.dynamics.signal.Band;

/**
 * Circular frequencies that crowd around resonances, with weights that integrate over them. The nodes are evenly spaced
 * in a smooth stretching of log frequency, so the trapezoid rule converges geometrically: a peak that is sampled n times
 * in its half-width is integrated to about 2·exp(−2πn).
 */
record FrequencyGrid(double[] omega, double[] weights) {
    /** How far past the outermost resonances, in log frequency, the integrands still matter. */
    private static final double TAIL = 8;

    /**
     * Where the response may be sharp.
     *
     * @param halfWidth of the sharpest peak expected, as a damping ratio
     * @param growth how fast the half-width grows with the distance in log frequency
     */
    record Resonance(double logOmega, double halfWidth, double growth) {
        static Resonance at(double omega, double halfWidth, double growth) {
            return new Resonance(StrictMath.log(omega), halfWidth, growth);
        }
    }

    /** For an integral over all frequencies. */
    static FrequencyGrid whole(List<Resonance> resonances, double perHalfWidth) {
        var span = resonances.stream().mapToDouble(Resonance::logOmega).summaryStatistics();
        return march(resonances, perHalfWidth, span.getMin() - TAIL, span.getMax() + TAIL);
    }

    /** For a search over a band. Both ends are nodes. */
    static FrequencyGrid over(Band band, List<Resonance> resonances, double perHalfWidth) {
        double top = 2 * Math.PI * band.high();
        FrequencyGrid grid =
                march(resonances, perHalfWidth, StrictMath.log(2 * Math.PI * band.low()), StrictMath.log(top));
        grid.omega[grid.size() - 1] = top;
        return grid;
    }

    private static FrequencyGrid march(List<Resonance> resonances, double perHalfWidth, double from, double to) {
        DoubleStream.Builder omega = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        double u = from;
        while (true) {
            double k1 = halfWidth(resonances, u) / perHalfWidth;
            omega.add(StrictMath.exp(u));
            weights.add(StrictMath.exp(u) * k1);
            if (u >= to) {
                return new FrequencyGrid(
                        omega.build().toArray(), weights.build().toArray());
            }
            // One Runge–Kutta step along du/dn = spacing(u).
            double k2 = halfWidth(resonances, u + k1 / 2) / perHalfWidth;
            double k3 = halfWidth(resonances, u + k2 / 2) / perHalfWidth;
            double k4 = halfWidth(resonances, u + k3) / perHalfWidth;
            u += (k1 + 2 * k2 + 2 * k3 + k4) / 6;
        }
    }

    /** A smooth minimum over the resonances. */
    private static double halfWidth(List<Resonance> resonances, double u) {
        double sum = 0;
        for (Resonance resonance : resonances) {
            double distance = resonance.growth * (u - resonance.logOmega);
            double square = resonance.halfWidth * resonance.halfWidth + distance * distance;
            sum += 1 / (square * square);
        }
        return 1 / Math.sqrt(Math.sqrt(sum));
    }

    int size() {
        return omega.length;
    }
}
