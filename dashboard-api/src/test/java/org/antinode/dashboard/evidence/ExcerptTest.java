package org.antinode.dashboard.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.junit.jupiter.api.Test;

class ExcerptTest {
    private static final long START = Nanos.of(Instant.parse("2026-03-01T21:00:00Z"));

    /** Each sample's value is its number, at 100 Hz. */
    private static SampleBlock block(int from, int to, long stampError) {
        return new SampleBlock("s", "z", "a", 0, 100, new float[0])
                .with(
                        START + from * 10_000_000L + stampError,
                        100,
                        IntStream.range(from, to).asDoubleStream().toArray());
    }

    @Property(seed = "5", tries = 50)
    void blocksInAnyOrderAndAnyNumberOfTimesGiveEachSampleOnce(@ForAll long seed) {
        Random random = new Random(seed);
        List<SampleBlock> blocks = new ArrayList<>();
        for (int from = 0; from < 3000; from += 100) {
            blocks.addAll(Collections.nCopies(1 + random.nextInt(2), block(from, from + 100, 0)));
        }
        int resent = 50 + 100 * random.nextInt(20);
        blocks.add(block(resent, resent + 700, 0));
        Collections.shuffle(blocks, random);
        Excerpt excerpt = new Excerpt();
        blocks.forEach(block -> excerpt.add(block, START + 2 * Nanos.SECOND, START + 28 * Nanos.SECOND));

        Excerpt.Signal signal = Excerpt.decode(excerpt.encode()).signal("a").orElseThrow();

        assertThat(signal.start()).isEqualTo(START + 2 * Nanos.SECOND);
        assertThat(signal.values())
                .containsExactly(IntStream.range(200, 2800).asDoubleStream().toArray());
    }

    @Test
    void jitteredStampsLoseNoSampleAndARealGapStaysAGap() {
        Excerpt excerpt = new Excerpt();
        Stream.of(block(0, 100, 0), block(100, 200, -40_000_000), block(200, 300, 0), block(500, 600, 0))
                .forEach(block -> excerpt.add(block, 0, 2 * START));

        assertThat(excerpt.signal("a").orElseThrow().values())
                .containsExactly(IntStream.range(0, 600)
                        .mapToDouble(i -> i >= 300 && i < 500 ? Double.NaN : i)
                        .toArray());
    }
}
