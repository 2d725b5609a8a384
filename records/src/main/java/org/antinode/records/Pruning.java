package org.antinode.records;

import java.time.Duration;
import org.antinode.contracts.kafka.Service;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prunes the records when it starts, and every six hours. */
public final class Pruning implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Pruning.class);
    private static final Duration INTERVAL = Duration.ofHours(6);
    private static final Duration RETRY = Duration.ofMinutes(5);

    private final Pruner pruner;
    private final Retention chosen;
    private final Thread thread = new Thread(this::run, "antinode-pruning");
    private @Nullable Retention announced;

    /** Refuses choices that clash with those stored before, if the database can say what they were. */
    public Pruning(Records records, Retention chosen) {
        pruner = records.pruner();
        this.chosen = chosen;
        thread.setDaemon(true);
        try {
            settle();
        } catch (RecordsException e) {
            LOG.debug("Retention will be settled once the database answers", e);
        }
    }

    private Retention settle() {
        Retention retention = pruner.settle(chosen);
        if (!retention.equals(announced)) {
            LOG.info("The records keep {}.", retention.inWords());
            announced = retention;
        }
        return retention;
    }

    private void run() {
        try {
            while (true) {
                Thread.sleep((prune() ? INTERVAL : RETRY).toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean prune() {
        try {
            pruner.prune(settle());
            return true;
        } catch (RuntimeException e) {
            if (!thread.isInterrupted()) {
                LOG.warn("Old records were not pruned: {}", e.getMessage());
            }
            return false;
        }
    }

    @Override
    public String name() {
        return "pruning";
    }

    @Override
    public void start() {
        thread.start();
    }

    /** Nothing else depends on it. */
    @Override
    public Health health() {
        return Health.UP;
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(10_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
