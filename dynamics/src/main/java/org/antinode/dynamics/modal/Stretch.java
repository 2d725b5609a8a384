package org.antinode.dynamics.modal;

import java.util.Arrays;

/**
 * Samples at one rate, which may have gaps between them.
 *
 * @param samples by channel, then by time
 * @param time the seconds of data that came before each sample
 * @param run for each sample, a number that changes at every gap
 */
record Stretch(double rate, double[][] samples, double[] time, int[] run) {
    int length() {
        return time.length;
    }

    /** Whether the samples from {@code from} up to {@code to} exist and follow on from each other. */
    boolean unbroken(int from, int to) {
        return from >= 0 && to <= length() && run[from] == run[to - 1];
    }

    /** The first sample at or after a time, or the length if there is none. */
    int indexAt(double seconds) {
        int found = Arrays.binarySearch(time, seconds);
        return found < 0 ? -found - 1 : found;
    }

    int endOfRun(int from) {
        int end = from;
        while (end < length() && run[end] == run[from]) {
            end++;
        }
        return end;
    }

    Stretch slice(int from, int to) {
        return new Stretch(
                rate,
                Matrices.block(samples, 0, samples.length, from, to - from),
                Arrays.copyOfRange(time, from, to),
                Arrays.copyOfRange(run, from, to));
    }

    /** Overwrites the first samples with those of a later range. */
    void moveToFront(int from, int to) {
        for (double[] channel : samples) {
            System.arraycopy(channel, from, channel, 0, to - from);
        }
        System.arraycopy(time, from, time, 0, to - from);
        System.arraycopy(run, from, run, 0, to - from);
    }

    /** The same times, with each new channel a combination of the old ones. */
    Stretch along(double[][] axes) {
        return new Stretch(rate, Matrices.times(axes, samples), time, run);
    }
}
