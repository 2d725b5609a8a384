package org.antinode.benchmarks.pipeline;

import java.util.Arrays;
import java.util.Locale;

/** Delays in milliseconds, in the order in which they were seen. */
final class Delays {
    private long[] delays = new long[1 << 16];
    private int count;

    synchronized void add(long delay) {
        if (count == delays.length) {
            delays = Arrays.copyOf(delays, 2 * count);
        }
        delays[count++] = delay;
    }

    synchronized int count() {
        return count;
    }

    /** Of those that came after the first {@code skipped}. */
    String summary(int skipped) {
        long[] sorted;
        synchronized (this) {
            sorted = Arrays.copyOfRange(delays, skipped, count);
        }
        Arrays.sort(sorted);
        return sorted.length == 0
                ? "no events"
                : String.format(
                        Locale.ROOT,
                        "%6d events, p50 %4d ms, p99 %4d ms, most %4d ms",
                        sorted.length,
                        sorted[sorted.length / 2],
                        sorted[(int) (0.99 * sorted.length)],
                        sorted[sorted.length - 1]);
    }
}
