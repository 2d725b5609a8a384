package org.antinode.contracts.sitefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.comfort.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriterionReaderTest {
    private static final String SIDE = "{id: side, unit: g, axis: y}";
    private static final String BOTH = SIDE + ", {id: up, unit: g}";

    private static Zone zone(String keys, String sensors) {
        return SiteFile.parse("{site: s, zones: [{id: span, " + keys + ", sensors: [" + sensors + "]}]}", "site.yaml")
                .zones()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            use: outdoor-footbridge                                   | 0.4903 | 0.2
            use: indoor-footbridge                                    | 0.1471 | 0.2
            use: indoor-footbridge, criterion: aisc-mall              | 0.1471 | 0.2
            use: outdoor-footbridge, criterion: {limit: 0.3 m/s2}     | 0.3    | 0.2
            criterion: hivoss-cl2                                     | 1      | 0.3
            criterion: {name: setra-range1, lateralLimit: 0.15 m/s2}  | 0.5    | 0.15
            use: rhythmic, criterion: {lateralLimit: 0.25 m/s2}       | 0.3923 | 0.25
            """)
    void eachAxisHasItsOwnLimit(String keys, double vertical, double lateral) {
        Zone zone = zone(keys, BOTH);

        assertThat(zone.criterionOf("up").limit()).isCloseTo(vertical, within(1e-4));
        assertThat(zone.criterionOf("side").limit()).isCloseTo(lateral, within(1e-9));
        assertThat(zone.criterionOf("side").measure()).isEqualTo(Measure.LATERAL_PEAK);
    }

    @Test
    void anOwnLimitOverHorizontalSensorsAloneIsTheirs() {
        Zone zone = zone("use: outdoor-footbridge, criterion: {limit: 0.12 m/s2}", SIDE);

        assertThat(zone.criterionOf("side").limit()).isEqualTo(0.12);
    }

    @Test
    void aVerticalCriterionOverHorizontalSensorsIsValidAndJudgesNone() {
        assertThat(zone("criterion: aisc-office", SIDE).criterion().appliesTo(Axis.Y))
                .isFalse();
    }

    @Test
    void aLateralLimitThatWouldDoNothingIsRefused() {
        assertThatThrownBy(() -> zone("criterion: {name: vc-a, lateralLimit: 1 mg}", BOTH))
                .hasMessageContaining("vc-a judges horizontal sensors itself");
    }
}
