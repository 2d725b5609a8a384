package org.antinode.app.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.antinode.app.Api;
import org.antinode.contracts.Json;

/** Sends a simulated sensor's seconds, many times faster than real, from a thread of its own. */
final class Feed implements AutoCloseable {
    static final int RATE = 100;

    private final AtomicInteger acknowledged = new AtomicInteger();
    private final AtomicBoolean stopped = new AtomicBoolean();
    private final CompletableFuture<Void> sending;

    /** Sends the seconds from {@code start} on. The same second always has the same samples. */
    Feed(Api api, Instant start) {
        sending = CompletableFuture.runAsync(
                () -> {
                    while (!stopped.get()) {
                        send(api, "a", start.plusSeconds(acknowledged.get()), RATE);
                        acknowledged.incrementAndGet();
                        LockSupport.parkNanos(20_000_000);
                    }
                },
                task -> new Thread(task, "feed").start());
    }

    static void send(Api api, String sensor, Instant start, int rate) {
        double[] values =
                new Random(start.getEpochSecond()).doubles(rate, -0.001, 0.001).toArray();
        String body = Json.text(List.of(Map.of("sensor", sensor, "start", start, "rate", rate, "values", values)));
        assertThat(api.send("POST", "samples", body).status()).isEqualTo(202);
    }

    int seconds() {
        return acknowledged.get();
    }

    @Override
    public void close() {
        stopped.set(true);
        sending.join();
    }
}
