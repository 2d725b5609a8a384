package org.antinode.dynamics.modal;

/**
 * Weighted sums of products of a signal with itself over a window of lags. Unlike a table of correlations they do not
 * take the signal to be stationary, so a decay, a gap or a left-out spell does not read as damping.
 */
final class LagMoments {
    private final int channels;
    private final int size;
    private final double[] interleaved;

    LagMoments(double[][] samples, int lags) {
        channels = samples.length;
        size = lags * channels;
        interleaved = new double[samples[0].length * channels + size];
        for (int channel = 0; channel < channels; channel++) {
            for (int t = 0; t < samples[channel].length; t++) {
                interleaved[t * channels + channel] = samples[channel][t];
            }
        }
    }

    /**
     * The sum of w(t) Y(t) Y(t)ᵀ for t from {@code from} up to {@code to}, where Y(t) stacks every channel at t, t + 1
     * and so on. Only the first block row is summed in full: each later one is the row before it, shifted, plus a term
     * for each change of weight.
     */
    double[][] sum(double[] weights, int from, int to) {
        double[][] sum = new double[size][size];
        double[] window = new double[size];
        double[] shifted = new double[size];
        double previous = 0;
        for (int t = from; t <= to; t++) {
            double weight = t < to ? weights[t] : 0;
            if (weight != previous) {
                System.arraycopy(interleaved, t * channels, shifted, channels, size - channels);
                for (int row = channels; row < size; row++) {
                    Matrices.addScaled(sum[row], (previous - weight) * shifted[row], shifted);
                }
                previous = weight;
            }
            if (weight != 0) {
                System.arraycopy(interleaved, t * channels, window, 0, size);
                for (int row = 0; row < channels; row++) {
                    Matrices.addScaled(sum[row], weight * window[row], window);
                }
            }
        }
        for (int row = 0; row < size; row++) {
            for (int column = row; column < size; column++) {
                sum[row][column] += row < channels ? 0 : sum[row - channels][column - channels];
                sum[column][row] = sum[row][column];
            }
        }
        return sum;
    }
}
