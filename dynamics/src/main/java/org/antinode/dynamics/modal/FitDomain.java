package org.antinode.dynamics.modal;

import org.hipparchus.complex.Complex;

/**
 * The coordinates in which decaying sines are fitted to a signal. They are orthonormal, so a sum of squares is the same
 * energy in each domain.
 */
sealed interface FitDomain permits TimeDomain, FrequencyBand {
    /** The length of the signal. */
    int samples();

    /** The vectors that stand for whatever is no sine of the fit. */
    double[][] trend();

    /** The real and imaginary parts of exp(exponent × t). */
    double[][] sine(Complex exponent);

    /** The same times t, which is their derivative by the exponent. Takes what {@link #sine} gave. */
    double[][] slope(Complex exponent, double[][] sine);

    double[] fromSamples(double[] samples);

    double[] toSamples(double[] vector);
}
