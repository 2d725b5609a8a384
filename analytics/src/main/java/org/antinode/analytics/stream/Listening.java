package org.antinode.analytics.stream;

/**
 * Whether a task has been able to hear its sensors, so that none is blamed for a restart, a backlog or a dead broker. Times
 * are by the wall clock, in milliseconds.
 */
final class Listening {
    /** After so long without a tick, silence is counted afresh. */
    private static final long ASLEEP = 15_000;

    /** So long a wait, with nothing being worked on, is a wait for Kafka. Senders will have had it too. */
    private static final long HELD_UP = 2000;

    /** So much work between two ticks has kept the thread from reading. */
    private static final long BUSY = 1000;

    /** A thread that is free reads within this whatever is waiting. */
    private static final long READ_WITHIN = 3000;

    /** Senders back off while they are refused, and need about as long again to come back. */
    private static final long LONGEST_GRACE = 20_000;

    /** A producer's stamps may be wrong, and must not put off the notice of silence for ever. */
    private static final long LONGEST_WAIT = 600_000;

    private long since;
    private long lastTick;
    private long worked;

    /** When the last hold-up ended, and until when those who have not been heard since are excused. */
    private long resumed;

    private long graceEnds;

    /** When the last record was read, and how long it had waited in Kafka. */
    private long readAt;

    private long behind;

    /** Takes the time that the thread has spent at work so far, as {@link #tick} does. */
    Listening(long now, long worked) {
        since = now;
        lastTick = now;
        this.worked = worked;
        resumed = now;
        graceEnds = now + LONGEST_GRACE;
    }

    void read(long arrival, long now) {
        readAt = now;
        behind = now - arrival;
    }

    void tick(long now, long workedSoFar) {
        if (now - lastTick > ASLEEP) {
            since = now;
        }
        long waited = now - lastTick - (workedSoFar - worked);
        if (waited > HELD_UP) {
            resumed = now;
            graceEnds = Math.max(graceEnds, now + Math.min(LONGEST_GRACE, waited));
        }
        if (workedSoFar - worked > BUSY) {
            // Nothing was read meanwhile, so what came may still be in Kafka.
            resumed = now;
            graceEnds = Math.max(graceEnds, now + READ_WITHIN);
        }
        lastTick = now;
        worked = workedSoFar;
    }

    /** When it began, or began again. */
    long since() {
        return since;
    }

    /**
     * The time up to which samples have been read. Among many, a sensor is not blamed for those that wait in Kafka: a delay
     * would pause every sensor, and the work of that would add to the delay.
     */
    long heardTo(long now, boolean manySensors) {
        boolean reading = manySensors && now - Math.max(readAt, resumed) < READ_WITHIN && now - readAt < ASLEEP;
        return reading ? readAt - Math.max(0, Math.min(LONGEST_WAIT, behind)) : now;
    }

    /**
     * When a sensor's pause is believed. One that an outage had caused would add an analysis that an undisturbed run lacks.
     *
     * @param due when it would be otherwise
     * @param arrival when the sensor's last record reached Kafka
     */
    long pauseAt(long due, long arrival) {
        return arrival < resumed ? Math.max(due, Math.min(graceEnds, due + 2 * LONGEST_GRACE)) : due;
    }
}
