package org.antinode.dynamics.signal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Fourier transform of one Hann-windowed segment, with its mean removed. It is scaled so that a line's squared
 * magnitude is the one-sided power spectral density, and a product of two channels' lines their cross density.
 */
public final class WindowedFft {
    private final DoubleFFT_1D fft;
    private final double[] window;
    private final double windowSum;

    /** Takes an even segment length. Products of 2, 3 and 5 are fastest. */
    public WindowedFft(int length, double rate) {
        if (length < 4 || length % 2 != 0) {
            throw new IllegalArgumentException("The segment length must be even and at least 4, not " + length);
        }
        fft = new DoubleFFT_1D(length);
        // A periodic Hann window has a mean square of 3/8.
        double scale = Math.sqrt(2 / (rate * length * 0.375));
        window = new double[length];
        Arrays.setAll(window, i -> scale * (0.5 - 0.5 * Math.cos(2 * Math.PI * i / length)));
        windowSum = Arrays.stream(window).sum();
    }

    public int length() {
        return window.length;
    }

    /**
     * Transforms the segment that begins at {@code from}. Line k, at k × rate / length Hz for k below length / 2, has its
     * real part at index 2k and its imaginary part at 2k + 1. Line 0 is zero.
     */
    public double[] transform(double[] samples, int from) {
        double mean = 0;
        for (int i = 0; i < window.length; i++) {
            mean += window[i] * samples[from + i];
        }
        mean /= windowSum;
        double[] lines = new double[window.length];
        for (int i = 0; i < window.length; i++) {
            lines[i] = window[i] * (samples[from + i] - mean);
        }
        fft.realForward(lines);
        lines[0] = 0;
        lines[1] = 0;
        return lines;
    }
}
