package org.antinode.app.platform;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Topics;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Makes the topics that are missing. One that exists is left as its owner set it up. */
final class TopicSetup {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private TopicSetup() {}

    static void ensure(Cluster cluster, int partitions) throws IOException, InterruptedException {
        Map<String, Object> settings = cluster.settings();
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        try (Admin admin = Admin.create(settings)) {
            Set<String> existing = admin.listTopics().names().get();
            List<NewTopic> missing = Topics.retention().entrySet().stream()
                    .filter(topic -> !existing.contains(topic.getKey()))
                    .map(topic -> new NewTopic(topic.getKey(), Optional.of(partitions), Optional.empty())
                            .configs(Map.of(
                                    TopicConfig.RETENTION_MS_CONFIG,
                                    Long.toString(topic.getValue().toMillis()))))
                    .toList();
            for (KafkaFuture<Void> created :
                    admin.createTopics(missing).values().values()) {
                awaitCreation(created);
            }
        } catch (ExecutionException e) {
            String cause = e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException
                    ? "it gave no answer in " + PATIENCE.toSeconds() + " s"
                    : e.getMessage();
            throw new IOException("Cannot set up the topics on Kafka at " + cluster.servers() + ": " + cause + ".", e);
        }
    }

    private static void awaitCreation(KafkaFuture<Void> created) throws ExecutionException, InterruptedException {
        try {
            created.get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }
}
