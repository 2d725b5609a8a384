package org.antinode.app.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.antinode.app.platform.TopicSetup;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Service;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The chores around the records: noting where they are, capping Kafka's topics, watching the backlog and pruning. */
final class Upkeep implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);

    private final StorageOptions options;
    private final Cluster cluster;
    private final List<Service> chores;

    Upkeep(StorageOptions options, Cluster cluster, List<Service> chores) {
        this.options = options;
        this.cluster = cluster;
        this.chores = chores;
    }

    @Override
    public String name() {
        return "upkeep";
    }

    @Override
    public void start() {
        try {
            TopicSetup.administer(cluster, "finish setting up", admin -> {
                if (options.kafkaBytes().isPresent()) {
                    TopicSetup.limit(admin, options.kafkaBytes().get());
                }
                if (options.folder().isPresent()) {
                    Path folder = options.folder().get();
                    Whereabouts.of(admin, cluster.servers(), folder, options.influx())
                            .write(folder);
                }
                return cluster;
            });
        } catch (IOException e) {
            LOG.error(
                    "Backups may not find this server's data, and --kafka-disk may not be in force: {}",
                    e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        chores.forEach(Service::start);
    }

    /** Nothing else depends on it. */
    @Override
    public Health health() {
        return Health.UP;
    }

    @Override
    public void close() {
        chores.forEach(Service::close);
    }
}
