package org.antinode.dynamics.damper;

import static org.antinode.dynamics.damper.Assessment.Verdict.FAULTY;
import static org.antinode.dynamics.damper.Assessment.Verdict.SOUND;
import static org.antinode.dynamics.damper.Assessment.Verdict.UNDECIDED;
import static org.antinode.dynamics.damper.FieldRig.HALL;
import static org.antinode.dynamics.damper.FieldRig.MAST;
import static org.antinode.dynamics.damper.FieldRig.MILLI_G;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;
import org.antinode.dynamics.damper.Assessment.Cause;
import org.antinode.dynamics.simulation.Crowd;
import org.antinode.dynamics.simulation.DamperParts;
import org.antinode.dynamics.simulation.Motion;
import org.antinode.dynamics.simulation.NonlinearSimulator;
import org.antinode.dynamics.simulation.Partitions;
import org.junit.jupiter.api.Test;

/** A passing condition is told from a fault, and does not hide one. */
class AssessmentTest {
    private static void assertThatIs(DamperDiagnosis found, Assessment.Verdict verdict, Cause cause) {
        assertThat(found.assessment().verdict()).as(found.assessment().reason()).isEqualTo(verdict);
        assertThat(found.assessment().cause()).as(found.assessment().reason()).isEqualTo(cause);
    }

    @Test
    void aMassThatFrictionHoldsOnAQuietNightIsAtRest() {
        Motion night = HALL.respond(HALL.rubbing(1.6), HALL.wind(0.2, 3000, 1));

        for (DamperDiagnosis found : List.of(HALL.withMassSensor(night), HALL.fromFloor(night))) {
            assertThat(found.state()).isEqualTo(DamperState.LOCKED);
            assertThatIs(found, UNDECIDED, Cause.AT_REST);
        }
        assertThatIs(
                HALL.with(DataSheet.NONE.withBreakaway(0.1 * MILLI_G)).withMassSensor(night), FAULTY, Cause.LOCKED);
    }

    @Test
    void dancingTellsNormalFrictionFromGritAndFromALock() {
        assertThatIs(HALL.withMassSensor(HALL.respond(HALL.rubbing(1.6), HALL.party())), SOUND, null);
        assertThatIs(HALL.withMassSensor(HALL.respond(HALL.rubbing(16), HALL.party())), FAULTY, Cause.FRICTION);
        assertThatIs(HALL.withMassSensor(HALL.respond(HALL.sound().seized(), HALL.party())), FAULTY, Cause.LOCKED);
    }

    @Test
    void aFloorSensorDoesNotCarryThePausesOverToTheDance() {
        DamperDiagnosis heldInPauses = HALL.fromFloor(HALL.respond(HALL.rubbing(1.6), HALL.party()));
        DamperDiagnosis hammering = HALL.fromFloor(HALL.respond(HALL.sound().withEndStops(0.001), HALL.party()));

        assertThat(heldInPauses.state()).isNotEqualTo(DamperState.LOCKED);
        assertThat(heldInPauses.assessment().verdict()).isNotEqualTo(FAULTY);
        assertThat(hammering.state()).isNotEqualTo(DamperState.OK);
        assertThat(hammering.assessment().verdict()).isNotEqualTo(SOUND);
    }

    @Test
    void aQuadraticDashpotIsJudgedAtItsDesignLevel() {
        FieldRig mast = MAST.withDesignLevel(3);
        DamperParts parts = MAST.powerLaw(2, 3);
        DamperDiagnosis breeze = mast.withMassSensor(MAST.respond(parts, MAST.wind(0.25, 2000, 2)));
        DamperDiagnosis storm = mast.withMassSensor(MAST.respond(parts, MAST.wind(14, 2000, 3)));
        DamperDiagnosis leakInStorm =
                mast.withMassSensor(MAST.respond(parts.scaled(1, 1, 0.22), MAST.wind(14, 2000, 3)));

        assertThat(breeze.state()).isEqualTo(DamperState.UNDERDAMPED);
        assertThatIs(breeze, SOUND, Cause.LOW_LEVEL);
        assertThat(breeze.assessment().designPoint().damping())
                .isCloseTo(MAST.sound().damping(), withinPercentage(20));
        assertThat(storm.state()).isEqualTo(DamperState.OVERDAMPED);
        assertThatIs(storm, SOUND, Cause.HIGH_LEVEL);
        assertThat(leakInStorm.state()).isEqualTo(DamperState.OK);
        assertThatIs(leakInStorm, FAULTY, Cause.WEAK_DASHPOT);
    }

    @Test
    void fromTheFloorTooLittleDampingInABreezeNeedsTheDataSheet() {
        DamperParts parts = MAST.powerLaw(2, 3);
        FieldRig stated = MAST.with(new DataSheet(
                0.01 * MILLI_G,
                null,
                new DataSheet.DashpotLaw(parts.powerLaw().power() * parts.mass(), 2),
                null,
                DataSheet.Material.STEEL,
                null));
        Motion breeze = MAST.respond(parts, MAST.wind(0.4, 4000, 4));

        assertThatIs(MAST.fromFloor(breeze), UNDECIDED, Cause.LOW_LEVEL);
        assertThatIs(stated.fromFloor(breeze), SOUND, Cause.LOW_LEVEL);
        assertThatIs(
                stated.fromFloor(MAST.respond(parts.scaled(1, 1, 0.2), MAST.wind(12, 4000, 4))),
                FAULTY,
                Cause.WEAK_DASHPOT);
    }

    @Test
    void frostIsNoFaultAndHidesNone() {
        double[] wind = MAST.wind(3, 2000, 5);
        Motion cold = MAST.respond(MAST.sound().oilAt(-20), wind);

        assertThatIs(MAST.withMassSensor(cold, -20), SOUND, Cause.TEMPERATURE);
        assertThatIs(MAST.withMassSensor(cold, 20), FAULTY, Cause.STIFF_DASHPOT);
        assertThatIs(
                MAST.withMassSensor(MAST.respond(MAST.sound().scaled(1, 0.7, 1).oilAt(-20), wind), -20),
                FAULTY,
                Cause.DETUNED);
    }

    @Test
    void aCoolViscoelasticIsNotOutOfTune() {
        Motion cool = HALL.respond(HALL.sound().viscoelasticAt(11), HALL.wind(1, 2000, 6));
        DataSheet polymer = new DataSheet(null, null, null, 20.0, DataSheet.Material.VISCOELASTIC, null);

        assertThat(HALL.with(polymer).withMassSensor(cool, 11).assessment().verdict())
                .isNotEqualTo(FAULTY);
        assertThatIs(HALL.withMassSensor(cool, 11), FAULTY, Cause.DETUNED);
    }

    @Test
    void aBrokenThermometerIsIgnored() {
        Motion leaking = MAST.respond(MAST.sound().scaled(1, 1, 0.2), MAST.wind(3, 1500, 12));

        for (double reading : new double[] {-127, 85, 65_535}) {
            assertThatIs(MAST.withMassSensor(leaking, reading), FAULTY, Cause.WEAK_DASHPOT);
        }
    }

    @Test
    void aFrozenViscoelasticIsNotCalledLocked() {
        FieldRig polymer = HALL.with(new DataSheet(null, null, null, 20.0, DataSheet.Material.VISCOELASTIC, null));
        Motion frozen = HALL.respond(HALL.sound().viscoelasticAt(0), HALL.wind(8, 3000, 13));

        assertThat(polymer.fromFloor(frozen, 0.0).assessment().verdict()).isNotEqualTo(FAULTY);
    }

    @Test
    void aDashpotSoStiffThatTheMassOnlyCreepsIsAFault() {
        DamperDiagnosis found =
                HALL.withMassSensor(HALL.respond(HALL.sound().scaled(1, 1, 27), HALL.wind(25, 1500, 14)));

        assertThat(found.assessment().verdict()).isEqualTo(FAULTY);
    }

    @Test
    void aFloorThatHasRisenIsNoCrowdHoweverWellItIsDamped() {
        Rig risen = new Rig(
                1.15 * HALL.rig().frequency(),
                0.045,
                HALL.rig().massRatio(),
                HALL.rig().rate());
        Motion motion = new FieldRig(risen, DataSheet.NONE, HALL.comfortLevel(), true)
                .respond(HALL.sound(), HALL.wind(1, 4000, 15));

        assertThatIs(HALL.withMassSensor(motion), FAULTY, Cause.DETUNED);
    }

    private static Motion underCrowd(DamperParts parts) {
        NonlinearSimulator simulator = HALL.simulator(parts);
        simulator.setCrowd(Crowd.seated(0, 20_000));
        return simulator.respond(HALL.wind(1, 4000, 7));
    }

    @Test
    void aCrowdIsNoCauseToRetuneAndHidesNoFault() {
        DamperDiagnosis sound = HALL.withMassSensor(underCrowd(HALL.sound()));
        DamperDiagnosis high = HALL.withMassSensor(underCrowd(HALL.sound().scaled(1, 1.35, 1)));

        assertThat(sound.state()).isEqualTo(DamperState.DETUNED);
        assertThat(sound.assessment().verdict()).isNotEqualTo(FAULTY);
        assertThat(sound.assessment().cause()).isEqualTo(Cause.CROWD);
        assertThatIs(high, FAULTY, Cause.DETUNED);
        assertThat(high.assessment().designPoint().modes())
                .as("it is retuned to the empty floor")
                .isEmpty();
    }

    @Test
    void aStructureThatHasReallyMovedStillCallsForRetuning() {
        for (double by : new double[] {0.84, 1.14}) {
            FieldRig moved = new FieldRig(HALL.rig().moved(by), DataSheet.NONE, HALL.comfortLevel(), true);
            DamperDiagnosis found = HALL.withMassSensor(moved.respond(HALL.sound(), HALL.wind(1, 4000, 8)));

            assertThatIs(found, FAULTY, Cause.DETUNED);
            assertThat(found.assessment().designPoint().modes().get(0).frequency())
                    .isCloseTo(by * HALL.rig().frequency(), withinPercentage(1.5));
        }
    }

    @Test
    void aStructureThatIsStifferWhenCalmIsLeftAlone() {
        NonlinearSimulator simulator = MAST.simulator(MAST.sound());
        simulator.setPartitions(List.of(new Partitions(0, 0.18, 0.002)));
        DamperDiagnosis found = MAST.withMassSensor(simulator.respond(MAST.wind(0.1, 4000, 9)));

        assertThat(found.state()).isEqualTo(DamperState.DETUNED);
        assertThatIs(found, UNDECIDED, Cause.LOW_LEVEL);
        assertThat(found.assessment().reason()).contains("stiffer when calm", "would tell");
    }

    @Test
    void aMassThatSeizesPartWayThroughIsJudgedAsItIsNow() {
        NonlinearSimulator simulator = HALL.simulator(HALL.rubbing(1.6));
        Motion before = simulator.respond(HALL.wind(12, 900, 10));
        simulator.setDampers(List.of(HALL.sound().seized()));
        Motion after = simulator.respond(HALL.wind(12, 1100, 11));
        BinaryOperator<double[][]> joined = (a, b) -> new double[][] {
            DoubleStream.concat(Arrays.stream(a[0]), Arrays.stream(b[0])).toArray()
        };

        DamperDiagnosis found = HALL.withMassSensor(new Motion(
                joined.apply(before.structure(), after.structure()),
                joined.apply(before.mass(), after.mass()),
                joined.apply(before.stroke(), after.stroke())));

        assertThatIs(found, FAULTY, Cause.LOCKED);
        assertThat(found.peakStroke())
                .isCloseTo(
                        Arrays.stream(before.stroke()[0]).map(Math::abs).max().orElseThrow(), withinPercentage(10));
    }
}
