package org.antinode.contracts.sitefile;

import static org.antinode.contracts.text.Wording.number;
import static org.antinode.contracts.text.Wording.quote;
import static org.antinode.contracts.units.AccelerationUnit.STANDARD_GRAVITY;
import static org.antinode.contracts.units.Dimension.DASHPOT;
import static org.antinode.contracts.units.Dimension.FREQUENCY;
import static org.antinode.contracts.units.Dimension.LENGTH;
import static org.antinode.contracts.units.Dimension.MASS;
import static org.antinode.contracts.units.Dimension.RATIO;
import static org.antinode.contracts.units.Dimension.STIFFNESS;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.DesignMode;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.text.Wording;
import org.antinode.contracts.yaml.Mapping;
import org.antinode.contracts.yaml.Value;

/** Reads one damper. A value that is wrong becomes NaN, which fails no later comparison and so is reported once. */
record DamperReader(String id, Mapping fields) {
    /** Drawings round their figures, so two ways to state one thing may differ by this share. */
    private static final double FREQUENCY_TOLERANCE = 0.01;

    private static final double DAMPING_TOLERANCE = 0.05;

    private static final Pattern US_MASS = Pattern.compile("lb|kip|slug|pound", Pattern.CASE_INSENSITIVE);

    /** What one key says of the damper's frequency or damping. */
    private record Statement(String key, double value) {}

    static Optional<DamperReader> of(Value item, Ids ids) {
        return item.mapping(
                        "id",
                        "name",
                        "mode",
                        "beside",
                        "shape",
                        "mass",
                        "frequency",
                        "stiffness",
                        "length",
                        "damping",
                        "dashpot",
                        "sandwich",
                        "adjust")
                .map(fields -> new DamperReader(ids.claim(fields), fields));
    }

    Damper read(List<DesignMode> modes, List<Sensor> sensors) {
        double mass = fields.get("mass").required().positive(MASS).orElse(Double.NaN);
        double frequency = frequency(mass);
        double shape = shape();
        Optional<DesignMode> mode = mode(modes, frequency);
        mode.map(DesignMode::modalMass)
                .filter(modalMass -> mass * shape * shape > modalMass)
                .ifPresent(modalMass -> fields.get("mass")
                        .reject(number(mass) + " kg outweighs the mode's modalMass of " + number(modalMass)
                                + " kg; check the units of both"));
        AdjustmentReader hardware = new AdjustmentReader(fields);
        return new Damper(
                id,
                fields.get("name").name().orElse(id),
                mode.map(DesignMode::id).orElse(null),
                beside(sensors),
                shape,
                mass,
                frequency,
                damping(mass, frequency),
                fields.get("length").present(),
                hardware.sandwich().orElse(null),
                mass > 0
                        && fields.get("mass")
                                .text("a mass")
                                .filter(US_MASS.asPredicate())
                                .isPresent(),
                hardware.adjustment(mass));
    }

    private double frequency(double mass) {
        return agreed(
                "Hz",
                FREQUENCY_TOLERANCE,
                0.01,
                1000,
                stated("frequency", fields.get("frequency").between(FREQUENCY, "0.01 Hz", "1000 Hz")),
                stated("stiffness", fields.get("stiffness").positive(STIFFNESS).map(k -> hertz(k / mass))),
                stated("length", fields.get("length").positive(LENGTH).map(l -> hertz(STANDARD_GRAVITY / l))));
    }

    private double damping(double mass, double frequency) {
        double critical = 2 * mass * 2 * Math.PI * frequency;
        Optional<Double> ratio = fields.get("damping").between(RATIO, "0.001 %", "100 %");
        Optional<Double> dashpot = fields.get("dashpot").positive(DASHPOT).map(c -> c / critical);
        double percent = agreed(
                "% of critical damping",
                DAMPING_TOLERANCE,
                0.001,
                100,
                stated("damping", ratio.map(fraction -> 100 * fraction)),
                stated("dashpot", dashpot.map(fraction -> 100 * fraction)));
        return ratio.orElse(percent / 100);
    }

    private static double hertz(double omegaSquared) {
        return Math.sqrt(omegaSquared) / (2 * Math.PI);
    }

    private static Statement stated(String key, Optional<Double> value) {
        return new Statement(key, value.orElse(Double.NaN));
    }

    /** The first of several ways to state one thing. At least one must be given, and all that are must agree. */
    private double agreed(String unit, double tolerance, double least, double most, Statement... ways) {
        List<Statement> given =
                Stream.of(ways).filter(way -> fields.get(way.key()).present()).toList();
        if (given.isEmpty()) {
            fields.reject("expected one of the keys "
                    + Wording.list(Stream.of(ways).map(Statement::key).toList()));
            return Double.NaN;
        }
        Statement first = given.get(0);
        for (Statement way : given) {
            String gives = "gives " + number(way.value()) + " " + unit;
            if (way.value() < least || way.value() > most) {
                fields.get(way.key()).reject(gives + ", which no damper has; check the units");
                return Double.NaN;
            }
            if (Math.abs(way.value() / first.value() - 1) > tolerance) {
                fields.get(way.key())
                        .reject(gives + ", but " + first.key() + " gives " + number(first.value())
                                + "; keep one of them");
            }
        }
        return first.value();
    }

    private double shape() {
        String expected = "the mode's shape at the damper, a number other than 0 such as 0.8";
        Value value = fields.get("shape");
        return value.number(expected)
                .flatMap(shape -> shape == 0 ? value.mismatch(expected) : Optional.of(shape))
                .orElse(1.0);
    }

    private Optional<DesignMode> mode(List<DesignMode> modes, double frequency) {
        if (!fields.get("mode").present()) {
            return modes.stream().min(Comparator.comparingDouble(mode -> Math.abs(mode.frequency() - frequency)));
        }
        List<String> ids = modes.stream().map(DesignMode::id).toList();
        return fields.get("mode").word("mode", ids).map(name -> modes.get(ids.indexOf(name)));
    }

    private String beside(List<Sensor> sensors) {
        Value value = fields.get("beside");
        List<Sensor> onStructure = sensors.stream().filter(Sensor::onStructure).toList();
        Optional<Sensor> beside;
        if (value.present()) {
            List<String> ids = sensors.stream().map(Sensor::id).toList();
            beside = value.word("sensor", ids).map(name -> sensors.get(ids.indexOf(name)));
        } else if (onStructure.size() > 1) {
            beside = value.required()
                    .mismatch("the sensor on the structure at this damper, one of "
                            + Wording.list(onStructure.stream().map(Sensor::id).toList()));
        } else {
            beside = onStructure.stream().findFirst();
        }
        beside.ifPresent(sensor -> checkPair(sensor, sensors, value));
        return beside.map(Sensor::id).orElse("?");
    }

    /** A damper is identified from the ratio of two signals, which means nothing unless they share a direction. */
    private void checkPair(Sensor beside, List<Sensor> sensors, Value value) {
        List<Sensor> riders =
                sensors.stream().filter(sensor -> id.equals(sensor.damper())).toList();
        if (!beside.onStructure()) {
            value.reject(quote(beside.id()) + " rides on a damper; expected a sensor on the structure");
        } else if (!riders.isEmpty() && riders.stream().noneMatch(rider -> rider.axis() == beside.axis())) {
            value.reject(quote(beside.id()) + " has axis " + beside.axis() + ", but "
                    + quote(riders.get(0).id()) + " on the damper has axis "
                    + riders.get(0).axis());
        }
    }
}
