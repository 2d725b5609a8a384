package org.antinode.dynamics.simulation;

import java.util.List;

/** The moving state of a damper or a crowd. Forces are over its mass, and positive where they resist a positive stroke. */
final class AttachedMass {
    /** A rubber buffer: the mass bounces on it this many times as fast as on its springs. */
    private static final double BUFFER_FREQUENCY_RATIO = 15;

    /** This returns about 60 % of the speed of a blow. */
    private static final double BUFFER_DAMPING = 0.17;

    /** Below this speed in m/s a power law is taken as linear, since an exponent under 1 has no slope at rest. */
    private static final double CREEP_SPEED = 1e-9;

    private final double step;
    private DamperParts parts;
    private double omega;

    /** Each mode's shape here, and the acceleration that the mode takes from a unit of force over this mass. */
    private final double[] shape;

    private final double[] reaction;

    /** The stroke's acceleration from a unit of force over the mass: 1, and more as the structure gives way. */
    private double mobility;

    private double stroke;

    /** Velocities stand half a step behind the stroke. */
    private double velocity;

    private double strokeRate;
    private double strokeRateChange;
    private double pinPosition;
    private double spring;
    private double resistance;
    private boolean stuck = true;

    AttachedMass(DamperParts parts, List<SimulatedMode> modes, double[] modalVelocity, double step) {
        this.parts = parts;
        this.step = step;
        shape = new double[modes.size()];
        reaction = new double[modes.size()];
        fit(parts, modes);
        velocity = atSupport(modalVelocity);
    }

    void fit(DamperParts other, List<SimulatedMode> modes) {
        parts = other;
        omega = 2 * Math.PI * other.frequency();
        mobility = 1;
        for (int m = 0; m < shape.length; m++) {
            shape[m] = modes.get(m).shape().get(other.point());
            reaction[m] = shape[m] * other.mass() / modes.get(m).modalMass();
            mobility += shape[m] * reaction[m];
        }
    }

    double stroke() {
        return stroke;
    }

    double acceleration() {
        return -spring - resistance;
    }

    /** Applies the springs and end stops, with the last step's resistance as a first guess at this one's. */
    void applySprings(double[] modalVelocity) {
        spring = omega * omega * stroke * (1 + parts.hardening() * stroke * stroke);
        double squeeze = Math.abs(stroke) - parts.gap();
        if (squeeze > 0) {
            double side = Math.signum(stroke);
            double buffer = BUFFER_FREQUENCY_RATIO * omega;
            // A buffer pushes and never pulls.
            spring += side * Math.max(0, buffer * (buffer * squeeze + 2 * BUFFER_DAMPING * side * rateNow()));
        }
        push(spring + resistance, modalVelocity);
    }

    /** Solves for the dashpots and friction implicitly, so that a stuck mass has no stroke at all. */
    void applyResistance(double[] modalVelocity) {
        double give = step * mobility;
        double unresisted = velocity - atSupport(modalVelocity) + give * resistance;
        double viscosity = viscosity();
        // The trapezoidal rule, leaning to backward Euler where a very stiff dashpot would make it ring.
        double lagging = Math.min(0.5 * viscosity, 1 / give);
        double toHold = unresisted / give - lagging * strokeRate;
        DamperParts.Friction friction = parts.friction();
        stuck = Math.abs(toHold) <= (stuck ? friction.breakaway() : friction.sliding());
        double rate =
                stuck ? 0 : (toHold - Math.copySign(friction.sliding(), toHold)) / (1 / give + viscosity - lagging);
        double solved = (unresisted - rate) / give;
        push(solved - resistance, modalVelocity);
        resistance = solved;
        strokeRateChange = rate - strokeRate;
        strokeRate = rate;
        stroke += step * rate;
        pinPosition = Math.max(-parts.backlash(), Math.min(parts.backlash(), pinPosition + step * rate));
    }

    /** The dashpots' force over their speed. It is nothing while the pins cross their play. */
    private double viscosity() {
        double rate = rateNow();
        if (pinPosition * Math.signum(rate) < parts.backlash()) {
            return 0;
        }
        double linear = 2 * parts.damping() * omega;
        DamperParts.PowerLaw law = parts.powerLaw();
        return law.power() == 0
                ? linear
                : linear + law.power() * Math.pow(Math.max(CREEP_SPEED, Math.abs(rate)), law.exponent() - 1);
    }

    private double rateNow() {
        return strokeRate + strokeRateChange / 2;
    }

    private void push(double force, double[] modalVelocity) {
        velocity -= step * force;
        for (int m = 0; m < shape.length; m++) {
            modalVelocity[m] += step * force * reaction[m];
        }
    }

    private double atSupport(double[] modal) {
        double sum = 0;
        for (int m = 0; m < shape.length; m++) {
            sum += shape[m] * modal[m];
        }
        return sum;
    }
}
