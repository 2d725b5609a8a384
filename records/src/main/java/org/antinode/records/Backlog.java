package org.antinode.records;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Judges from Kafka's offsets whether the records keep up. It is told of them every few seconds. */
final class Backlog {
    /** A busy machine, or a replay at speed, may be this far behind without anyone needing to know. */
    static final Duration TOLERANCE = Duration.ofSeconds(20);

    private static final Duration CAUGHT_UP = Duration.ofSeconds(5);

    /** The ends of the topics at an earlier time, which the records have yet to reach. */
    private Map<TopicPartition, Long> goal = Map.of();

    private Instant goalSet;
    private Map<TopicPartition, Long> stored = Map.of();
    private Instant moved;
    private @Nullable Instant since;

    record Finding(StorageStatus.State state, @Nullable Instant since, long waiting) {}

    Backlog(Instant now) {
        goalSet = now;
        moved = now;
    }

    /** Takes whether the database is known to be failing. */
    Finding next(Instant now, Map<TopicPartition, Long> committed, Map<TopicPartition, Long> ends, boolean failing) {
        long waiting = shortOf(ends, committed);
        if (!committed.equals(stored) || waiting == 0) {
            moved = now;
        }
        stored = committed;
        if (shortOf(goal, committed) == 0) {
            if (waiting == 0 || !now.isAfter(goalSet.plus(CAUGHT_UP))) {
                since = null;
            }
            goal = ends;
            goalSet = now;
        }
        if (since == null && (failing || now.isAfter(goalSet.plus(TOLERANCE)))) {
            since = goalSet;
        }
        boolean stuck = failing || now.isAfter(moved.plus(TOLERANCE));
        StorageStatus.State behind = stuck ? StorageStatus.State.WAITING : StorageStatus.State.CATCHING_UP;
        return new Finding(since == null ? StorageStatus.State.OK : behind, since, waiting);
    }

    private static long shortOf(Map<TopicPartition, Long> ends, Map<TopicPartition, Long> committed) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - committed.getOrDefault(end.getKey(), 0L)))
                .sum();
    }
}
