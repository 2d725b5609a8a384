package org.antinode.analytics.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.contracts.event.SampleBlock;

class BundleTest {
    @Property(tries = 50, seed = "1")
    void blocksReadBackAsTheyWereAfterAnyReuse(@ForAll long seed) {
        Random random = new Random(seed);
        Bundle bundle = new Bundle();
        for (int use = 0; use < 3; use++) {
            List<SampleBlock> blocks = new ArrayList<>();
            long start = 0;
            for (int left = 1 + random.nextInt(40); left > 0; left--) {
                double[] samples = random.doubles(
                                1 + random.nextInt(random.nextBoolean() ? 20 : SampleBlock.MOST_SAMPLES))
                        .toArray();
                SampleBlock block = new SampleBlock("hq", "bay-é", "floor", 0, 1, new float[0])
                        .with(start, 1 + 500 * random.nextDouble(), samples);
                if (bundle.takes(block)) {
                    bundle.add(block);
                    blocks.add(block);
                }
                start = block.end() + random.nextInt(1000);
            }

            assertThat(Bundle.decode("hq", "floor", bundle.encode()))
                    .usingRecursiveComparison()
                    .isEqualTo(blocks);
            assertThat(bundle.encode().length).isLessThan(256 << 10);
            assertThat(bundle.takes(blocks.get(0))).isFalse();
            bundle.clear();
        }
    }
}
