package org.antinode.benchmarks.crash;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.PollingService;
import org.antinode.contracts.kafka.Topics;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Finds the longest that a reader of committed results has to wait for any zone's next levels. */
final class Stalls extends PollingService {
    private final Map<String, Long> last = new HashMap<>();
    private final AtomicLong longest = new AtomicLong();

    Stalls(Cluster cluster) {
        super("stalls", cluster.consumer(null));
    }

    @Override
    protected void begin(KafkaConsumer<String, byte[]> consumer) {
        consumer.assign(consumer.partitionsFor(Topics.SECONDS.name()).stream()
                .map(each -> new TopicPartition(each.topic(), each.partition()))
                .toList());
    }

    @Override
    protected boolean handle(ConsumerRecords<String, byte[]> batch, KafkaConsumer<String, byte[]> consumer) {
        long now = System.nanoTime();
        batch.forEach(record -> {
            longest.accumulateAndGet(now - last.getOrDefault(record.key(), now), Math::max);
            last.put(record.key(), now);
        });
        return true;
    }

    Duration longest() {
        return Duration.ofNanos(longest.get());
    }
}
