package org.antinode.app.platform;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antinode.analytics.stream.AnalyticsTopology;
import org.antinode.app.inputs.InputOptions;
import org.antinode.app.inputs.Inputs;
import org.antinode.app.storage.Storage;
import org.antinode.app.storage.StorageOptions;
import org.antinode.app.web.Services;
import org.antinode.app.web.WebOptions;
import org.antinode.app.web.WebServer;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.kafka.Cluster;
import org.antinode.contracts.kafka.Service;
import org.antinode.contracts.kafka.StreamsService;
import org.antinode.contracts.site.Sites;
import org.antinode.dashboard.evidence.Investigator;
import org.antinode.dashboard.live.EventPublisher;
import org.antinode.dashboard.live.LiveFeed;
import org.antinode.dashboard.logbook.Links;
import org.antinode.dashboard.notify.Courier;
import org.antinode.dashboard.notify.NotifierTopology;
import org.antinode.records.Records;
import org.antinode.tuner.TunerTopology;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** All of the services, running in this process. */
public final class Platform {
    private static final int EMBEDDED_PARTITIONS = 2;
    private static final int CLUSTER_PARTITIONS = 12;
    private static final int MOST_THREADS = 4;
    private static final Duration START_PATIENCE = Duration.ofMinutes(2);
    private static final Pattern SERVERS = Pattern.compile("[^\\s,]+:\\d{1,5}(,[^\\s,]+:\\d{1,5})*");

    private final Services services;
    private final Records records;
    private final String address;

    /** Takes the bootstrap servers of a Kafka cluster, or null for the embedded broker. */
    public record Settings(
            Sites sites,
            Path data,
            int port,
            @Nullable String kafka,
            WebOptions web,
            InputOptions inputs,
            StorageOptions storage) {
        public Settings(Sites sites, Path data, int port, @Nullable String kafka) {
            this(sites, data, port, kafka, new WebOptions(), new InputOptions(), new StorageOptions());
        }

        public Settings {
            if (kafka != null && !SERVERS.matcher(kafka).matches()) {
                throw new BadInputException(
                        "--kafka expects host:port, or several with commas between, not '" + kafka + "'.");
            }
        }
    }

    private Platform(Services services, Records records, String address) {
        this.services = services;
        this.records = records;
        this.address = address;
    }

    /**
     * Starts everything, and returns once it is ready for samples.
     *
     * @param beans more objects for the web server's controllers
     * @param lifetime is given each part as it starts, and stops them all when it is closed
     */
    public static Platform start(Settings settings, List<Object> beans, Lifetime lifetime)
            throws IOException, InterruptedException {
        settings.web.check(settings.port, settings.data);
        DataFolder folder = lifetime.own(DataFolder.open(settings.data));
        folder.holdNativeLibraries();
        Records records = lifetime.own(settings.storage.open(folder.records(), settings.sites));

        CompletableFuture<Void> brokerStarted = CompletableFuture.completedFuture(null);
        String servers = settings.kafka;
        if (servers == null) {
            EmbeddedBroker broker = lifetime.own(new EmbeddedBroker(folder.kafka()));
            servers = broker.servers();
            brokerStarted = inBackground(broker);
        }
        Cluster cluster = new Cluster(servers, folder.instance());
        Clock clock = Clock.systemUTC();

        // The broker is the slowest to start, so all that can be built without it is built meanwhile.
        Inputs inputs = inputs(settings, cluster, clock, lifetime);
        Storage storage = Storage.open(settings.storage, records, settings.sites, cluster, clock, lifetime);
        LiveFeed live = lifetime.own(new LiveFeed(cluster, settings.sites, clock));
        EventPublisher decisions = lifetime.own(new EventPublisher(cluster));
        int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        Service analytics = lifetime.own(new StreamsService(
                "analytics", AnalyticsTopology.of(settings.sites, clock), cluster, folder.state(), threads));
        Service tuner = lifetime.own(
                new StreamsService("tuner", TunerTopology.of(settings.sites, clock), cluster, folder.state(), 1));
        Links links = new Links(new CompletableFuture<>());
        Courier courier = lifetime.own(new Courier(clock));
        Service notifier = lifetime.own(new StreamsService(
                "notifier",
                NotifierTopology.of(settings.sites, records, links, courier, clock),
                cluster,
                folder.state(),
                1));
        Service evidence = lifetime.own(new Investigator(cluster, settings.sites, records, decisions, clock));
        Services services = new Services(
                Stream.of(List.of(analytics, tuner, notifier, evidence, live), storage.services(), inputs.services())
                        .flatMap(List::stream)
                        .toList());
        List<Object> shared =
                new ArrayList<>(List.of(settings.sites, clock, decisions, live, links, courier, services));
        shared.addAll(inputs.beans());
        shared.addAll(storage.beans());
        shared.addAll(beans);
        WebServer web = lifetime.own(new WebServer(settings.port, settings.web, settings.data, shared));

        try {
            brokerStarted.get();
        } catch (ExecutionException e) {
            throw new IOException("The built-in Kafka broker did not start: " + e.getMessage(), e);
        }
        TopicSetup.ensure(cluster, settings.kafka == null ? EMBEDDED_PARTITIONS : CLUSTER_PARTITIONS);
        services.all().forEach(Service::start);
        String address = web.listen();
        links.server().complete(web.publicAddress());
        services.awaitReady(START_PATIENCE);
        return new Platform(services, records, address);
    }

    private static CompletableFuture<Void> inBackground(EmbeddedBroker broker) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        broker.start();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                task -> new Thread(task, "antinode-broker-start").start());
    }

    /** The first client to be made is the one that finds out that a host's name is unknown. */
    private static Inputs inputs(Settings settings, Cluster cluster, Clock clock, Lifetime lifetime) {
        try {
            return Inputs.open(settings.inputs, settings.sites, cluster, clock, settings.data, lifetime);
        } catch (KafkaException e) {
            throw new BadInputException(
                    "Cannot use Kafka at " + cluster.servers() + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    /** Such as {@code http://127.0.0.1:8080}. */
    public String address() {
        return address;
    }

    public boolean alive() {
        return services.alive();
    }

    public Records records() {
        return records;
    }

    /** Waits for as long as every service lives, and then gives an exit status, so that a supervisor starts it afresh. */
    public int awaitFailure() throws InterruptedException {
        while (services.alive()) {
            Thread.sleep(1000);
        }
        return 1;
    }
}
