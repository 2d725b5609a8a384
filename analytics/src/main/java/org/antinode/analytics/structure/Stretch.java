package org.antinode.analytics.structure;

import java.util.ArrayList;
import java.util.List;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;

/** An unbroken stretch of one sensor's trace. Its rate is the mean that its blocks' stamps give, so drift does not add up. */
public record Stretch(long start, double rate, double[] samples) {
    /** Joins blocks, given in time order, wherever they meet. */
    public static List<Stretch> join(List<SampleBlock> blocks) {
        List<Stretch> stretches = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= blocks.size(); i++) {
            if (i == blocks.size() || !meet(blocks.get(i - 1), blocks.get(i))) {
                stretches.add(of(blocks.subList(first, i)));
                first = i;
            }
        }
        return stretches;
    }

    /** The parts of some blocks that lie between two times. */
    public static List<SampleBlock> within(List<SampleBlock> blocks, long from, long to) {
        return blocks.stream()
                .filter(block -> block.indexAt(from) < block.indexAt(to))
                .map(block -> block.slice(block.indexAt(from), block.indexAt(to)))
                .toList();
    }

    private static boolean meet(SampleBlock earlier, SampleBlock later) {
        return Math.abs(Nanos.toSeconds(later.start() - earlier.end())) * later.rate() <= 0.51
                && later.hasRateNear(earlier.rate());
    }

    private static Stretch of(List<SampleBlock> blocks) {
        double[] samples = new double
                [blocks.stream().mapToInt(block -> block.values().length).sum()];
        int at = 0;
        for (SampleBlock block : blocks) {
            for (float value : block.values()) {
                samples[at++] = value;
            }
        }
        SampleBlock first = blocks.get(0);
        double stamped =
                samples.length / Nanos.toSeconds(blocks.get(blocks.size() - 1).end() - first.start());
        // Stamps are rounded to nanoseconds; where that is all the difference, the declared rate is the exact one.
        return new Stretch(
                first.start(),
                Math.abs(stamped / first.rate() - 1) * samples.length < 1e-3 ? first.rate() : stamped,
                samples);
    }

    public double seconds() {
        return samples.length / rate;
    }

    public long end() {
        return start + Nanos.ofSeconds(seconds());
    }
}
