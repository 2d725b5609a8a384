package org.antinode.dynamics.damper;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.antinode.dynamics.simulation.DamperParts;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.Motion;
import org.antinode.dynamics.simulation.NonlinearSimulator;
import org.antinode.dynamics.simulation.SimulatedSensor;

/** A {@link Rig} with real parts, stepped in time by the nonlinear simulator, and with a data sheet. */
record FieldRig(Rig rig, DataSheet sheet, double comfortLevel, boolean vertical) {
    static final double MILLI_G = 0.00980665;
    static final FieldRig HALL = new FieldRig(new Rig(2.6, 0.02, 0.035, 50), DataSheet.NONE, 15 * MILLI_G, true);
    static final FieldRig MAST = new FieldRig(new Rig(0.4, 0.008, 0.02, 8), DataSheet.NONE, 3 * MILLI_G, false);

    private static final SimulatedSensor SENSOR = SimulatedSensor.withNoise(5e-5);

    FieldRig with(DataSheet other) {
        return new FieldRig(rig, other, comfortLevel, vertical);
    }

    FieldRig withDesignLevel(double milliG) {
        return with(new DataSheet(
                sheet.breakaway(),
                milliG * MILLI_G,
                sheet.dashpotLaw(),
                sheet.designTemperature(),
                sheet.material(),
                null));
    }

    DamperParts sound() {
        return DamperParts.linear(0, rig.massRatio() * Rig.MODAL_MASS, rig.damperFrequency(), rig.damperDamping());
    }

    DamperParts rubbing(double slidingMilliG) {
        return sound().withFriction(slidingMilliG * MILLI_G, 1.25 * slidingMilliG * MILLI_G);
    }

    /** A pure power law that does the linear dashpot's work in the linear damper's own simulated motion at a level. */
    DamperParts powerLaw(double exponent, double milliG) {
        double[] stroke = respond(sound(), wind(milliG, 1500, 9)).stroke()[0];
        double squares = 0;
        double powers = 0;
        double omega = 2 * Math.PI * rig.damperFrequency();
        for (double travel : stroke) {
            squares += Math.pow(omega * travel, 2);
            powers += Math.pow(Math.abs(omega * travel), exponent + 1);
        }
        return sound().withTuning(rig.damperFrequency(), 0)
                .withPowerLaw(2 * rig.damperDamping() * omega * squares / powers, exponent);
    }

    /** White noise that gives the structure an RMS acceleration with its damper as designed, by Crandall and Mark's closed form. */
    double[] wind(double milliG, double cycles, long seed) {
        double effective = rig.damping() + Math.sqrt(rig.massRatio()) / 4;
        double density = milliG * MILLI_G * Rig.MODAL_MASS * Math.sqrt(4 * effective / (Math.PI * rig.frequency()));
        return rig.force(cycles, List.of(new Load.Ambient(density, seed)));
    }

    /** Six songs of 100 s at beats around the mode, with a faint hum under them and between them. */
    double[] party() {
        double[] force = wind(0.3, 780 * rig.frequency(), 3);
        for (int song = 0; song < 6; song++) {
            double beat = rig.frequency() * (0.86 + 0.05 * (song * 5 % 6));
            new Load.Dancing(30 + 125 * song, 100, beat, 6000).addTo(force, 0, rig.rate());
        }
        return force;
    }

    NonlinearSimulator simulator(DamperParts parts) {
        return new NonlinearSimulator(List.of(rig.mode()), List.of(parts), 0, rig.rate());
    }

    Motion respond(DamperParts parts, double[] force) {
        return simulator(parts).respond(force);
    }

    DamperDiagnosis withMassSensor(Motion motion) {
        return diagnose(motion.structure()[0], motion.mass()[0], SENSOR, null);
    }

    DamperDiagnosis withMassSensor(Motion motion, double celsius) {
        return diagnose(motion.structure()[0], motion.mass()[0], SENSOR, celsius);
    }

    DamperDiagnosis fromFloor(Motion motion) {
        return fromFloor(motion, null);
    }

    DamperDiagnosis fromFloor(Motion motion, Double celsius) {
        DamperAnalysis analysis = analysis(-1);
        analysis.add(new double[][] {SENSOR.read(motion.structure()[0], rig.rate(), 1), motion.mass()[0]});
        return analysis.result(celsius).get(0);
    }

    /** Samples that the sensor on the mass loses become gaps. */
    DamperDiagnosis diagnose(double[] floor, double[] mass, SimulatedSensor onMass, Double celsius) {
        double[] x = SENSOR.read(floor, rig.rate(), 1);
        double[] y = onMass.read(mass, rig.rate(), 2);
        DamperAnalysis analysis = analysis(1);
        for (int n = 0, from = 0; n <= y.length; n++) {
            if (n == y.length || Double.isNaN(y[n])) {
                analysis.add(new double[][] {Arrays.copyOfRange(x, from, n), Arrays.copyOfRange(y, from, n)});
                analysis.gap(1 / rig.rate());
                from = n + 1;
            }
        }
        return analysis.result(celsius).get(0);
    }

    private DamperAnalysis analysis(int massChannel) {
        InstalledDamper damper = new InstalledDamper(
                "tmd",
                null,
                sound().mass(),
                rig.damperFrequency(),
                rig.damperDamping(),
                1,
                0,
                massChannel,
                new Duty(sheet, comfortLevel, vertical, Map.of(), Map.of()));
        return new DamperAnalysis(List.of(rig.designedMode()), List.of(damper), 2, rig.rate(), 0.9);
    }
}
