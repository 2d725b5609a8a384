package org.antinode.dynamics.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RanksTest {
    private static final double[] AWKWARD = {
        0,
        1,
        1,
        -1,
        Double.MIN_VALUE,
        Double.MAX_VALUE,
        -Double.MAX_VALUE,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.NaN
    };

    @Property(seed = "1", tries = 200)
    void selectsWhatSortingWouldAmongTiesAndInfinities(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 60) int length,
            @ForAll @IntRange(max = 4) int quartersAwkward) {
        Random random = new Random(seed);
        double[] values = new double[length];
        Arrays.setAll(
                values,
                i -> random.nextInt(4) < quartersAwkward
                        ? AWKWARD[random.nextInt(AWKWARD.length)]
                        : random.nextGaussian());
        double[] sorted = values.clone();
        Arrays.sort(sorted);

        double[] selected = new double[length];
        Arrays.setAll(selected, rank -> Ranks.select(values.clone(), rank));

        assertThat(selected).containsExactly(sorted);
        assertThat(Ranks.countBelow(values, 0, length, 1))
                .isEqualTo(Arrays.stream(values).filter(value -> value < 1).count());
    }
}
