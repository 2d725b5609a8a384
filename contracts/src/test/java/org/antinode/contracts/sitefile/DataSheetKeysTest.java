package org.antinode.contracts.sitefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.damper.DataSheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataSheetKeysTest {
    private static final String TUNED = "frequency: 0.2 Hz, beside: east, ";

    private static Zone zone(String damperKeys) {
        return SiteFile.parse("""
                site: tower
                zones:
                  - id: top
                    modes:
                      - {id: x1, frequency: 0.2 Hz}
                      - {id: y1, frequency: 0.21 Hz}
                    sensors:
                      - {id: east, unit: mg, axis: x, shapes: {x1: 0.9, y1: -0.4}}
                      - {id: also-east, unit: mg, axis: x}
                      - {id: north, unit: mg, axis: y}
                    dampers:
                      - {id: tmd, mass: 200 t, damping: 7 %, KEYS}
                """.replace("KEYS", damperKeys), "tower.yaml")
                .zones()
                .get(0);
    }

    private static Damper damper(String keys) {
        return zone(keys).dampers().get(0);
    }

    @Test
    void aDamperWithoutThemHasAnEmptySheetAndOneDirection() {
        Damper damper = damper(TUNED + "name: Ball");

        assertThat(damper.sheet()).isEqualTo(DataSheet.NONE);
        assertThat(damper.directions()).containsExactly(new Damper.Direction("x1", "east", 1));
    }

    @Test
    void theSheetIsReadIntoSiUnits() {
        DataSheet sheet = damper(TUNED
                        + "breakaway: 3 mg, designLevel: 0.5 %g, designTemperature: 68 degF, material: viscoelastic,"
                        + " dashpotLaw: {force: 100 kN, at: 0.5 m/s, exponent: 2}")
                .sheet();

        assertThat(sheet.breakaway()).isCloseTo(0.02942, withinPercentage(0.01));
        assertThat(sheet.designLevel()).isCloseTo(0.04903, withinPercentage(0.01));
        assertThat(sheet.designTemperature()).isCloseTo(20, within(1e-9));
        assertThat(sheet.material()).isEqualTo(DataSheet.Material.VISCOELASTIC);
        assertThat(sheet.dashpotLaw()).isEqualTo(new DataSheet.DashpotLaw(400e3, 2));
        assertThat(damper(TUNED + "breakaway: 2 kN").sheet().breakaway()).isEqualTo(0.01);
    }

    @Test
    void aTankGivesTheFrequencyOfItsWater() {
        // A shallow-water wave runs at √(gh), and crosses the tank twice in a period.
        Damper damper = damper("beside: east, tank: {length: 10 m, depth: 0.1 m}");

        assertThat(damper.frequency()).isCloseTo(Math.sqrt(9.80665 * 0.1) / 20, withinPercentage(0.05));
        assertThat(damper.sheet().tank().depthFor(damper.frequency())).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void oneMassServesTwoDirections() {
        Zone zone = zone(
                "length: 6 m, shapes: {y1: 0.8}, directions: [{mode: x1, beside: east}, {mode: y1, beside: north}]");

        assertThat(zone.dampers().get(0).directions())
                .containsExactly(new Damper.Direction("x1", "east", 1), new Damper.Direction("y1", "north", 0.8));
        assertThat(zone.sensors().get(0).shapes()).isEqualTo(Map.of("x1", 0.9, "y1", -0.4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            breakaway: 3                                        | breakaway: expected an acceleration
            breakaway: 5 MN                                     | below the weight
            designTemperature: 20                               | such as 20 degC
            designTemperature: 20 K                             | from -60 to 70 degC
            material: wood                                      | unknown material
            dashpotLaw: {force: 4 kN, exponent: 2}              | at: missing
            dashpotLaw: {force: 4 kN, at: 1 m/s, exponent: 20}  | an exponent from 0.1 to 3
            dashpotLaw: {force: 4 m, at: 1 m/s, exponent: 2}    | is a length
            tank: {length: 8 m, depth: 4 m}                     | but frequency gives 0.2
            shapes: {z1: 1}                                     | z1
            shapes: {x1: 0}                                     | could then not damp
            shapes: {x1: 0.5}, shape: 0.7                       | keep one of them
            directions: [{beside: east}]                        | inside each direction
            """)
    void aSlipIsNamed(String keys, String complaint) {
        assertThatThrownBy(() -> zone(TUNED + keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void twoDirectionsNeedTwoAxes() {
        assertThatThrownBy(() -> zone("length: 6 m, directions: [{beside: east}, {beside: also-east}]"))
                .hasMessageContaining("another direction already has axis x")
                .hasMessageContaining("expected the 'mode'");
    }
}
