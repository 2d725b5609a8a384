package org.antinode.records;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.EventTopic;
import org.antinode.contracts.kafka.PollingService;
import org.antinode.contracts.kafka.Rejections;
import org.antinode.contracts.kafka.Topics;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies events from Kafka to the records. Its offsets move on only once a batch is stored, so a failure loses nothing. */
public final class RecordKeeper extends PollingService {
    private static final Logger LOG = LoggerFactory.getLogger(RecordKeeper.class);

    private final Records records;
    private final Rejections rejections;
    private final List<Event> unstored = new ArrayList<>();
    private boolean failing;

    public RecordKeeper(Cluster cluster, Records records, Rejections rejections) {
        super("records", cluster.consumer("antinode-records"));
        this.records = records;
        this.rejections = rejections;
    }

    @Override
    protected void begin(KafkaConsumer<String, byte[]> consumer) {
        consumer.subscribe(Topics.EVENTS.stream()
                .filter(topic -> !topic.equals(Topics.SECONDS))
                .map(EventTopic::name)
                .toList());
    }

    @Override
    protected boolean handle(ConsumerRecords<String, byte[]> batch, KafkaConsumer<String, byte[]> consumer) {
        batch.forEach(record -> rejections.decodeOrReject(record).ifPresent(unstored::add));
        if (batch.isEmpty() && unstored.isEmpty()) {
            return !consumer.assignment().isEmpty();
        }
        try {
            records.store(unstored);
        } catch (RecordsException e) {
            if (!failing) {
                LOG.error("{}. Results wait in Kafka until it works again.", e.getMessage());
            }
            failing = true;
            consumer.pause(consumer.assignment());
            return false;
        }
        failing = false;
        unstored.clear();
        consumer.resume(consumer.paused());
        try {
            consumer.commitSync(Duration.ofSeconds(10));
        } catch (CommitFailedException | RebalanceInProgressException | RetriableException e) {
            LOG.warn("Stored results were not marked as read, and may be stored again, harmlessly: {}", e.getMessage());
        }
        return true;
    }
}
