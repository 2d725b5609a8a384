package org.antinode.app.platform;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Topics;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Makes the topics that are missing. One that exists is left as its owner set it up. */
public final class TopicSetup {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final long USUAL_BYTES = 20_000_000_000L;

    /** Each bulky topic's percentage of the built-in broker's disk. What people decide is small, and has no cap. */
    private static final Map<String, Integer> SHARES = Map.of(
            Topics.SAMPLES,
            50,
            Topics.LEVELS.name(),
            22,
            Topics.LOGBOOK.name(),
            6,
            Topics.MODES.name(),
            4,
            Topics.DAMPERS.name(),
            6,
            Topics.SECONDS.name(),
            3,
            Topics.SENSORS.name(),
            3,
            Topics.SPECTRA.name(),
            2,
            Topics.ALERTS.name(),
            2,
            Topics.REJECTED,
            2);

    /** Something to be done with a cluster's administration. */
    public interface Work<T> {
        T with(Admin admin) throws IOException, ExecutionException, InterruptedException;
    }

    private TopicSetup() {}

    /** Takes what the work is, to follow "Cannot" if it fails. */
    public static <T> T administer(Cluster cluster, String what, Work<T> work)
            throws IOException, InterruptedException {
        Map<String, Object> settings = cluster.settings();
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        try (Admin admin = Admin.create(settings)) {
            return work.with(admin);
        } catch (ExecutionException | KafkaException e) {
            String cause = e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException
                    ? "it gave no answer in " + PATIENCE.toSeconds() + " s"
                    : Objects.requireNonNullElse(e.getCause(), e).getMessage();
            throw new IOException("Cannot " + what + " on Kafka at " + cluster.servers() + ": " + cause + ".", e);
        }
    }

    static void ensure(Cluster cluster, int partitions) throws IOException, InterruptedException {
        administer(cluster, "set up the topics", admin -> {
            Set<String> existing = admin.listTopics().names().get();
            boolean builtIn = EmbeddedBroker.serves(admin);
            List<NewTopic> missing = new ArrayList<>();
            Topics.retention().forEach((topic, retention) -> {
                Map<String, String> configs = new HashMap<>();
                configs.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
                if (builtIn && SHARES.containsKey(topic)) {
                    configs.put(TopicConfig.RETENTION_BYTES_CONFIG, cap(topic, USUAL_BYTES, partitions));
                }
                if (!existing.contains(topic)) {
                    missing.add(new NewTopic(topic, Optional.of(partitions), Optional.empty()).configs(configs));
                }
            });
            for (KafkaFuture<Void> created :
                    admin.createTopics(missing).values().values()) {
                awaitCreation(created);
            }
            return missing;
        });
    }

    /** Shares some bytes out among the bulky topics, each of which then drops its oldest records to stay within its share. */
    public static void limit(Admin admin, long bytes) throws ExecutionException, InterruptedException {
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        admin.describeTopics(SHARES.keySet()).allTopicNames().get().forEach((topic, found) -> {
            ConfigEntry cap = new ConfigEntry(
                    TopicConfig.RETENTION_BYTES_CONFIG,
                    cap(topic, bytes, found.partitions().size()));
            changes.put(
                    new ConfigResource(ConfigResource.Type.TOPIC, topic),
                    List.of(new AlterConfigOp(cap, AlterConfigOp.OpType.SET)));
        });
        admin.incrementalAlterConfigs(changes).all().get();
    }

    private static String cap(String topic, long bytes, int partitions) {
        return Long.toString(bytes / 100 * requireNonNull(SHARES.get(topic)) / partitions);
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
