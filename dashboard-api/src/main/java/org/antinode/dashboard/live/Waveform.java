package org.antinode.dashboard.live;

import java.time.Instant;
import java.util.AbstractList;
import java.util.List;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.jspecify.annotations.Nullable;

/**
 * A sensor's samples in m/s², as they were sent: gravity and offset are still in them, and a missing one is null.
 */
public record Waveform(String zone, String sensor, Instant start, double rate, List<@Nullable Float> values) {
    public static Waveform of(SampleBlock block) {
        // A view, because one is made of every block and few are ever sent.
        List<@Nullable Float> values = new AbstractList<>() {
            @Override
            public @Nullable Float get(int index) {
                float value = block.values()[index];
                return Float.isFinite(value) ? value : null;
            }

            @Override
            public int size() {
                return block.values().length;
            }
        };
        return new Waveform(block.zone(), block.sensor(), Nanos.toInstant(block.start()), block.rate(), values);
    }
}
