package org.antinode.analytics.stream;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.site.Zone;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * One task's analyses that are due and not yet published. They are worked out on other threads, so that no zone's levels
 * wait for another zone's modes.
 *
 * <p>That changes only when results appear. The request is in the store, and whatever would alter its result settles it
 * first. So a round that a crash has cut short is done again from the same samples.
 */
final class Rounds {
    /** Each holds its window in memory. */
    private static final int MOST_UNDER_WAY = 2;

    private final ProcessorContext<String, Event> context;
    private final Sites sites;
    private final Executor workers;

    /** An index of the requests in the store, the oldest first. */
    private final Map<Place, Waiting> waiting = new LinkedHashMap<>();

    private record Waiting(
            ZoneRound.Request request, @Nullable ZoneRound begun) {}

    Rounds(ProcessorContext<String, Event> context, Sites sites, Executor workers) {
        this.context = context;
        this.sites = sites;
        this.workers = workers;
        for (ZoneState.Key key : ZoneState.keys(context)) {
            if (key.kind().equals(ZoneState.ROUND)) {
                new ZoneState(context, key.site(), key.zone())
                        .round()
                        .ifPresent(
                                request -> waiting.put(new Place(key.site(), key.zone()), new Waiting(request, null)));
            }
        }
    }

    /** Threads for half of the cores, which leaves the rest to the stream. They end when they are idle. */
    static Executor workers() {
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(threads, threads, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), work -> {
                    Thread thread = new Thread(work, "antinode-rounds");
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    void request(Site site, Zone zone, ZoneRound.Request request) {
        settle(site, zone);
        new ZoneState(context, site.id(), zone.id()).setRound(request);
        waiting.put(new Place(site.id(), zone.id()), new Waiting(request, null));
    }

    /** Makes way for an accelerometer's trace, which may be a late part of a window that is waiting. */
    void beforeTrace(Site site, Zone zone, SampleBlock trace) {
        Place place = new Place(site.id(), zone.id());
        Waiting round = waiting.get(place);
        if (round != null && round.request.forPause()) {
            // The pause is over. After an outage every zone has such a round, and its own turn will cover the same
            // time.
            forget(place);
        } else if (round != null && trace.indexAt(round.request.to()) > 0) {
            settle(site, zone);
        }
    }

    /** Publishes a zone's round now, if it has one, however long that takes. */
    void settle(Site site, Zone zone) {
        Waiting round = waiting.remove(new Place(site.id(), zone.id()));
        settle(context, site, zone, round == null ? null : round.begun);
    }

    /** The same for any processor of the task. Takes the work that has been begun on it, if any is known. */
    static void settle(ProcessorContext<String, Event> context, Site site, Zone zone, @Nullable ZoneRound begun) {
        ZoneState state = new ZoneState(context, site.id(), zone.id());
        state.round().ifPresent(request -> {
            ZoneRound round = begun != null && begun.isFor(zone, request)
                    ? begun
                    : new ZoneRound(site, zone, request, state, new Traces(context, site));
            state.clearRound();
            String key = Topics.key(site.id(), zone.id());
            round.finish().forEach(event -> context.forward(new Record<>(key, event, request.arrival())));
        });
    }

    void publishReady() {
        for (Place place : oldest()) {
            ZoneRound begun = requireNonNull(waiting.get(place)).begun;
            Optional<Zone> zone = sites.find(place.site()).flatMap(site -> site.zone(place.zone()));
            if (zone.isEmpty()) {
                forget(place);
            } else if (begun != null && begun.isReady()) {
                settle(sites.get(place.site()), zone.get());
            }
        }
    }

    void beginNext() {
        for (Place place : oldest()) {
            waiting.computeIfPresent(place, (key, round) -> round.begun == null ? begin(place, round) : round);
        }
    }

    private List<Place> oldest() {
        return waiting.keySet().stream().limit(MOST_UNDER_WAY).toList();
    }

    private Waiting begin(Place place, Waiting round) {
        return sites.find(place.site())
                .flatMap(site -> site.zone(place.zone()).map(zone -> {
                    ZoneRound begun = new ZoneRound(
                            site,
                            zone,
                            round.request,
                            new ZoneState(context, place.site(), place.zone()),
                            new Traces(context, site));
                    begun.beginOn(workers);
                    return new Waiting(round.request, begun);
                }))
                .orElse(round);
    }

    private void forget(Place place) {
        waiting.remove(place);
        new ZoneState(context, place.site(), place.zone()).clearRound();
    }
}
