package org.antinode.analytics.sensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import org.antinode.dynamics.signal.Stateful;

/** The wall-clock rhythm of a sensor's blocks, which tells a pause in its stream from the usual wait for its next upload. */
final class Arrivals implements Stateful {
    private static final long SHORTEST_PAUSE = 3000;
    private static final long WITHIN_ONE_UPLOAD = 1000;

    /** A wait of this share of the allowed silence may be a sleep, since the next may be a little longer. */
    private static final double SLEEP_SHARE = 0.7;

    private final Duration allowed;
    private final DutyCycle dutyCycle = new DutyCycle();
    private long last;
    private long cadence;
    private double uploadedSeconds;

    /** Takes the silence that the site file allows. */
    Arrivals(Duration allowed) {
        this.allowed = allowed;
    }

    /** Notes a block of {@code seconds} of samples. Times are in milliseconds. */
    void note(long now, double seconds) {
        long wait = now - last;
        dutyCycle.note(now, wait > SLEEP_SHARE * allowed.toMillis() ? wait : 0);
        if (wait > WITHIN_ONE_UPLOAD) {
            // A live sensor comes back after about as long as its last upload lasted. A replay has no such rhythm.
            cadence = Math.abs(wait / 1000.0 - uploadedSeconds) < uploadedSeconds / 2 ? wait : 0;
            uploadedSeconds = 0;
        }
        uploadedSeconds += seconds;
        last = now;
    }

    long last() {
        return last;
    }

    long pauseAfter() {
        return Math.max(SHORTEST_PAUSE, cadence * 3 / 2);
    }

    long silenceAfter() {
        return Math.max(allowed.toMillis(), 3 * Math.max(cadence, dutyCycle.sleep()));
    }

    /** It is saved apart, as earlier versions of the state have none. */
    Stateful dutyCycle() {
        return dutyCycle;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(last);
        out.writeLong(cadence);
        out.writeDouble(uploadedSeconds);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        last = in.readLong();
        cadence = in.readLong();
        uploadedSeconds = in.readDouble();
    }
}
