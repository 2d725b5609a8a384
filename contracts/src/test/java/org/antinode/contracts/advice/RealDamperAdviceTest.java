package org.antinode.contracts.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Json;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.sitefile.SiteFile;
import org.antinode.dynamics.damper.Assessment;
import org.antinode.dynamics.damper.Assessment.Cause;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.DesignPoint;
import org.antinode.dynamics.damper.ForceLaw;
import org.antinode.dynamics.design.Tuning;
import org.antinode.dynamics.design.hardware.Change;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Advice for dampers that are not linear, or that serve several modes. Expected values are closed forms. */
class RealDamperAdviceTest {
    private static final String FLOOR = "{id: a, frequency: 2 Hz, damping: 1 %, modalMass: 100 t}";
    private static final String SPRINGS = "mass: 2 t, frequency: 1.97 Hz, damping: 7 %, adjust: {plate: 20 kg}";

    private static Zone zone(String modes, String... dampers) {
        String list = IntStream.range(0, dampers.length)
                .mapToObj(
                        i -> "{id: d" + i + (dampers[i].contains("beside") ? ", " : ", beside: x, ") + dampers[i] + "}")
                .collect(Collectors.joining(", "));
        return SiteFile.parse("""
                site: s
                zones:
                  - {id: z, modes: [%s], sensors: [{id: x, unit: g, axis: x}, {id: y, unit: g, axis: y}], dampers: [%s]}
                """.formatted(modes, list), "site.yaml").zones().get(0);
    }

    /** In the recording itself the damper is always out of tune, on a structure at 1.7 Hz. */
    private static DamperDiagnosis found(
            String id, Assessment.Verdict verdict, Cause cause, double frequency, double damping) {
        DesignPoint point = new DesignPoint(0.05, 20, frequency, 1e-4 * frequency, damping, 1e-4, 0.5, List.of());
        return Json.MAPPER
                .convertValue(
                        Map.of(
                                "id",
                                id,
                                "state",
                                "detuned",
                                "reason",
                                "",
                                "evidence",
                                "mass-sensor",
                                "frequency",
                                1.02 * frequency,
                                "damping",
                                damping,
                                "floorFrequency",
                                1.7,
                                "floorDamping",
                                0.06),
                        DamperDiagnosis.class)
                .with(new Assessment(verdict, cause, "", 0.05, 10.0, point));
    }

    private static DamperDiagnosis faulty(Cause cause, double frequency, double damping) {
        return found("d0", Assessment.Verdict.FAULTY, cause, frequency, damping);
    }

    private static Map<String, Guidance> advise(Zone zone, DamperDiagnosis... found) {
        return Advisor.advise(zone, List.of(found), damper -> true);
    }

    /** Warburton's optimum for a white-noise force. */
    private static double best(double structure, double massRatio) {
        return structure * Math.sqrt(1 + massRatio / 2) / (1 + massRatio);
    }

    @Test
    void aDamperThatIsOnlyOutOfTuneWithACrowdGetsNoAdvice() {
        Zone zone = zone(FLOOR, SPRINGS);
        assertThat(advise(zone, found("d0", Assessment.Verdict.SOUND, Cause.CROWD, 1.97, 0.07)))
                .isEmpty();
        assertThat(advise(zone, found("d0", Assessment.Verdict.UNDECIDED, Cause.CROWD, 2.3, 0.07)))
                .isEmpty();
    }

    @Test
    void retuningStartsFromTheDesignPointAndAimsAtTheEmptyStructure() {
        Guidance guidance =
                advise(zone(FLOOR, SPRINGS), faulty(Cause.DETUNED, 2.3, 0.07)).get("d0");
        assertThat(guidance.basis().before().frequency()).isEqualTo(2.3);
        assertThat(guidance.frequency()).isCloseTo(best(2, guidance.mass() / 100_000), withinPercentage(1.5));
        assertThat(guidance.summary())
                .containsPattern("^Add .*\\. Expect about \\d[05] % less shaking\\. Damping")
                .doesNotContain("springs");
    }

    @Test
    void aLargeDropInFrequencyCallsForALookAtTheSprings() {
        assertThat(advise(zone(FLOOR, SPRINGS), faulty(Cause.DETUNED, 1.97 * Math.sqrt(0.75), 0.08))
                        .get("d0")
                        .summary())
                .startsWith("Remove")
                .contains("Inspect its springs first", "13 %");
    }

    @ParameterizedTest
    @CsvSource({"FRICTION, grit", "END_STOPS, end stops", "BACKLASH, worn pins"})
    void aBreakageIsInspectedAndItsNeighbourWaits(Cause cause, String words) {
        Map<String, Guidance> advice = advise(
                zone(FLOOR, SPRINGS, SPRINGS),
                faulty(cause, 1.97, 0.3),
                found("d1", Assessment.Verdict.FAULTY, Cause.DETUNED, 2.4, 0.07));
        assertThat(advice).containsOnlyKeys("d0");
        assertThat(advice.get("d0").kind()).isEqualTo(Guidance.Kind.INSPECT);
        assertThat(advice.get("d0").summary()).contains(words);
    }

    @Test
    void aDetunedDamperThatAlsoRubsIsMendedFirst() {
        DamperDiagnosis detuned = faulty(Cause.DETUNED, 1.7, 0.08);
        ForceLaw rubbing = new ForceLaw(1.7, 0, 1, 0, 0.07, 0, 0, 0, 1, null, 0.1, 0.005, null, null, null, false);
        Guidance guidance = advise(zone(FLOOR, SPRINGS), detuned.with(null, detuned.assessment(), rubbing, null, null))
                .get("d0");
        assertThat(guidance.cause()).isEqualTo(Cause.FRICTION);
        assertThat(guidance.after()).isEmpty();
        assertThat(guidance.summary()).contains("springs", "before it is retuned");
    }

    @Test
    void freeingALockedDamperPromisesWhatItsDesignAdds() {
        Guidance guidance =
                advise(zone(FLOOR, SPRINGS), faulty(Cause.LOCKED, 1.97, 0.07)).get("d0");
        // At its best a damper adds about √μ/4 to three quarters of the structure's own damping.
        double restored = Math.sqrt(0.02) / 4 + 0.75 * 0.01;
        assertThat(guidance.reduction()).isCloseTo(1 - Math.sqrt(0.01 / restored), within(0.02));
        assertThat(guidance.summary()).contains("expect about 50 % less shaking");
    }

    @Test
    void oneMassThatServesTwoDirectionsGetsOneLengthBetweenThem() {
        Zone tower = zone(
                "{id: a, frequency: 0.19 Hz, damping: 1 %, modalMass: 10000 t}, {id: b, frequency: 0.21 Hz, damping: 1 %, modalMass: 10000 t}",
                "mass: 200 t, length: 6.4 m, damping: 9 %, directions: [{mode: a, beside: x}, {mode: b, beside: y}]");
        assertThat(advise(tower, faulty(Cause.DETUNED, 0.24, 0.09)).get("d0").frequency())
                .isCloseTo(best(0.2, 0.02), withinPercentage(1.5));
    }

    @Test
    void shapesDrawTheTuningTowardsACloseMode() {
        String modes = FLOOR + ", {id: b, frequency: 2.2 Hz, damping: 1 %, modalMass: 100 t}";
        String pendulum = "mode: a, mass: 2 t, length: 64 mm, damping: 9 %";
        DamperDiagnosis low = faulty(Cause.DETUNED, 1.6, 0.09);
        assertThat(advise(zone(modes, pendulum), low).get("d0").frequency())
                .isCloseTo(best(2, 0.02), withinPercentage(1));
        assertThat(advise(zone(modes, pendulum + ", shapes: {a: 1, b: -1}"), low)
                        .get("d0")
                        .frequency())
                .isBetween(2.0, 2.2);
    }

    @Test
    void aTankThatHasLostWaterIsFilledAgain() {
        Zone zone = zone(
                "{id: a, frequency: 0.2 Hz, damping: 1.2 %, modalMass: 15000 t}",
                "mass: 225 t, damping: 6 %, tank: {length: 8.8 m, depth: 1.33 m}");
        Damper tank = zone.dampers().get(0);
        double wave = Math.PI / 8.8;
        double leaked = Math.sqrt(9.80665 * wave * Math.tanh(wave * 0.93)) / (2 * Math.PI);
        Guidance guidance = advise(zone, faulty(Cause.DETUNED, leaked, 0.06)).get("d0");

        assertThat(guidance.depth()).isCloseTo(0.4, within(0.03));
        assertThat(guidance.summary()).startsWith("Raise the water in damper d0 by");
        assertThat(guidance.basis().before().mass())
                .isCloseTo(225_000 * Math.tanh(wave * 0.93) / Math.tanh(wave * 1.33), withinPercentage(0.01));
        assertThat(guidance.mass()).isCloseTo(225_000, withinPercentage(2));
        Damper known = DamperSetting.apply(List.of(DamperSetting.of(tank, tank).after(guidance)), zone)
                .dampers()
                .get(0);
        assertThat(known.sheet().tank().depth()).isCloseTo(0.93 + guidance.depth(), within(1e-6));
        assertThatThrownBy(() -> ModeModel.around("d0", zone, List.of(faulty(Cause.DETUNED, leaked, 0.06)))
                        .orElseThrow()
                        .whatIf("d0", Change.ofDepth(2)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("past its limit");
    }

    @Test
    void aDashpotsLawIsScaledWithItsSetting() {
        Zone zone = zone(FLOOR, SPRINGS + ", dashpotLaw: {force: 40 kN, at: 1 m/s, exponent: 2}");
        DamperSetting halved =
                new DamperSetting("d0", new Tuning(2000, 1.97, 0.07), new Tuning(2000, 1.97, 0.035), null);
        assertThat(DamperSetting.apply(List.of(halved), zone)
                        .dampers()
                        .get(0)
                        .sheet()
                        .dashpotLaw()
                        .force())
                .isCloseTo(20_000, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # It is in tune when warm, so weights that suit the cold would detune it.
            22, 1.97, 2,   5, INSPECT
            # That was seen too seldom to count.
            22, 1.97, 2,   1, RETUNE
            # It is as far out when warm.
            22, 2.3,  2,   5, RETUNE
            # Restoring its design costs something on a stiffer structure, but no more than the design does.
            10, 2.3,  2.3, 5, RETUNE
            """)
    void aChangeMustDoNoHarmInAnyConditionSeen(
            double temperature, double damper, double floor, double windows, Guidance.Kind kind) {
        DamperBehaviour.Cell cell = new DamperBehaviour.Cell(
                0.05, temperature, false, windows, 1, damper, 0.07, floor, 0.01, Instant.EPOCH);
        DamperBehaviour behaviour = new DamperBehaviour(Instant.EPOCH, null, null, null, null, List.of(cell));
        assertThat(Advisor.advise(
                                zone(FLOOR, SPRINGS),
                                List.of(faulty(Cause.DETUNED, 2.3, 0.07)),
                                damper0 -> true,
                                Map.of("d0", behaviour))
                        .get("d0")
                        .kind())
                .isEqualTo(kind);
    }
}
