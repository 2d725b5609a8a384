package org.antinode.dashboard.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * A sensor's samples in m/s², as they were sent: gravity and offset are still in them, and a missing one is null.
 */
public record Waveform(String zone, String sensor, Instant start, double rate, List<@Nullable Float> values) {
    public static Waveform of(SampleBlock block) {
        List<@Nullable Float> values = new ArrayList<>(block.values().length);
        for (float value : block.values()) {
            values.add(Float.isFinite(value) ? value : null);
        }
        return new Waveform(block.zone(), block.sensor(), Nanos.toInstant(block.start()), block.rate(), values);
    }
}
