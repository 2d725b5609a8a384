package org.antinode.dashboard.notify;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.antinode.contracts.Choices;
import org.antinode.contracts.event.Delivery;
import org.antinode.contracts.site.Channel;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The letters that are still to be delivered. They are sent on other threads, so that a slow receiver holds up nothing, and one
 * leaves the store only once it has arrived. After a crash it may therefore arrive twice, with the same id.
 */
final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final int MOST_AT_ONCE = 50;

    private final Shelf<Letter> letters;
    private final Sites sites;
    private final Courier courier;
    private final Consumer<Delivery> progress;
    private final Map<Route, Round> underWay = new HashMap<>();

    private record Route(String site, String channel) {}

    private record Round(List<String> keys, CompletableFuture<List<Attempt>> attempts) {}

    Outbox(Shelf<Letter> letters, Sites sites, Courier courier, Consumer<Delivery> progress) {
        this.letters = letters;
        this.sites = sites;
        this.courier = courier;
        this.progress = progress;
    }

    /** Keys count up, so the shelf's order is that of the queue. */
    void add(Letter letter) {
        long last = letters.all().isEmpty()
                ? 0
                : HexFormat.fromHexDigitsToLong(letters.all().lastKey());
        letters.put(HexFormat.of().toHexDigits(last + 1), letter);
        progress.accept(letter.delivery());
    }

    /** Takes in the rounds that have ended, and starts one for each channel that has letters due. */
    void dispatch(Instant now) {
        for (Route route : List.copyOf(underWay.keySet())) {
            Round round = requireNonNull(underWay.get(route));
            if (round.attempts.isDone()) {
                underWay.remove(route);
                Iterator<Attempt> attempts = round.attempts.join().iterator();
                round.keys.forEach(key -> settle(key, letter(key).tried(attempts.next(), now)));
            }
        }
        ready(now).forEach((route, keys) -> sites.find(route.site).ifPresent(site -> send(site, route, keys, now)));
    }

    /** A letter waits for earlier ones about the same alert, so that its end never arrives before its start. */
    private Map<Route, List<String>> ready(Instant now) {
        Map<Route, List<String>> ready = new HashMap<>();
        Set<List<String>> spokenFor = new HashSet<>();
        letters.all().forEach((key, letter) -> {
            Delivery delivery = letter.delivery();
            Route route = new Route(delivery.site(), delivery.channel());
            // One address whose mailbox is full must not keep later news from the others.
            boolean first = !letter.reached().isEmpty()
                    || spokenFor.add(List.of(route.site, route.channel, delivery.subject()));
            if (first && letter.due(now) && !underWay.containsKey(route)) {
                ready.computeIfAbsent(route, unused -> new ArrayList<>()).add(key);
            }
        });
        return ready;
    }

    private void send(Site site, Route route, List<String> keys, Instant now) {
        Optional<Channel> channel = site.channel(route.channel);
        if (channel.isEmpty()) {
            keys.forEach(key ->
                    settle(key, letter(key).triedOnce(Attempt.failed("The channel has left the site file."), now)));
            return;
        }
        List<String> some = keys.subList(0, Math.min(MOST_AT_ONCE, keys.size()));
        underWay.put(
                route,
                new Round(
                        some,
                        courier.sendSoon(
                                site,
                                channel.get(),
                                some.stream().map(this::letter).toList())));
    }

    private void settle(String key, Letter letter) {
        Delivery delivery = letter.delivery();
        if (delivery.state() == Delivery.State.PENDING) {
            letters.put(key, letter);
        } else {
            letters.remove(key);
        }
        if (delivery.error() != null && (delivery.attempts() == 1 || delivery.state() != Delivery.State.PENDING)) {
            LOG.warn(
                    "A notification to {}/{} is {}: {}",
                    delivery.site(),
                    delivery.channel(),
                    Choices.word(delivery.state()),
                    delivery.error());
        }
        progress.accept(delivery);
    }

    private Letter letter(String key) {
        return letters.get(key).orElseThrow();
    }
}
