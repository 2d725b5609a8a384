package org.antinode.dynamics.signal;

import java.util.Arrays;

/** Reads an evenly sampled signal between its samples, without loss of amplitude or aliases up to 0.4 of the lower rate. */
public final class Interpolation {
    private Interpolation() {}

    /**
     * Reads {@code count} values. Those that fall outside the signal, or too near its ends to be exact, are NaN.
     *
     * @param first where the first value stands, in samples of the signal
     * @param step the distance between values, in samples of the signal
     */
    public static double[] resample(double[] signal, double first, double step, int count) {
        double[] values = new double[count];
        long whole = Math.round(first);
        double slack = 1e-3;
        if (Math.abs(first - whole) < slack && Math.abs(step - 1) * count < slack) {
            Arrays.setAll(
                    values, i -> whole + i >= 0 && whole + i < signal.length ? signal[(int) (whole + i)] : Double.NaN);
        } else {
            Arrays.setAll(values, i -> at(signal, first + i * step, Math.max(1, step)));
        }
        return values;
    }

    private static double at(double[] signal, double position, double stretch) {
        double from = Math.ceil(position - KaiserSinc.HALF_WIDTH * stretch);
        double to = Math.floor(position + KaiserSinc.HALF_WIDTH * stretch);
        if (from < 0 || to >= signal.length) {
            return Double.NaN;
        }
        double sum = 0;
        for (int i = (int) from; i <= to; i++) {
            sum += signal[i] * KaiserSinc.at((i - position) / stretch);
        }
        return sum / stretch;
    }
}
