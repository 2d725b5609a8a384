package org.antinode.contracts.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    /** The US factors are those of NIST Special Publication 811, appendix B, which gives seven figures. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FREQUENCY    | 2.23 Hz        | 2.23
            FREQUENCY    | 2,23HZ         | 2.23
            FREQUENCY    | 150 mHz        | 0.15
            FREQUENCY    | 1 rad/sec      | 0.1591549
            RATIO        | 2.8 %          | 0.028
            RATIO        | .028           | 0.028
            MASS         | 1 lb           | 0.4535924
            MASS         | 389 kips       | 176447.4
            MASS         | 5.28e7 kg      | 52800000
            MASS         | 52,800,000 kg  | 52800000
            MASS         | 176 447 kg     | 176447
            MASS         | 1.234,5 kg     | 1234.5
            MASS         | 660 t          | 660000
            MASS         | 9.80665 kN     | 1000
            MASS         | 1 slug         | 14.59390
            MASS         | 1 kip·s²/in    | 175126.8
            STIFFNESS    | 1 lbf/in       | 175.1268
            STIFFNESS    | 1 kip / ft     | 14593.90
            STIFFNESS    | 2 MN/m         | 2000000
            STIFFNESS    | 3 N/mm         | 3000
            DASHPOT      | 1 kip*s/in     | 175126.8
            DASHPOT      | 1 lb-sec/in    | 175.1268
            DASHPOT      | 26 kNs/m       | 26000
            DASHPOT      | 26 kN s/m      | 26000
            DASHPOT      | 4 N/(m/s)      | 4
            LENGTH       | 0.05 in        | 0.00127
            DURATION     | 1.5 h          | 5400
            DURATION     | 30 seconds     | 30
            ACCELERATION | 0.5 %g         | 0.04903325
            ACCELERATION | 1 ft/s^2       | 0.3048
            VELOCITY     | 2000 µin/s     | 0.0000508
            VELOCITY     | 50 μm/s        | 0.00005
            DOSE         | 0.4 m/s^1.75   | 0.4
            DOSE         | 0.4 m·s^-1.75  | 0.4
            """)
    void convertsToSi(Dimension dimension, String text, double si) {
        assertThat(dimension.parse(text)).isCloseTo(si, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FREQUENCY | 2.23         | has no unit
            FREQUENCY | 2.23 kg      | is a mass
            FREQUENCY | 2 MHz        | unknown unit
            FREQUENCY | fast         | not a number
            FREQUENCY | 1.2.3 Hz     | not a number
            FREQUENCY | 1e999 Hz     | too large
            MASS      | 8,346 kg     | could mean 8346 or 8.346
            MASS      | 8 tons       | short, long or metric
            DASHPOT   | 0.15 kips/in | is a stiffness
            STIFFNESS | 2 mN/m       | unknown unit
            """)
    void saysWhatIsWrong(Dimension dimension, String text, String reason) {
        assertThatThrownBy(() -> dimension.parse(text)).hasMessageContainingAll(dimension.expectation(), text, reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"m/s2", "m/s^2", "m/s²", "M/S2", "m/sec^2", "m s-2", "m·s⁻²", "m/s/s", " m / s**2 "})
    void knowsTheSpellingsOfMetresPerSecondSquared(String spelling) {
        assertThat(AccelerationUnit.parse(spelling)).contains(AccelerationUnit.METRES_PER_SECOND_SQUARED);
    }

    @ParameterizedTest
    @CsvSource({"G,9.80665", "mg,0.00980665", "µg,9.80665e-6", "% g,0.0980665", "Gal,0.01", "in/s²,0.0254"})
    void convertsAccelerations(String spelling, double si) {
        assertThat(AccelerationUnit.parse(spelling).orElseThrow().toSi(1)).isCloseTo(si, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "m/s", "ms", "rad/s2", "V", "kg"})
    void takesNothingElseForAnAcceleration(String spelling) {
        assertThat(AccelerationUnit.parse(spelling)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"degC,20,20", "°C,-5,-5", "℃,3,3", "deg F,212,100", "°F,-40,-40", "K,273.15,0"})
    void convertsTemperatures(String spelling, double value, double celsius) {
        assertThat(TemperatureUnit.parse(spelling).orElseThrow().toCelsius(value))
                .isCloseTo(celsius, within(1e-12));
    }

    @Property(seed = "1")
    void everySymbolNamesItsUnit(@ForAll AccelerationUnit acceleration, @ForAll TemperatureUnit temperature) {
        assertThat(AccelerationUnit.parse(acceleration.symbol())).contains(acceleration);
        assertThat(TemperatureUnit.parse(temperature.symbol())).contains(temperature);
    }

    @Property(seed = "2")
    void anyTextIsAFiniteValueOrSaysWhatWasExpected(
            @ForAll Dimension dimension,
            @ForAll @StringLength(max = 8) @Chars({'0', '1', '9', '.', ',', '-', 'e', ' ', '_', '%', 'm', 's', '/'})
                    String text) {
        try {
            assertThat(dimension.parse(text)).isFinite();
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageContaining(dimension.expectation());
        }
    }
}
