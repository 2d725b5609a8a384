package org.antinode.benchmarks.damper;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.antinode.dynamics.damper.Assessment.Cause;
import org.antinode.dynamics.simulation.DamperParts;
import org.antinode.dynamics.simulation.SimulatedSensor;
import org.jspecify.annotations.Nullable;

/** One damper on one day. It starts as a sound, linear damper under its service load, and each method changes that. */
final class FieldCase {
    /** A change to the parts. It is also given the peak stroke that the sound damper would have had, in m. */
    interface Fault extends BiFunction<DamperParts, Double, DamperParts> {}

    final String name;
    final FieldStructure structure;

    /** Any of these is a right name for what is wrong. It is empty if the damper is sound. */
    final Set<Cause> causes = EnumSet.noneOf(Cause.class);

    Fault fault = (parts, peakStroke) -> parts;
    Excitation excitation;

    /** With {@link #friction}, as a share of the design level. */
    double level = 1;

    double friction;
    double exponent = 1;
    double hardening;

    /** As a share of the modal mass. */
    double crowd;

    double calmStiffness;

    @Nullable
    Double celsius;

    boolean viscoelastic;
    boolean tilts;
    UnaryOperator<SimulatedSensor> massSensor = UnaryOperator.identity();
    double packetLoss;

    FieldCase(FieldStructure structure, String name) {
        this.name = structure.name() + "-" + name;
        this.structure = structure;
        excitation = structure.service();
    }

    /** Recorded at a share of the design level. */
    FieldCase at(double share) {
        level = share;
        return this;
    }

    /** With nobody about. */
    FieldCase quiet(double share) {
        excitation = Excitation.HUM;
        return at(share);
    }

    /** Guides that are within their data sheet. */
    FieldCase friction(double share) {
        friction = share;
        return this;
    }

    /** A power-law dashpot that equals the designed damping at the design level. */
    FieldCase exponent(double other) {
        exponent = other;
        return this;
    }

    /** Springs that are stiffer by this share at the sound damper's peak stroke in service. */
    FieldCase hardening(double share) {
        hardening = share;
        return this;
    }

    FieldCase crowd(double share) {
        crowd = share;
        return this;
    }

    /** Partitions that add this share of stiffness until they slip, well below the design level. */
    FieldCase stifferWhenCalm(double share) {
        calmStiffness = share;
        return this;
    }

    FieldCase celsius(double temperature) {
        celsius = temperature;
        return this;
    }

    FieldCase viscoelastic() {
        viscoelastic = true;
        return this;
    }

    FieldCase tilting() {
        tilts = true;
        return this;
    }

    FieldCase massSensor(UnaryOperator<SimulatedSensor> change) {
        massSensor = change;
        return this;
    }

    FieldCase packetLoss(double share) {
        packetLoss = share;
        return this;
    }

    FieldCase detuned(double ratio) {
        return faulty((parts, peakStroke) -> parts.scaled(1, ratio * ratio, 1), Cause.DETUNED);
    }

    FieldCase dashpot(double ratio) {
        return faulty(
                (parts, peakStroke) -> parts.scaled(1, 1, ratio), ratio < 1 ? Cause.WEAK_DASHPOT : Cause.STIFF_DASHPOT);
    }

    /** Friction of this share of the design level, beyond the data sheet. */
    FieldCase grit(double share) {
        double sliding = share * structure.designLevel();
        return faulty((parts, peakStroke) -> parts.withFriction(sliding, 1.2 * sliding), Cause.FRICTION, Cause.LOCKED);
    }

    FieldCase seized() {
        return faulty((parts, peakStroke) -> parts.seized(), Cause.LOCKED, Cause.FRICTION);
    }

    /** At this share of the peak stroke. */
    FieldCase endStops(double share) {
        return faulty((parts, peakStroke) -> parts.withEndStops(share * peakStroke), Cause.END_STOPS);
    }

    /** Of this share of the peak stroke. */
    FieldCase backlash(double share) {
        return faulty(
                (parts, peakStroke) -> parts.withBacklash(share * peakStroke), Cause.BACKLASH, Cause.WEAK_DASHPOT);
    }

    private FieldCase faulty(Fault next, Cause... names) {
        Fault earlier = fault;
        fault = (parts, peakStroke) -> next.apply(earlier.apply(parts, peakStroke), peakStroke);
        causes.addAll(List.of(names));
        return this;
    }

    /** Whether what sets it apart is in the sensor on the mass, so that it is not run without one. */
    boolean needsMassSensor() {
        SimulatedSensor perfect = SimulatedSensor.withNoise(0);
        return tilts || !massSensor.apply(perfect).equals(perfect);
    }

    /** Nothing but the data sheet tells a cool viscoelastic from a spring that has changed. */
    boolean needsDataSheet() {
        return viscoelastic;
    }
}
