package org.antinode.benchmarks.crash;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.antinode.ingest.client.OutgoingBlock;
import org.antinode.ingest.client.SampleClient;

/** Posts requests in order, as a gateway would. It never repeats one that was acknowledged, so a loss cannot be hidden. */
final class Feeder implements AutoCloseable {

    private final AtomicInteger acknowledged = new AtomicInteger();
    private final FutureTask<Integer> task;

    Feeder(String address, List<List<OutgoingBlock>> requests, Duration pause) {
        SampleClient client = new SampleClient(address, Halls.SITE);
        task = new FutureTask<>(() -> {
            for (List<OutgoingBlock> request : requests) {
                send(client, request);
                acknowledged.incrementAndGet();
                Thread.sleep(pause.toMillis());
            }
            return acknowledged.get();
        });
        new Thread(task, "feeder").start();
    }

    /** The client gives up after a minute, and a start on a busy machine can take longer. */
    private static void send(SampleClient client, List<OutgoingBlock> request)
            throws IOException, InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                client.send(request);
                return;
            } catch (IOException e) {
                if (tries == 5) {
                    throw e;
                }
            }
        }
    }

    int acknowledged() {
        return acknowledged.get();
    }

    void await(int requests) throws InterruptedException {
        while (acknowledged.get() < requests && !task.isDone()) {
            Thread.sleep(10);
        }
    }

    /** Returns the number of samples that were acknowledged. */
    long finish() throws ExecutionException, InterruptedException {
        return task.get() * Halls.SAMPLES_IN_REQUEST;
    }

    @Override
    public void close() {
        task.cancel(true);
    }
}
