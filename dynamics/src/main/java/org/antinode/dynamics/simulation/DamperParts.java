package org.antinode.dynamics.simulation;

import org.apiguardian.api.API;

/**
 * A damper as it really is. With stroke z and its rate u, the force on the mass, over the mass, is
 * ω²z(1 + hardening·z²) + 2ζω·u + power·|u|^exponent·sign(u), with friction and end stops on top.
 *
 * @param point where on the structure it stands
 * @param frequency ω/2π at small strokes, in Hz
 * @param damping ζ
 * @param hardening in 1/m²
 * @param gap the travel from the centre to either end stop, in m. It is infinite if there are none
 * @param backlash the free play in the dashpot's pins, either way, in m
 */
@API(status = API.Status.INTERNAL)
public record DamperParts(
        int point,
        double mass,
        double frequency,
        double damping,
        PowerLaw powerLaw,
        Friction friction,
        double hardening,
        double gap,
        double backlash) {
    /** The temperature at which the parts are stated, in °C. */
    public static final double ROOM_TEMPERATURE = 20;

    private static final double KELVIN = 273.15;

    /** Andrade's law has viscosity go as exp(B/T). This B, in K, is typical of silicone oil: twice as thick at −10 °C. */
    private static final double OIL_ACTIVATION = 1780;

    /** How fast a polymer's ln(storage modulus) and ln(loss modulus) fall with each °C. Typical sizes, not a fit. */
    private static final double STORAGE_SLOPE = 0.05;

    private static final double LOSS_SLOPE = 0.07;

    /** A dashpot whose force over the mass is {@code power} m/s² at 1 m/s. */
    public record PowerLaw(double power, double exponent) {
        public static final PowerLaw NONE = new PowerLaw(0, 1);

        public PowerLaw {
            require(power >= 0 && exponent > 0, "A power law needs a force of zero or more and a positive exponent");
        }
    }

    /** Coulomb friction over the mass, in m/s²: while it slides, and the most that holds it at rest. */
    public record Friction(double sliding, double breakaway) {
        public static final Friction NONE = new Friction(0, 0);
        public static final Friction SEIZED = new Friction(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

        public Friction {
            require(sliding >= 0 && breakaway >= sliding, "Breakaway friction cannot be less than sliding friction");
        }
    }

    public DamperParts {
        require(mass > 0 && frequency > 0 && gap > 0, "A damper's mass, frequency and gap must be positive");
        require(
                damping >= 0 && hardening >= 0 && backlash >= 0,
                "A damper's damping, hardening and backlash cannot be negative");
    }

    /** An ideal spring and dashpot. */
    public static DamperParts linear(int point, double mass, double frequency, double damping) {
        return new DamperParts(
                point, mass, frequency, damping, PowerLaw.NONE, Friction.NONE, 0, Double.POSITIVE_INFINITY, 0);
    }

    public DamperParts withTuning(double newFrequency, double newDamping) {
        return new DamperParts(point, mass, newFrequency, newDamping, powerLaw, friction, hardening, gap, backlash);
    }

    public DamperParts withPowerLaw(double power, double exponent) {
        return new DamperParts(
                point, mass, frequency, damping, new PowerLaw(power, exponent), friction, hardening, gap, backlash);
    }

    public DamperParts withFriction(double sliding, double breakaway) {
        return new DamperParts(
                point, mass, frequency, damping, powerLaw, new Friction(sliding, breakaway), hardening, gap, backlash);
    }

    public DamperParts seized() {
        return withFriction(Friction.SEIZED.sliding(), Friction.SEIZED.breakaway());
    }

    public DamperParts withHardening(double other) {
        return new DamperParts(point, mass, frequency, damping, powerLaw, friction, other, gap, backlash);
    }

    public DamperParts withEndStops(double otherGap) {
        return new DamperParts(point, mass, frequency, damping, powerLaw, friction, hardening, otherGap, backlash);
    }

    public DamperParts withBacklash(double other) {
        return new DamperParts(point, mass, frequency, damping, powerLaw, friction, hardening, gap, other);
    }

    /** The same guides, with the mass, the springs' stiffness and the dashpots' force each multiplied by a factor. */
    public DamperParts scaled(double masses, double springs, double dashpots) {
        return new DamperParts(
                point,
                mass * masses,
                frequency * Math.sqrt(springs / masses),
                damping * dashpots / Math.sqrt(springs * masses),
                new PowerLaw(powerLaw.power() * dashpots / masses, powerLaw.exponent()),
                new Friction(friction.sliding() / masses, friction.breakaway() / masses),
                hardening,
                gap,
                backlash);
    }

    /** Steel springs and an oil dashpot, taken from room temperature to another, in °C. */
    public DamperParts oilAt(double celsius) {
        return scaled(1, 1, Math.exp(OIL_ACTIVATION * (1 / (celsius + KELVIN) - 1 / (ROOM_TEMPERATURE + KELVIN))));
    }

    /** A polymer that is both spring and dashpot, taken from room temperature to another, in °C. */
    public DamperParts viscoelasticAt(double celsius) {
        double colder = ROOM_TEMPERATURE - celsius;
        return scaled(1, Math.exp(STORAGE_SLOPE * colder), Math.exp(LOSS_SLOPE * colder));
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}
