package org.antinode.analytics.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antinode.contracts.event.SampleBlock;

/** Keeps the channels' traces in step. One that is judging a glitch gives its samples later than the others. */
final class TraceAligner {
    /** What each channel has given beyond the one that is furthest behind. Empty if none has. */
    private List<SampleBlock> ahead = List.of();

    /** Takes each channel's next trace, and gives the stretch that all of them now cover. */
    List<SampleBlock> align(List<SampleBlock> traces) {
        List<SampleBlock> joined = new ArrayList<>(traces);
        for (int channel = 0; channel < ahead.size(); channel++) {
            joined.set(channel, join(ahead.get(channel), traces.get(channel)));
        }
        int common =
                joined.stream().mapToInt(trace -> trace.values().length).min().orElse(0);
        if (joined.stream().allMatch(trace -> trace.values().length == common)) {
            ahead = List.of();
            return joined;
        }
        ahead = joined.stream()
                .map(trace -> trace.slice(common, trace.values().length))
                .toList();
        return joined.stream().map(trace -> trace.slice(0, common)).toList();
    }

    private static SampleBlock join(SampleBlock first, SampleBlock second) {
        float[] values = Arrays.copyOf(first.values(), first.values().length + second.values().length);
        System.arraycopy(second.values(), 0, values, first.values().length, second.values().length);
        return new SampleBlock(first.site(), first.zone(), first.sensor(), first.start(), first.rate(), values);
    }
}
