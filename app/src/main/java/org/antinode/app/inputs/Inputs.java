package org.antinode.app.inputs;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.antinode.app.platform.Lifetime;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Service;
import org.antinode.contracts.site.Sites;
import org.antinode.ingest.http.SamplePublisher;

/** The running inputs, and what their controllers need. */
public record Inputs(List<Service> services, List<Object> beans) {
    /** Makes them. Kafka need not be up until the services are started. */
    public static Inputs open(
            InputOptions options, Sites sites, Cluster cluster, Clock clock, Path data, Lifetime lifetime) {
        return new Inputs(List.of(), List.of(lifetime.own(new SamplePublisher(cluster, clock))));
    }
}
