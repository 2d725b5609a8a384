package org.antinode.contracts.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antinode.contracts.Json;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ballroom's figures are those of an independent SciPy model of Webster and Vaicaitis's floor. */
class AdvisorTest {
    private static final String ROSE =
            "name: Rose damper, mass: 18.4 kip, stiffness: 8.8 kip/in, dashpot: 0.15 kip*s/in";
    private static final String PLATES = ROSE + ", adjust: {plate: 200 lb, maxMass: 20 kip, minStroke: 0.05 in}";

    private static Zone zone(String mode, String... dampers) {
        String list = IntStream.range(0, dampers.length)
                .mapToObj(i -> "{id: d" + i + ", " + dampers[i] + "}")
                .collect(Collectors.joining(", "));
        return SiteFile.parse("""
                site: s
                zones:
                  - {id: z, use: dining-dancing, modes: [{id: first, %s}], sensors: [{id: floor, unit: g}], dampers: [%s]}
                """.formatted(mode, list), "site.yaml").zones().get(0);
    }

    private static Zone ballroom(String... dampers) {
        return zone("frequency: 2.23 Hz, damping: 2.8 %, modalMass: 389 kip", dampers);
    }

    /** Each damper measures as the site file has it, on a structure at {@code floor} Hz that is known to a share {@code doubt}. */
    private static Map<String, Guidance> advise(Zone zone, double floor, double doubt, String... states) {
        List<DamperDiagnosis> found = IntStream.range(0, states.length)
                .mapToObj(i -> {
                    Damper damper = zone.dampers().get(i);
                    Map<String, Object> fields = new HashMap<>(
                            Map.of("id", damper.id(), "state", states[i], "reason", "", "evidence", "mass-sensor"));
                    fields.putAll(Map.of(
                            "frequency",
                            damper.frequency(),
                            "frequencySd",
                            1e-4 * floor,
                            "damping",
                            damper.damping(),
                            "dampingSd",
                            1e-4));
                    fields.putAll(Map.of(
                            "floorFrequency",
                            floor,
                            "floorFrequencySd",
                            doubt * floor,
                            "floorDamping",
                            zone.modes().get(0).damping(),
                            "floorDampingSd",
                            1e-4));
                    return Json.MAPPER.convertValue(fields, DamperDiagnosis.class);
                })
                .toList();
        return Advisor.advise(zone, found, damper -> true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.46 | -11 | 0.0713 | Remove 11 plates (2,200 lb) from the Rose damper. Expect only about 3 % less shaking. Damping should rise from 6.8 % to 7.1 %.
            2.10 |   8 | 0.0776 | Add 8 plates (1,600 lb) to the Rose damper. Expect only about 5 % less shaking. Damping should rise from 7.0 % to 7.8 %.
            """)
    void givesThePublishedPlateCounts(double floor, int plates, double effective, String summary) {
        Guidance guidance = advise(ballroom(PLATES), floor, 0.001, "detuned").get("d0");

        assertThat(guidance.plates()).isEqualTo(plates);
        assertThat(guidance.effectiveDamping()).isCloseTo(effective, within(1e-4));
        assertThat(guidance.summary()).startsWith(summary);
    }

    @ParameterizedTest
    @CsvSource({"locked, not moving", "underdamped, leaking", "overdamped, rubbing"})
    void aBrokenDamperIsInspectedAndItsNeighbourIsNotRetunedAroundIt(String state, String words) {
        Map<String, Guidance> advice = advise(ballroom(PLATES, PLATES), 2.6, 0.001, state, "detuned");

        assertThat(advice).containsOnlyKeys("d0");
        assertThat(advice.get("d0").kind()).isEqualTo(Guidance.Kind.INSPECT);
        assertThat(advice.get("d0").plates()).isNull();
        assertThat(advice.get("d0").summary())
                .startsWith("Inspect the Rose damper")
                .contains(words);
    }

    @Test
    void staysQuietForAWorkingDamperOrAGainWithinTheNoise() {
        assertThat(advise(ballroom(PLATES), 2.3, 0.001, "ok")).isEmpty();
        assertThat(advise(ballroom(PLATES), 2.4, 0.08, "detuned")).isEmpty();
    }

    @Test
    void aGainThatIsOnlyUncertainIsNotBlamedOnTheRange() {
        List<Guidance> advice = IntStream.rangeClosed(1, 20)
                .mapToObj(step -> advise(ballroom(PLATES), 2.52, 0.004 * step, "detuned"))
                .flatMap(given -> given.values().stream())
                .toList();

        // The doubt grows until it hides the gain, and no limit is ever reached.
        assertThat(advice).hasSizeBetween(1, 19).extracting(Guidance::kind).containsOnly(Guidance.Kind.RETUNE);
    }

    @Test
    void saysWhenTheRangeCannotDoEnough() {
        assertThat(advise(ballroom(PLATES), 1.9, 0.001, "detuned").get("d0").summary())
                .startsWith("Add 8 plates")
                .contains("not enough");

        Guidance full = advise(ballroom(ROSE + ", adjust: {plate: 200 lb, maxMass: 18.4 kip}"), 1.9, 0.001, "detuned")
                .get("d0");
        assertThat(full.kind()).isEqualTo(Guidance.Kind.REBUILD);
        assertThat(full.summary())
                .startsWith("The range of adjustment cannot do enough.")
                .contains("softer");
        // Warburton's optimum for a white-noise force, at a mass ratio of 18.4 / 389.
        assertThat(full.frequency()).isCloseTo(1.9 * Math.sqrt(1 + 0.0473 / 2) / 1.0473, withinPercentage(1));
    }

    @Test
    void aPendulumIsRetunedByItsLength() {
        Zone tower =
                zone("frequency: 0.15 Hz, damping: 1 %, modalMass: 52800 t", "mass: 660 t, length: 14 m, damping: 6 %");

        Guidance guidance = advise(tower, 0.15, 0.001, "detuned").get("d0");

        double best = 0.15 * Math.sqrt(1 + 0.0125 / 2) / 1.0125;
        assertThat(14 + guidance.length()).isCloseTo(9.80665 / Math.pow(2 * Math.PI * best, 2), withinPercentage(1));
        assertThat(guidance.summary()).startsWith("Shorten damper d0 by 2.7");
    }

    @Test
    void aSandwichIsRetunedByItsTipMass() {
        Zone beam = zone(
                "frequency: 4.2 Hz, damping: 2.88 %, modalMass: 3091 kg",
                "mass: 31 kg, frequency: 4.2 Hz, damping: 4.1 %, adjust: {maxTipMass: 45 kg},"
                        + " sandwich: {length: 510 mm, width: 100 mm, plateThickness: 6 mm, coreThickness: 38 mm, coreModulus: 527.331 kPa, lossFactor: 0.2, tipMass: 30 kg}");

        Guidance guidance = advise(beam, 3.8, 0.001, "detuned").get("d0");

        // The frequency goes as one over the root of the mass, so about a quarter more is needed.
        assertThat(guidance.tipMass()).isBetween(6.5, 9.5);
        assertThat(guidance.summary())
                .matches("Add [\\d.]+ kg to the tip of damper d0\\. Expect .* Damping should rise .*");
    }

    @Test
    void dampersOnOneModeAreAdvisedTogether() {
        Map<String, Guidance> advice =
                advise(ballroom(PLATES, PLATES.replace("Rose", "East")), 2.9, 0.001, "detuned", "detuned");

        assertThat(advice.get("d0").summary()).contains("With the changes to the East damper");
        assertThat(advice.get("d0").effectiveDamping())
                .isEqualTo(advice.get("d1").effectiveDamping());
    }

    @Test
    void aSettingStandsUntilTheSiteFileItselfIsChanged() {
        Zone declared = ballroom(PLATES);
        Damper damper = declared.dampers().get(0);
        DamperSetting setting = DamperSetting.of(damper, damper)
                .after(advise(declared, 2.46, 0.001, "detuned").get("d0"));
        List<DamperSetting> stored = List.of(Json.read(Json.bytes(setting), DamperSetting.class));

        assertThat(DamperSetting.apply(stored, declared).dampers().get(0).mass())
                .isCloseTo(16_200 * 0.45359237, within(1e-6));
        assertThat(DamperSetting.apply(stored, ballroom(PLATES.replace("18.4", "17")))
                        .dampers()
                        .get(0)
                        .mass())
                .isCloseTo(17_000 * 0.45359237, within(1e-6));
    }
}
