package org.antinode.analytics.stream;

import java.util.concurrent.atomic.AtomicLong;
import org.antinode.contracts.Nanos;

/** How much one task's {@link Inbox} may hold, and how long its work takes. */
final class Workload {
    /** A record can set off an analysis of some seconds, and a transaction must outlast all that are held. */
    private static final int FIRST_RECORDS = 100;

    private static final long AIMED_NANOS = 4 * Nanos.SECOND;
    private static final long LONG_NANOS = Nanos.SECOND;

    /** What holding a record takes beyond its own bytes. */
    private static final int OVERHEAD_BYTES = 64;

    private static final long MOST_BYTES =
            Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 16);

    /** Held by all tasks, since they share the heap. */
    private static final AtomicLong ALL_BYTES = new AtomicLong();

    /** A thread serves several tasks, and each waits while another works. */
    private static final ThreadLocal<AtomicLong> WORKED = ThreadLocal.withInitial(AtomicLong::new);

    private int mostRecords = FIRST_RECORDS;
    private int records;
    private long bytes;
    private long swampedUntil = System.nanoTime();

    /** Counts one more record. */
    boolean isFullWith(int size) {
        bytes += size + OVERHEAD_BYTES;
        boolean crowded = ALL_BYTES.addAndGet(size + OVERHEAD_BYTES) > MOST_BYTES && bytes > MOST_BYTES / 64;
        return ++records >= mostRecords || crowded;
    }

    /** Works on all that has been counted, and learns from that how many records to take next time. */
    void workOff(Runnable work) {
        int count = records;
        if (count == 0) {
            return;
        }
        empty();
        long took = time(work);
        if (took > AIMED_NANOS) {
            mostRecords = (int) Math.max(FIRST_RECORDS, count * AIMED_NANOS / took);
        } else if (took < AIMED_NANOS / 2) {
            mostRecords = Math.max(mostRecords, 2 * count);
        }
        if (took > LONG_NANOS) {
            swampedUntil = System.nanoTime() + took + LONG_NANOS;
        }
    }

    /** Whether batches have lately been so long that there must be a backlog. */
    boolean swamped() {
        return swampedUntil - System.nanoTime() > 0;
    }

    void reset() {
        empty();
        mostRecords = FIRST_RECORDS;
    }

    private void empty() {
        ALL_BYTES.addAndGet(-bytes);
        bytes = 0;
        records = 0;
    }

    /** Does some work, and returns the nanoseconds that it took. */
    static long time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        long took = System.nanoTime() - start;
        WORKED.get().addAndGet(took);
        return took;
    }

    /** All the milliseconds that this thread has spent in timed work. */
    static long worked() {
        return WORKED.get().get() / 1_000_000;
    }
}
