package org.antinode.ingest.http;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Topics;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes checked samples to Kafka. */
public final class SamplePublisher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SamplePublisher.class);

    private final KafkaProducer<String, byte[]> producer;
    private final Clock clock;

    public SamplePublisher(Cluster cluster, Clock clock) {
        producer = cluster.producer(Duration.ofSeconds(10));
        this.clock = clock;
    }

    /** Waits until Kafka has acknowledged every block. False if it has not; it may then hold some of them. */
    public boolean publish(List<SampleBlock> blocks) {
        List<SampleBlock> pieces = new ArrayList<>();
        for (SampleBlock block : blocks) {
            for (int from = 0; from < block.values().length; from += SampleBlock.MOST_SAMPLES) {
                pieces.add(block.slice(from, Math.min(block.values().length, from + SampleBlock.MOST_SAMPLES)));
            }
        }
        // In time order, a zone's sensors move forward together and are analysed together.
        pieces.sort(Comparator.comparingLong(SampleBlock::start));
        List<Future<RecordMetadata>> receipts = new ArrayList<>();
        try {
            for (SampleBlock piece : pieces) {
                receipts.add(send(piece));
            }
            for (Future<RecordMetadata> receipt : receipts) {
                receipt.get();
            }
            return true;
        } catch (ExecutionException | KafkaException e) {
            LOG.warn("Kafka did not take samples: {}", e.getMessage());
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private Future<RecordMetadata> send(SampleBlock block) throws ExecutionException, InterruptedException {
        // Stamped with its arrival: by its own time, retention would delete an old recording at once.
        Future<RecordMetadata> receipt = producer.send(new ProducerRecord<>(
                Topics.SAMPLES, null, clock.millis(), Topics.key(block.site(), block.zone()), block.encode()));
        if (receipt.isDone()) {
            // With Kafka away each send waits and then fails, so stop at the first.
            receipt.get();
        }
        return receipt;
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
