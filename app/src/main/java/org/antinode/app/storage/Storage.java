package org.antinode.app.storage;

import java.time.Clock;
import java.util.List;
import org.antinode.app.platform.Lifetime;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Rejections;
import org.antinode.contracts.kafka.Service;
import org.antinode.contracts.site.Sites;
import org.antinode.records.RecordKeeper;
import org.antinode.records.Records;

/** The services that keep the records, and what controllers need of them. */
public record Storage(List<Service> services, List<Object> beans) {
    /** Makes them. Kafka need not be up until the services are started. */
    public static Storage open(
            StorageOptions options, Records records, Sites sites, Cluster cluster, Clock clock, Lifetime lifetime) {
        Rejections rejections = lifetime.own(new Rejections(cluster));
        return new Storage(List.of(lifetime.own(new RecordKeeper(cluster, records, rejections))), List.of(records));
    }
}
