package org.antinode.benchmarks.damper;

import java.util.List;

/** The cases of {@link FieldScoreboard}. They were chosen to be hard, so a score is not a rate in the field. */
final class FieldCases {
    private FieldCases() {}

    static List<FieldCase> all() {
        return List.of(
                hall("sound"),
                hall("friction").friction(0.15),
                hall("friction-night").friction(0.15).quiet(0.015),
                hall("exponent-0.5").exponent(0.5).friction(0.05),
                hall("crowd").crowd(0.12).quiet(0.1),
                hall("crowd-dancing").crowd(0.08).friction(0.1),
                hall("rattle").massSensor(sensor -> sensor.withRattle(2)),
                hall("grit").friction(0.15).grit(1.6),
                hall("seized").friction(0.15).seized(),
                hall("end-stops").friction(0.05).endStops(0.5),
                hall("leak-friction").friction(0.1).dashpot(0.1),
                hall("detuned-crowd").crowd(0.1).detuned(1.18),
                hall("detuned-end-stops").detuned(0.84).endStops(0.5),
                bridge("friction").friction(0.12),
                bridge("exponent-2").exponent(2),
                bridge("packet-loss").packetLoss(0.04).friction(0.05),
                bridge("frost").celsius(-18),
                bridge("backlash").backlash(0.35),
                bridge("detuned-friction").friction(0.1).detuned(0.86),
                bridge("stiff-dashpot").celsius(19).dashpot(4.5),
                bridge("leak-frost").celsius(-5).dashpot(0.08),
                bridge("seized").seized(),
                office("sound"),
                office("drift").massSensor(sensor -> sensor.withClockDrift(-6e-5)),
                office("viscoelastic-warm").viscoelastic().celsius(30),
                office("viscoelastic-cool").viscoelastic().celsius(11),
                office("hardening").hardening(0.15),
                office("drift-detuned").detuned(1.16).massSensor(sensor -> sensor.withClockDrift(4e-5)),
                office("leak-packet-loss").dashpot(0.12).packetLoss(0.03),
                office("detuned-leak").detuned(0.85).dashpot(0.3),
                mast("exponent-0.3").exponent(0.3),
                mast("exponent-0.3-storm").exponent(0.3).at(2.5),
                mast("exponent-0.6-breeze").exponent(0.6).at(0.15),
                mast("exponent-1.5-heat").exponent(1.5).celsius(45),
                mast("tilt").tilting(),
                mast("tilt-detuned").tilting().detuned(1.18),
                mast("exponent-0.4-detuned").exponent(0.4).detuned(0.83),
                mast("exponent-1.5-leak").exponent(1.5).dashpot(0.06),
                mast("frost-end-stops").celsius(0).endStops(0.35),
                mast("grit").friction(0.05).grit(1.6),
                tower("exponent-2").exponent(2).friction(0.03),
                tower("exponent-2-breeze").exponent(2).at(0.08),
                tower("exponent-1.8-storm").exponent(1.8).at(4),
                tower("calm").stifferWhenCalm(0.14).at(0.03),
                tower("friction-calm").friction(0.2).at(0.02),
                tower("calm-detuned").stifferWhenCalm(0.14).at(0.03).detuned(0.86),
                tower("exponent-2-detuned").exponent(2).detuned(1.13),
                tower("exponent-2-leak-storm").exponent(2).dashpot(0.04).at(3),
                tower("seized").friction(0.03).seized().at(2));
    }

    private static FieldCase hall(String name) {
        return new FieldCase(FieldStructure.HALL, name);
    }

    private static FieldCase bridge(String name) {
        return new FieldCase(FieldStructure.BRIDGE, name);
    }

    private static FieldCase office(String name) {
        return new FieldCase(FieldStructure.OFFICE, name);
    }

    private static FieldCase mast(String name) {
        return new FieldCase(FieldStructure.MAST, name);
    }

    private static FieldCase tower(String name) {
        return new FieldCase(FieldStructure.TOWER, name);
    }
}
