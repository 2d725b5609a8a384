package org.antinode.contracts.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.antinode.contracts.BadInputException;
import org.junit.jupiter.api.Test;

class SampleBlockTest {
    private static final SampleBlock BLOCK =
            new SampleBlock("s", "z", "ab", 1_000_000_000_000_000_000L, 100, new float[] {1, -2.5f});

    /** Version 1, spelt out from the manual. Data in this form is in users' topics, so it must always be read. */
    private static final String VERSION_1 = "01" + "0173" + "017a" + "026162" + "0de0b6b3a7640000" + "4059000000000000"
            + "00000002" + "3f800000" + "c0200000";

    @Test
    void hasTheDocumentedLayout() {
        assertThat(HexFormat.of().formatHex(BLOCK.encode())).isEqualTo(VERSION_1);
        assertThat(SampleBlock.decode(HexFormat.of().parseHex(VERSION_1)))
                .usingRecursiveComparison()
                .isEqualTo(BLOCK);
    }

    @Test
    void refusesALaterVersionByName() {
        assertThatThrownBy(() -> SampleBlock.decode(HexFormat.of().parseHex("02" + VERSION_1.substring(2))))
                .hasMessageContaining("version 2");
    }

    @Property(seed = "1")
    void aDamagedRecordIsRefusedOrReadAsExactlyWhatItSays(
            @ForAll @IntRange(max = 35) int at, @ForAll byte value, @ForAll @IntRange(min = 30, max = 40) int length) {
        byte[] bytes = BLOCK.encode();
        bytes[at] = value;
        byte[] damaged = Arrays.copyOf(bytes, length);
        try {
            SampleBlock block = SampleBlock.decode(damaged);
            assertThat(block.rate()).isBetween(SampleBlock.LOWEST_RATE, SampleBlock.HIGHEST_RATE);
            assertThat(block.values()).hasSize((length - 28) / 4);
        } catch (BadInputException e) {
            assertThat(e.getMessage()).startsWith("The block ");
        }
    }
}
