package org.antinode.benchmarks.pipeline;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.EventTopic;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** How far the readers of a cluster's topics have come. */
final class Offsets implements AutoCloseable {
    private final Cluster cluster;
    private final Admin admin;

    Offsets(Cluster cluster) {
        this.cluster = cluster;
        admin = Admin.create(cluster.settings());
    }

    private Map<TopicPartition, OffsetAndMetadata> committed(String group)
            throws ExecutionException, InterruptedException {
        return admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
    }

    /** The records that a group has finished with. */
    long done(String group) throws ExecutionException, InterruptedException {
        return committed(group).values().stream()
                .mapToLong(OffsetAndMetadata::offset)
                .sum();
    }

    /** The records that it has yet to finish, in the partitions that it has begun. */
    long lag(String group) throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed = committed(group);
        return ends(committed.keySet())
                - committed.values().stream()
                        .mapToLong(OffsetAndMetadata::offset)
                        .sum();
    }

    /** The sum of the offsets at which a topic's partitions end. */
    long end(String topic) throws ExecutionException, InterruptedException {
        return ends(admin.describeTopics(List.of(topic)).allTopicNames().get().values().stream()
                .flatMap(found -> found.partitions().stream())
                .map(each -> new TopicPartition(topic, each.partition()))
                .toList());
    }

    private long ends(Collection<TopicPartition> partitions) throws ExecutionException, InterruptedException {
        return admin
                .listOffsets(partitions.stream()
                        .collect(Collectors.toMap(Function.identity(), partition -> OffsetSpec.latest())))
                .all()
                .get()
                .values()
                .stream()
                .mapToLong(end -> end.offset())
                .sum();
    }

    /** Reads all that has been published on a topic. */
    <T extends Event> void read(EventTopic<T> topic, Consumer<T> action) {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(null)) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic.name()).stream()
                    .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                    .toList();
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(200)).forEach(record -> action.accept(topic.decode(record.value())));
            }
        }
    }

    @Override
    public void close() {
        admin.close();
    }
}
