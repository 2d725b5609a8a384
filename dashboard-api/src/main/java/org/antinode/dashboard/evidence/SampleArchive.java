package org.antinode.dashboard.evidence;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Topics;
import org.antinode.records.Period;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds a zone's raw samples on their topic, for as long as that keeps them. Kafka knows a record only by when it arrived, so
 * samples that came late have to be searched for.
 */
final class SampleArchive implements AutoCloseable {
    /** A live sample arrives within this of its own time. */
    private static final Duration PROMPT = SampleBlock.MOST_AHEAD;

    /** The share of the expected seconds at which a search ends. */
    static final double ENOUGH = 0.999;

    private static final Duration MOST_SEARCH = Duration.ofSeconds(20);
    /** What is held at once, which a fast sensor over ten minutes would otherwise pass. */
    private static final long MOST_SAMPLES = 16_000_000;

    private final KafkaConsumer<String, byte[]> consumer;

    SampleArchive(Cluster cluster) {
        consumer = cluster.consumer(null);
    }

    /**
     * What there is of some sensors over a period.
     *
     * @param expected the seconds that each is known to have sent in it. The search ends once they are found
     * @param seenAt when it became known that there was something to look for. Late samples most likely came just before
     */
    Excerpt read(String site, String zone, Map<String, Double> expected, Period period, Instant seenAt) {
        String key = Topics.key(site, zone);
        int number = BuiltInPartitioner.partitionForKey(
                key.getBytes(StandardCharsets.UTF_8),
                consumer.partitionsFor(Topics.SAMPLES).size());
        Search search = new Search(new TopicPartition(Topics.SAMPLES, number), key, expected, period);
        long end = consumer.endOffsets(List.of(search.partition)).getOrDefault(search.partition, 0L);
        long earliest = offsetAt(search.partition, period.from().minus(PROMPT), end);
        long live = Math.max(earliest, offsetAt(search.partition, period.from().minusSeconds(10), end));
        long late = Math.max(live, offsetAt(search.partition, period.to().plus(PROMPT), end));
        long lately = Math.max(late, offsetAt(search.partition, seenAt.minus(PROMPT), end));
        consumer.assign(List.of(search.partition));
        try {
            search.scan(live, late);
            search.scan(earliest, live);
            search.scan(lately, end);
            search.scan(late, lately);
        } finally {
            consumer.unsubscribe();
        }
        return search.found;
    }

    private long offsetAt(TopicPartition partition, Instant arrival, long end) {
        OffsetAndTimestamp found = consumer.offsetsForTimes(Map.of(partition, Math.max(0, arrival.toEpochMilli())))
                .get(partition);
        return found == null ? end : Math.min(end, found.offset());
    }

    private final class Search {
        final TopicPartition partition;
        final Excerpt found = new Excerpt();
        private final String key;
        private final Map<String, Double> expected;
        private final long from;
        private final long to;
        private final long deadline = System.nanoTime() + MOST_SEARCH.toNanos();
        private long taken;

        Search(TopicPartition partition, String key, Map<String, Double> expected, Period period) {
            this.partition = partition;
            this.key = key;
            this.expected = expected;
            from = Nanos.of(period.from());
            to = Nanos.of(period.to());
        }

        void scan(long first, long end) {
            consumer.seek(partition, first);
            boolean complete = complete();
            while (!complete
                    && consumer.position(partition) < end
                    && taken < MOST_SAMPLES
                    && System.nanoTime() < deadline) {
                long before = taken;
                consumer.poll(Duration.ofMillis(200)).forEach(this::take);
                complete = taken > before && complete();
            }
        }

        private void take(ConsumerRecord<String, byte[]> record) {
            if (key.equals(record.key()) && record.value() != null) {
                try {
                    SampleBlock block = SampleBlock.decode(record.value());
                    if (expected.containsKey(block.sensor()) && block.start() < to && block.end() > from) {
                        found.add(block, from, to);
                        taken += block.indexAt(to) - block.indexAt(from);
                    }
                } catch (BadInputException e) {
                    // Analytics has set it aside, with the reason.
                }
            }
        }

        private boolean complete() {
            return expected.entrySet().stream()
                    .allMatch(sensor -> found.seconds(sensor.getKey()) >= ENOUGH * sensor.getValue());
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
