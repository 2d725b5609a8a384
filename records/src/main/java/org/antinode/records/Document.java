package org.antinode.records;

import java.time.Instant;
import java.util.Objects;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.Entry;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.Recommendation;
import org.antinode.contracts.kafka.EventTopic;
import org.antinode.contracts.kafka.Topics;

/**
 * An event that is kept whole, under an id. Its time and zone never change.
 *
 * @param collection such as {@code alerts}, {@code logbook.complaint} or {@code latest.sensor}
 * @param until when it ended, or {@link #OPEN}
 * @param kind with {@code state}, what it can be searched by; empty if it has none
 */
record Document(
        String collection,
        String site,
        String zone,
        String id,
        long time,
        long until,
        String kind,
        String state,
        byte[] event) {
    static final String ALERTS = "alerts";
    static final String RECOMMENDATIONS = "recommendations";

    /** Later than any time, and still exact as a double. */
    static final long OPEN = 1L << 52;

    static String logbook(String type) {
        return "logbook." + type;
    }

    static String latest(EventTopic<?> topic) {
        return "latest." + topic.label();
    }

    static Document of(Alert alert) {
        return new Document(
                ALERTS,
                alert.site(),
                alert.zone(),
                alert.id(),
                millis(alert.raisedAt()),
                alert.raised() ? OPEN : millis(Objects.requireNonNullElse(alert.clearedAt(), alert.updatedAt())),
                alert.kind().name(),
                alert.state().name(),
                Topics.ALERTS.encode(alert));
    }

    static Document of(Recommendation advice) {
        boolean open =
                advice.state() == Recommendation.State.PROPOSED || advice.state() == Recommendation.State.APPLIED;
        return new Document(
                RECOMMENDATIONS,
                advice.site(),
                advice.zone(),
                advice.id(),
                millis(advice.proposedAt()),
                open ? OPEN : millis(Objects.requireNonNullElse(advice.decidedAt(), advice.proposedAt())),
                "",
                advice.state().name(),
                Topics.RECOMMENDATIONS.encode(advice));
    }

    static Document of(Entry entry) {
        long time = millis(entry.time());
        return new Document(
                logbook(entry.type()),
                entry.site(),
                entry.zone(),
                entry.id(),
                time,
                time,
                "",
                "",
                Topics.LOGBOOK.encode(entry));
    }

    /** A zone's newest event of its type about a subject. */
    static Document latest(Event event, String subject) {
        EventTopic<?> topic = Topics.of(event);
        return new Document(
                latest(topic),
                event.site(),
                event.zone(),
                event.zone() + "/" + subject,
                0,
                0,
                "",
                "",
                topic.encode(event));
    }

    /** A time as it is stored. */
    static long millis(Instant time) {
        if (!Period.ALWAYS.contains(time)) {
            throw RecordsException.refusal("The time " + time + " cannot be stored: records run from 1970 to 2199");
        }
        return time.toEpochMilli();
    }
}
