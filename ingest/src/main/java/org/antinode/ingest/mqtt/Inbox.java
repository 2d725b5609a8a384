package org.antinode.ingest.mqtt;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Holds messages until they are taken in batches. A Kafka record costs far more than a sample, so one-sample messages are
 * gathered for a moment; but not once the broker is waiting for acknowledgements before it sends more.
 */
final class Inbox {
    private static final long LINGER_NANOS = 100_000_000;
    private static final long PROBE_NANOS = 2_000_000_000;
    private static final int MOST_BYTES = 32 << 20;
    private static final int LEAST_BYTES_EACH = 512;

    private final BlockingQueue<Message> queue = new LinkedBlockingQueue<>();
    private final Semaphore room = new Semaphore(MOST_BYTES);

    /** How many messages the broker last sent before it fell quiet, and when that was found. */
    private int window = Integer.MAX_VALUE;

    private long probed = System.nanoTime();

    /** Waits while it is full. A message that is given up on is not acknowledged, so it will come again. */
    void put(Message message) {
        try {
            room.acquire(weight(message));
            queue.add(message);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for the next batch, of at least one message. For one thread only. */
    List<Message> take() throws InterruptedException {
        List<Message> batch = new ArrayList<>(List.of(queue.take()));
        long began = System.nanoTime();
        long latest = began;
        int enough = began - probed > PROBE_NANOS ? Integer.MAX_VALUE : window;
        while (batch.size() < enough) {
            long left = began + LINGER_NANOS - System.nanoTime();
            Message next = left > 0 ? queue.poll(left, TimeUnit.NANOSECONDS) : null;
            if (next == null) {
                window = latest - began < LINGER_NANOS / 2 ? batch.size() : Integer.MAX_VALUE;
                probed = began;
                break;
            }
            batch.add(next);
            latest = System.nanoTime();
        }
        queue.drainTo(batch);
        room.release(batch.stream().mapToInt(Inbox::weight).sum());
        return batch;
    }

    private static int weight(Message message) {
        return Math.min(MOST_BYTES, LEAST_BYTES_EACH + message.payload().length);
    }
}
