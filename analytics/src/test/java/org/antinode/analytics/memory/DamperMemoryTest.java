package org.antinode.analytics.memory;

import static org.antinode.analytics.memory.Windows.LENGTH;
import static org.antinode.analytics.memory.Windows.ZONE;
import static org.antinode.analytics.memory.Windows.at;
import static org.antinode.analytics.memory.Windows.found;
import static org.antinode.analytics.memory.Windows.window;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import org.antinode.contracts.Json;
import org.antinode.contracts.advice.DamperBehaviour;
import org.antinode.contracts.advice.DamperBehaviour.Cell;
import org.antinode.contracts.advice.Guidance;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.DataSheet;
import org.junit.jupiter.api.Test;

class DamperMemoryTest {
    private DamperMemory memory = DamperMemory.EMPTY;
    private int hour;

    private void see(int hours, DamperDiagnosis found) {
        for (int i = 0; i < hours; i++) {
            memory = memory.with(ZONE, found, window(hour++, 0), LENGTH);
        }
        memory = Json.read(Json.bytes(memory), DamperMemory.class);
    }

    private DamperBehaviour behaviour() {
        return memory.behaviour(ZONE, "tmd").orElseThrow();
    }

    private Zone informed() {
        return DamperMemory.inform(ZONE, Map.of("tmd", behaviour()));
    }

    private DataSheet sheet() {
        return informed().dampers().get(0).sheet();
    }

    private double structure() {
        return informed().modes().get(0).frequency();
    }

    private static DamperDiagnosis moving(double movesAt) {
        return found("sound", movesAt, "'frequency': 4, 'breakaway': {'movesAt': " + movesAt + "}");
    }

    private static DamperDiagnosis floor(String assessment, double level, double frequency) {
        return found(assessment, level, "'floorFrequency': " + frequency + ", 'floorFrequencySd': 0.01");
    }

    @Test
    void theBreakawayIsLearnedFromSeveralStartsAndOutlastsQuietNights() {
        see(5, moving(0.3));
        assertThat(sheet().breakaway()).as("seen only in strong shaking").isNull();
        see(4, moving(0.02));
        see(1, moving(0.0001));
        see(12, found("undecided/at-rest", 0.001, "'breakaway': {'holdsAt': 0.003}"));
        assertThat(sheet().breakaway()).isCloseTo(0.02, withinPercentage(2));

        memory = memory.afterWork(Guidance.Kind.RETUNE);
        assertThat(sheet().breakaway()).isNotNull();
        assertThat(behaviour().cells()).extracting(Cell::frequency).containsOnlyNulls();
        memory = memory.afterWork(Guidance.Kind.REBUILD);
        assertThat(sheet().breakaway()).isNull();
    }

    @Test
    void aMassThatMovesAgainAfterBeingCalledLockedIsLearnedAfresh() {
        see(4, moving(0.001));
        see(4, found("faulty/locked", 0.002, ""));
        assertThat(sheet().breakaway()).isCloseTo(0.001, withinPercentage(1));
        see(1, moving(0.02));
        assertThat(sheet().breakaway()).isCloseTo(0.02, withinPercentage(1));
    }

    @Test
    void aMassThatHasRestedThroughSomeShakingAndMovedAgainMayRestThereAgain() {
        see(2, found("undecided/at-rest", 0.004, "'breakaway': {'holdsAt': 0.008}"));
        see(4, moving(0.003));
        assertThat(sheet().breakaway()).isCloseTo(0.008, withinPercentage(1));
        see(4, moving(0.001));
        assertThat(sheet().breakaway()).isCloseTo(0.001, withinPercentage(1));
    }

    @Test
    void theUsualTemperatureIsTheMeanOfAWeekAtLeast() {
        see(48, at(-10, moving(0.02)));
        assertThat(sheet().designTemperature()).isNull();
        see(144, at(10, moving(0.02)));
        assertThat(sheet().designTemperature()).isCloseTo(5, within(1e-9));
    }

    @Test
    void aCrowdLeavesButAFallThatLastsByDayAndNightIsTheStructures() {
        for (int day = 0; day < 5; day++) {
            see(20, floor("sound/crowd", 0.01, 3.6));
            see(4, floor("sound", 0.01, 4));
        }
        see(40, floor("sound/crowd", 0.01, 3.6));
        assertThat(structure()).isEqualTo(4);
        see(10, floor("sound/crowd", 0.01, 3.6));
        assertThat(structure()).isCloseTo(3.6, within(1e-9));
        assertThat(MovedStructure.explained(floor("faulty/detuned", 0.01, 3.6), ZONE, informed())
                        .assessment()
                        .reason())
                .endsWith("moved down by 10 %, from 4 to 3.6 Hz, and stayed there.");
        see(3, floor("sound/low-level", 0.01, 4));
        assertThat(structure()).isEqualTo(4);
    }

    @Test
    void aRiseIsACalmUntilItShowsAtALevelThatUsedToBeFreeOfIt() {
        see(3, at(20, floor("sound", 0.05, 4)));
        see(200, floor("sound/low-level", 0.001, 4.3));
        assertThat(structure()).isEqualTo(4);
        see(5, at(-15, floor("undecided/low-level", 0.05, 4.3)));
        assertThat(structure()).as("in a frost").isEqualTo(4);
        see(2, at(20, floor("sound/low-level", 0.05, 4.3)));
        assertThat(structure()).isCloseTo(4.3, within(1e-9));
    }

    @Test
    void rareOutliersAmongRoughWindowsAreNoMoveEvenAfterRetuning() {
        DamperDiagnosis rough = found("sound", 0.05, "'floorFrequency': 4.02, 'floorFrequencySd': 0.1");
        see(1, floor("sound", 0.05, 4));
        for (int outlier = 0; outlier < 4; outlier++) {
            see(3, rough);
            see(1, floor("sound/low-level", 0.05, 4.3));
        }
        memory = memory.afterWork(Guidance.Kind.RETUNE);

        assertThat(structure()).isEqualTo(4);
    }

    @Test
    void eachConditionKeepsItsOwnValuesUntilTheDamperItselfChanges() {
        see(3, at(22, found("sound", 0.01, "'frequency': 4")));
        see(3, at(12, found("sound", 0.01, "'frequency': 4.8")));
        assertThat(behaviour().cells())
                .extracting(Cell::temperature, Cell::frequency)
                .containsExactly(tuple(12.0, 4.8), tuple(22.0, 4.0));
        see(1, at(12, found("faulty/detuned", 0.01, "'frequency': 4.2")));
        assertThat(behaviour().cells()).extracting(Cell::frequency).containsExactly(4.2, null);
    }

    @Test
    void overlappingAndRepeatedWindowsCountOnce() {
        for (int minutes = 0; minutes <= 120; minutes += 10) {
            Instant from = Windows.START.plus(Duration.ofMinutes(minutes));
            DamperHealth.Window window = new DamperHealth.Window(from, from.plus(LENGTH), true, 0);
            memory = memory.with(ZONE, moving(0.02), window, LENGTH).with(ZONE, moving(0.02), window, LENGTH);
        }
        assertThat(behaviour().cells())
                .singleElement()
                .satisfies(cell -> assertThat(cell.windows()).isCloseTo(3, within(0.01)));
    }

    @Test
    void itStaysSmallAndForgets() {
        Random random = new Random(1);
        for (int i = 0; i < 1000; i++) {
            memory = memory.with(
                    ZONE,
                    at(random.nextDouble(-30, 50), moving(Math.pow(10, random.nextDouble(-5, 0)))),
                    window(hour++, 0),
                    LENGTH);
        }
        assertThat(Json.bytes(memory)).hasSizeLessThan(12_000);
        hour += 24 * 365;
        see(1, moving(0.02));
        assertThat(behaviour().cells()).hasSize(1);
    }

    @Test
    void whatVersionOneStoredIsTakenUp() throws IOException {
        try (InputStream stored = DamperMemoryTest.class.getResourceAsStream("/format-1/damper-memory.json")) {
            memory = Json.read(stored.readAllBytes(), DamperMemory.class);
        }
        hour = 4;
        see(1, floor("sound/low-level", 0.02, 4.3));
        assertThat(sheet().breakaway()).isCloseTo(0.02, withinPercentage(1));
        assertThat(structure()).isCloseTo(4.3, within(1e-9));
        assertThat(behaviour().cells()).extracting(Cell::frequency).contains(4.0);
    }
}
