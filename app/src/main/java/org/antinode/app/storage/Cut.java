package org.antinode.app.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.antinode.contracts.kafka.Topics;
import org.antinode.records.Offsets;
import org.antinode.records.RecordKeeper;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;

/**
 * One moment of an installation's Kafka, found without stopping anything: where its topics ended, and how far each group
 * had read. The processors' state, their results and their place in their inputs all agree.
 */
record Cut(
        Instant time,
        Map<TopicPartition, Long> starts,
        Map<TopicPartition, Long> ends,
        Map<String, Map<TopicPartition, Long>> read) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    static List<String> topics(Admin admin) throws ExecutionException, InterruptedException {
        return admin.listTopics().names().get().stream()
                .filter(name -> name.matches("antinode[.-].*"))
                .sorted()
                .toList();
    }

    /** How far each group has read. Reading on from there after a restore can repeat work, and cannot miss any. */
    static Map<String, Map<TopicPartition, Long>> places(Admin admin) throws ExecutionException, InterruptedException {
        Offsets offsets = new Offsets(admin, topics(admin));
        Map<String, Map<TopicPartition, Long>> places = new TreeMap<>();
        for (GroupListing group : admin.listGroups().all().get()) {
            if (group.groupId().startsWith("antinode-")) {
                places.put(group.groupId(), offsets.committed(group.groupId()));
            }
        }
        return places;
    }

    /**
     * A transaction's markers reach its partitions one by one. So the offsets are read twice, around a moment at which no
     * commit was under way, and those that did not move are as they were at that moment. A task writes only to partitions
     * of its own number, so each number may have a moment of its own.
     *
     * @param earlier the {@link #places} from before the records were copied. They stand for the groups that keep no
     *     state in Kafka
     */
    static Cut take(Admin admin, Map<String, Map<TopicPartition, Long>> earlier)
            throws IOException, ExecutionException, InterruptedException {
        List<String> topics = topics(admin);
        Offsets offsets = new Offsets(admin, topics);
        List<String> processors = earlier.keySet().stream()
                .filter(group -> topics.stream()
                        .anyMatch(topic -> Contents.Topic.isState(topic) && topic.startsWith(group + "-")))
                .toList();
        Cut cut = new Cut(Instant.now(), offsets.earliest(), new HashMap<>(), new TreeMap<>(earlier));
        processors.forEach(group -> cut.read.put(group, new HashMap<>()));
        while (cut.ends.size() < cut.starts.size()) {
            if (Instant.now().isAfter(cut.time.plus(PATIENCE))) {
                throw new IOException("Kafka was never still for long enough to take a consistent backup. Try again.");
            }
            Map<TopicPartition, Long> endsBefore = offsets.latest();
            Map<String, Map<TopicPartition, Long>> before = committed(offsets, processors);
            boolean committing = admin
                    .listTransactions(
                            new ListTransactionsOptions().filterStates(List.of(TransactionState.PREPARE_COMMIT)))
                    .all()
                    .get()
                    .stream()
                    .anyMatch(transaction -> transaction.transactionalId().startsWith("antinode-"));
            Map<String, Map<TopicPartition, Long>> after = committed(offsets, processors);
            Map<TopicPartition, Long> ends = offsets.latest();
            if (!committing) {
                Set<Integer> unusable = moved(endsBefore, ends, Contents.Topic::isState);
                before.forEach((group, places) ->
                        unusable.addAll(moved(places, requireNonNull(after.get(group)), topic -> true)));
                cut.ends.keySet().forEach(done -> unusable.add(done.partition()));
                take(ends, unusable, cut.ends);
                after.forEach((group, places) -> take(places, unusable, requireNonNull(cut.read.get(group))));
            }
        }
        return cut;
    }

    private static Map<String, Map<TopicPartition, Long>> committed(Offsets offsets, List<String> groups)
            throws ExecutionException, InterruptedException {
        Map<String, Map<TopicPartition, Long>> places = new HashMap<>();
        for (String group : groups) {
            places.put(group, offsets.committed(group));
        }
        return places;
    }

    private static Set<Integer> moved(
            Map<TopicPartition, Long> before, Map<TopicPartition, Long> after, Predicate<String> topics) {
        return after.keySet().stream()
                .filter(partition ->
                        topics.test(partition.topic()) && !Objects.equals(after.get(partition), before.get(partition)))
                .map(TopicPartition::partition)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static void take(Map<TopicPartition, Long> offsets, Set<Integer> unusable, Map<TopicPartition, Long> into) {
        offsets.forEach((partition, offset) -> {
            if (!unusable.contains(partition.partition())) {
                into.put(partition, offset);
            }
        });
    }

    long end(TopicPartition partition) {
        return requireNonNull(ends.get(partition));
    }

    /** Where a backup of a partition must begin: all of what is state, and of the rest what someone has yet to read. */
    long needed(TopicPartition partition) {
        String topic = partition.topic();
        long start = requireNonNull(starts.get(partition));
        if (topic.equals(Topics.REJECTED) || topic.equals(Topics.SECONDS.name())) {
            return end(partition);
        }
        boolean neverStored =
                RecordKeeper.TOPICS.contains(topic) && !placesIn(partition).containsKey(RecordKeeper.GROUP);
        if (topic.equals(Topics.WORK.name()) || neverStored) {
            return start;
        }
        return Math.max(
                start, placesIn(partition).values().stream().min(Long::compare).orElse(start));
    }

    Map<String, Long> placesIn(TopicPartition partition) {
        Map<String, Long> places = new TreeMap<>();
        read.forEach(
                (group, all) -> Optional.ofNullable(all.get(partition)).ifPresent(place -> places.put(group, place)));
        return places;
    }
}
