package org.antinode.contracts.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.contracts.BadInputException;
import org.junit.jupiter.api.Test;

class SampleRecordTest {
    private static final long START = 1_000_000_000_000_000_000L;

    /** Spelt out from the manual. Data in these forms is in users' topics, so it must always be read. */
    private static final String HEAD = "0173" + "017a" + "026162";

    private static final String VERSION_2 = "02" + HEAD + "4059000000000000" + "00000002" + "0de0b6b3a7640000"
            + "3f800000" + "0de0b6b3a7fc9680" + "c0200000";

    /** Forty samples at 98 Hz, less the 21st to 25th. */
    private static StampedSamples gappy() {
        long[] times = LongStream.range(0, 40)
                .filter(i -> i < 20 || i >= 25)
                .map(i -> START + Math.round(i * 1e9 / 98))
                .toArray();
        float[] values = new float[times.length];
        Arrays.fill(values, 1);
        return new StampedSamples("s", "z", "ab", 100, times, values);
    }

    @Test
    void eachKindHasTheDocumentedLayout() {
        SampleRecord stamped =
                new StampedSamples("s", "z", "ab", 100, new long[] {START, START + 10_000_000}, new float[] {1, -2.5f});
        assertThat(HexFormat.of().formatHex(stamped.encode())).isEqualTo(VERSION_2);
        assertThat(SampleRecord.decode(HexFormat.of().parseHex(VERSION_2)))
                .usingRecursiveComparison()
                .isEqualTo(stamped);
        assertThat(SampleRecord.decode(HexFormat.of().parseHex("03" + HEAD + "4f68")))
                .isEqualTo(new ClockFault("s", "z", "ab", "Oh"));
        assertThatThrownBy(() -> SampleRecord.decode(new byte[] {4})).hasMessageContaining("version 4");
    }

    @Test
    void stampedSamplesReadAsABlockKeepTheirValuesRateAndGaps() {
        SampleBlock block = SampleBlock.decode(gappy().encode());

        assertThat(block.start()).isEqualTo(START);
        assertThat(block.rate()).isCloseTo(98, within(1e-4));
        assertThat(block.values()).hasSize(40);
        assertThat(block.slice(19, 26).values())
                .containsExactly(1, Float.NaN, Float.NaN, Float.NaN, Float.NaN, Float.NaN, 1);
    }

    @Property(seed = "1", tries = 5000)
    void anyDamageEndsInABoundedBlockOrAMessage(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = List.of(gappy(), gappy().evenly(), new ClockFault("s", "z", "ab", "Ahead."))
                .get(random.nextInt(3))
                .encode();
        for (int damage = random.nextInt(4); damage >= 0; damage--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 4 : 256);
        }
        try {
            SampleBlock block = SampleBlock.decode(
                    Arrays.copyOf(bytes, random.nextInt(4) == 0 ? random.nextInt(500) : bytes.length));
            assertThat(block.rate()).isBetween(SampleBlock.LOWEST_RATE, SampleBlock.HIGHEST_RATE);
            assertThat(block.values().length).isBetween(1, 4 * SampleBlock.MOST_SAMPLES);
        } catch (BadInputException e) {
            assertThat(e.getMessage()).startsWith("The block ");
        }
    }
}
