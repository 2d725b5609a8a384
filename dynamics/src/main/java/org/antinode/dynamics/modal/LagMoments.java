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
            interleave(samples[channel], channel);
        }
    }

    private void interleave(double[] samples, int channel) {
        for (int t = 0; t < samples.length; t++) {
            interleaved[t * channels + channel] = samples[t];
        }
    }

    /**
     * The sum of w(t) Y(t) Y(t)ᵀ for t from {@code from} up to {@code to}, where Y(t) stacks every channel at t, t + 1
     * and so on. Only the first block row is summed in full: each later one is the row before it, shifted, plus a term
     * for each change of weight.
     */
    double[][] sum(double[] weights, int from, int to) {
        double[][] sum = new double[size][size];
        sumFirstRows(sum, weights, from, to);
        double previous = 0;
        for (int t = nextChange(weights, from, to, 0); t < to; t = nextChange(weights, t, to, previous)) {
            addChange(sum, t, previous - weights[t]);
            previous = weights[t];
        }
        if (previous != 0) {
            addChange(sum, to, previous);
        }
        for (int row = 0; row < size; row++) {
            complete(sum, row);
        }
        return sum;
    }

    private void sumFirstRows(double[][] sum, double[] weights, int from, int to) {
        double[][] windows = new double[4][size];
        for (int t = from; t < to; ) {
            t = weights[t] == 0 ? nextChange(weights, t, to, 0) : addWindows(sum, weights, t, to, windows);
        }
    }

    /** Adds up to four instants, and gives the next. */
    private int addWindows(double[][] sum, double[] weights, int t, int to, double[][] windows) {
        double[] a = window(t, windows[0]);
        if (t + 4 > to) {
            for (int row = 0; row < channels; row++) {
                Matrices.addScaled(sum[row], weights[t] * a[row], a);
            }
            return t + 1;
        }
        double[] b = window(t + 1, windows[1]);
        double[] c = window(t + 2, windows[2]);
        double[] d = window(t + 3, windows[3]);
        for (int row = 0; row < channels; row++) {
            Matrices.addScaled(
                    sum[row],
                    weights[t] * a[row],
                    a,
                    weights[t + 1] * b[row],
                    b,
                    weights[t + 2] * c[row],
                    c,
                    weights[t + 3] * d[row],
                    d);
        }
        return t + 4;
    }

    /** A copy, because the compiler vectorises only loops whose arrays share one index. */
    private double[] window(int t, double[] into) {
        System.arraycopy(interleaved, t * channels, into, 0, size);
        return into;
    }

    private static int nextChange(double[] weights, int from, int to, double weight) {
        int t = from;
        while (t < to && weights[t] == weight) {
            t++;
        }
        return t;
    }

    private void addChange(double[][] sum, int t, double fall) {
        double[] shifted = new double[size];
        System.arraycopy(interleaved, t * channels, shifted, channels, size - channels);
        for (int row = channels; row < size; row++) {
            Matrices.addScaled(sum[row], fall * shifted[row], shifted);
        }
    }

    private void complete(double[][] sum, int row) {
        for (int column = row; column < size; column++) {
            sum[row][column] += row < channels ? 0 : sum[row - channels][column - channels];
            sum[column][row] = sum[row][column];
        }
    }
}
