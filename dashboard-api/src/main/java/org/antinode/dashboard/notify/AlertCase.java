package org.antinode.dashboard.notify;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.antinode.contracts.event.Acknowledgement;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.ContentId;
import org.antinode.contracts.event.Entry;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.Snooze;
import org.antinode.contracts.site.Channel;
import org.jspecify.annotations.Nullable;

/**
 * One alert, and what each channel has been told of it. News is whatever makes the two agree, so an alert that changes five
 * hundred times is still announced once.
 *
 * @param told the severity that each channel knows of, for those that believe the alert to stand
 * @param settled whether it has cleared, and all who were owed that news have had it
 * @param letters how many have been written about it, which makes their ids
 */
record AlertCase(
        Alert alert,
        Map<String, Alert.Severity> told,
        @Nullable Acknowledgement acknowledged,
        @Nullable Snooze snooze,
        boolean settled,
        int letters) {
    /** An alert that came and went unannounced, as in an old recording, is no news after this long. */
    static final Duration STALE = Duration.ofHours(24);

    record Owed(String letterId, String channel, Notice.News news) {}

    /** Takes whether news is being held back, so that it must be looked at again without being changed. */
    record Review(AlertCase next, List<Owed> owed, boolean waiting) {}

    static AlertCase of(Alert alert) {
        return new AlertCase(alert, Map.of(), null, null, false, 0);
    }

    AlertCase with(Event event) {
        if (event instanceof Alert changed) {
            // If it eases and then becomes grave again, that is news again.
            Map<String, Alert.Severity> known = new TreeMap<>(told);
            known.replaceAll((channel, severity) -> Collections.min(List.of(severity, changed.severity())));
            return new AlertCase(changed, known, acknowledged, snooze, settled && !changed.raised(), letters);
        }
        return new AlertCase(
                alert,
                told,
                event instanceof Acknowledgement seen ? seen : acknowledged,
                event instanceof Snooze quiet ? quiet : snooze,
                settled,
                letters);
    }

    /** Its acknowledgement and snooze afresh, if it has eased since they were made, so that they do not cover a relapse. */
    Stream<Entry> eased() {
        return Stream.concat(
                Stream.ofNullable(acknowledged)
                        .filter(seen -> seen.severity().compareTo(alert.severity()) > 0)
                        .map(seen -> new Acknowledgement(
                                seen.site(),
                                seen.zone(),
                                seen.id(),
                                seen.time(),
                                seen.at(),
                                seen.by(),
                                alert.severity(),
                                seen.note())),
                Stream.ofNullable(snooze)
                        .filter(quiet -> quiet.severity().compareTo(alert.severity()) > 0)
                        .map(quiet -> new Snooze(
                                quiet.site(),
                                quiet.zone(),
                                quiet.id(),
                                quiet.time(),
                                quiet.until(),
                                quiet.by(),
                                alert.severity())));
    }

    /** Takes whether a maintenance window holds the alert back. */
    Review review(List<Channel> channels, boolean maintained, Instant now) {
        boolean seen = acknowledged != null && acknowledged.covers(alert);
        boolean snoozed = snooze != null && snooze.covers(alert, now);
        if (alert.raised() && (maintained || snoozed)) {
            return new Review(this, List.of(), true);
        }
        boolean old = alert.updatedAt().isBefore(now.minus(STALE));
        // A broken damper or sensor is as broken a week later. Shaking is over, even if no quiet samples have come to
        // say so.
        boolean worthTelling = !seen
                && (alert.raised()
                        ? !(old && alert.kind() == Alert.Kind.COMFORT)
                        : !(old || settled || maintained || snoozed));
        Map<String, Alert.Severity> after = new TreeMap<>(alert.raised() ? told : Map.of());
        List<Owed> owed = new ArrayList<>();
        for (Channel channel : channels) {
            news(channel, worthTelling).ifPresent(news -> {
                owed.add(new Owed(
                        ContentId.of(alert.id(), channel.id(), Integer.toString(letters + owed.size())),
                        channel.id(),
                        news));
                if (alert.raised()) {
                    after.put(channel.id(), alert.severity());
                }
            });
        }
        return new Review(
                new AlertCase(alert, after, acknowledged, null, !alert.raised(), letters + owed.size()), owed, false);
    }

    private Optional<Notice.News> news(Channel channel, boolean worthTelling) {
        Alert.Severity known = told.get(channel.id());
        if (known == null) {
            return Optional.of(alert.raised() ? Notice.News.RAISED : Notice.News.CLEARED)
                    .filter(news -> worthTelling
                            && channel.wants(Channel.Kind.of(alert.kind()), alert.severity(), alert.zone()));
        }
        if (!alert.raised()) {
            return Optional.of(Notice.News.CLEARED);
        }
        if (alert.severity().compareTo(known) > 0) {
            return Optional.of(Notice.News.ESCALATED).filter(news -> worthTelling);
        }
        return Optional.of(Notice.News.REMINDER).filter(news -> worthTelling && snooze != null);
    }
}
