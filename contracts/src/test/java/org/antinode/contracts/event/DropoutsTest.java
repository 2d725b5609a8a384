package org.antinode.contracts.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.contracts.units.AccelerationUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DropoutsTest {
    private static float[] inSi(AccelerationUnit unit, double[] written) {
        float[] values = new float[written.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) unit.toSi(written[i]);
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g    | 1 -999 -999 1.01              | .xx.
            g    | -1000000 1 9999 1             | x.x.
            g    | 1 -999.9000244 1              | .x.
            m/s2 | 99.99 99.99                   | xx
            m/s2 | 9.8 -8888888 9.8 1e300        | .x.x
            mg   | 1000 999 998 -999 1001 -32768 | ...x.x
            mg   | 999 999 999                   | ...
            mg   | 0 1 0 60 99 -70 30 0          | ........
            ug   | 100 25000 32767 32767 24000   | .....
            g    | 1000 999 1030 998             | ....
            g    | 0 2000 4000 -3000             | ....
            g    | 123456                        | .
            """)
    void onlyWhatLeapsOutOfTheSignalIsMissing(String symbol, String written, String expected) {
        AccelerationUnit unit = AccelerationUnit.parse(symbol).orElseThrow();
        double[] numbers = Arrays.stream(written.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();

        float[] blanked = Dropouts.of(unit).blanked(inSi(unit, numbers));

        assertThat(IntStream.range(0, blanked.length)
                        .mapToObj(i -> Float.isNaN(blanked[i]) ? "x" : ".")
                        .collect(Collectors.joining()))
                .isEqualTo(expected);
    }

    @Property(seed = "1", tries = 200)
    void aSineInWholeNumbersOfAnyUnitLosesNothing(@ForAll AccelerationUnit unit, @ForAll long seed) {
        Random random = new Random(seed);
        double offset = new double[] {0, 99, -999, 1e6}[random.nextInt(4)];
        double amplitude = random.nextDouble(5, 150);
        double turn = random.nextDouble(0.05, 2.5);
        float[] values = inSi(
                unit,
                IntStream.range(0, 200)
                        .mapToDouble(i -> Math.rint(offset + amplitude * Math.sin(turn * i + 1)))
                        .toArray());

        assertThat(Dropouts.of(unit).blanked(values)).isSameAs(values);
    }
}
