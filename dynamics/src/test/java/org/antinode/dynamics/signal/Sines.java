package org.antinode.dynamics.signal;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Test signals. */
public final class Sines {
    private Sines() {}

    public static double[] sine(double amplitude, double frequency, double rate, double seconds) {
        double[] samples = new double[(int) Math.round(seconds * rate)];
        Arrays.setAll(samples, i -> amplitude * Math.sin(2 * Math.PI * frequency * i / rate));
        return samples;
    }

    /** The amplitude of a sine at a known frequency in the second half of a signal, by least squares. */
    public static double settledAmplitude(double[] samples, double frequency, double rate) {
        int from = samples.length / 2;
        RealMatrix basis = MatrixUtils.createRealMatrix(samples.length - from, 2);
        for (int i = from; i < samples.length; i++) {
            double phase = 2 * Math.PI * frequency * i / rate;
            basis.setRow(i - from, new double[] {Math.sin(phase), Math.cos(phase)});
        }
        RealVector settled = MatrixUtils.createRealVector(Arrays.copyOfRange(samples, from, samples.length));
        return new QRDecomposition(basis).getSolver().solve(settled).getNorm();
    }

    public static double peak(double[] samples) {
        return Arrays.stream(samples)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElseThrow();
    }
}
