package org.antinode.analytics.stream;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Service;
import org.antinode.contracts.site.Sites;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the analytics topology with exactly-once processing. */
public final class AnalyticsService implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(AnalyticsService.class);

    private final KafkaStreams streams;

    /** Keeps its local state under {@code folder}. Kafka holds a copy, from which a lost folder is rebuilt. */
    public AnalyticsService(Cluster cluster, Sites sites, Path folder, Clock clock) {
        Map<String, Object> settings = cluster.streamsSettings("antinode-analytics", folder);
        settings.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.min(4, Runtime.getRuntime().availableProcessors()));
        streams = new KafkaStreams(AnalyticsTopology.of(sites, clock), new StreamsConfig(settings));
        streams.setUncaughtExceptionHandler(failure -> {
            LOG.error("The analytics service has stopped", failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    }

    @Override
    public void start() {
        streams.start();
    }

    @Override
    public String name() {
        return "analytics";
    }

    @Override
    public Health health() {
        return switch (streams.state()) {
            case RUNNING -> Health.UP;
            case CREATED, REBALANCING -> Health.WAITING;
            case PENDING_SHUTDOWN, NOT_RUNNING, PENDING_ERROR, ERROR -> Health.DEAD;
        };
    }

    @Override
    public void close() {
        streams.close(Duration.ofSeconds(20));
    }
}
