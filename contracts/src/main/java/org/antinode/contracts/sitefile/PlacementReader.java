package org.antinode.contracts.sitefile;

import static org.antinode.contracts.text.Wording.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.DesignMode;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.text.Wording;
import org.antinode.contracts.yaml.Mapping;
import org.antinode.contracts.yaml.Value;
import org.antinode.dynamics.comfort.Axis;
import org.jspecify.annotations.Nullable;

/**
 * Reads where a damper stands: for each direction in which it moves, the mode, the sensor beside it and the mode's shape.
 *
 * @param frequency the damper's, which picks the mode if none is named
 * @param shapes the damper's {@code shapes}
 */
record PlacementReader(
        String damper, List<DesignMode> modes, List<Sensor> sensors, double frequency, Map<String, Double> shapes) {
    private static final String[] KEYS = {"mode", "beside", "shape"};

    /** A {@code shapes} key, which has a number for some or all of the zone's modes. */
    static Map<String, Double> shapes(Value value, List<DesignMode> modes) {
        Map<String, Double> shapes = new HashMap<>();
        if (value.present() && modes.isEmpty()) {
            value.reject("the zone has no modes to give the shapes of; list them under 'modes'");
            return shapes;
        }
        value.mapping(modes.stream().map(DesignMode::id).toArray(String[]::new))
                .ifPresent(byMode -> modes.forEach(mode -> byMode.get(mode.id())
                        .number("the mode's shape there, a number such as -0.5")
                        .ifPresent(shape -> shapes.put(mode.id(), shape))));
        return shapes;
    }

    /** At least one direction, even if the keys are wrong. */
    List<Damper.Direction> read(Mapping fields) {
        Value list = fields.get("directions");
        if (!list.present()) {
            return List.of(direction(fields));
        }
        for (String key : KEYS) {
            if (fields.get(key).present()) {
                fields.get(key).reject("with 'directions', give '" + key + "' inside each direction");
            }
        }
        List<Damper.Direction> directions = new ArrayList<>();
        Set<Axis> axes = EnumSet.noneOf(Axis.class);
        for (Value item : list.required().items("direction")) {
            item.mapping(KEYS).ifPresent(keys -> {
                if (modes.size() > 1 && !keys.get("mode").present()) {
                    keys.reject("expected the 'mode' that the mass serves in this direction");
                }
                Damper.Direction direction = direction(keys);
                directions.add(direction);
                sensors.stream()
                        .filter(sensor -> sensor.id().equals(direction.beside()) && !axes.add(sensor.axis()))
                        .forEach(sensor -> item.reject("another direction already has axis " + sensor.axis()
                                + "; each needs a sensor on its own axis"));
            });
        }
        return directions.isEmpty() ? List.of(new Damper.Direction(null, "?", 1)) : directions;
    }

    private Damper.Direction direction(Mapping fields) {
        String mode = mode(fields.get("mode")).map(DesignMode::id).orElse(null);
        double shape = shape(fields.get("shape"), mode);
        return new Damper.Direction(mode, beside(fields), shape);
    }

    private double shape(Value value, @Nullable String mode) {
        String expected = "the mode's shape at the damper, a number other than 0 such as 0.8";
        Optional<Double> listed = Optional.ofNullable(mode).map(shapes::get);
        Optional<Double> own =
                value.number(expected).flatMap(shape -> shape == 0 ? value.mismatch(expected) : Optional.of(shape));
        if (listed.isPresent() && own.isPresent() && !listed.equals(own)) {
            value.reject("'shapes' gives this mode another value; keep one of them");
        } else if (listed.isPresent() && listed.get() == 0) {
            return value.<Double>reject("'shapes' gives 0 for the damper's own mode, which it could then not damp")
                    .orElse(1.0);
        }
        return own.or(() -> listed).orElse(1.0);
    }

    private Optional<DesignMode> mode(Value value) {
        if (!value.present()) {
            return modes.stream().min(Comparator.comparingDouble(mode -> Math.abs(mode.frequency() - frequency)));
        }
        List<String> ids = modes.stream().map(DesignMode::id).toList();
        return value.word("mode", ids).map(name -> modes.get(ids.indexOf(name)));
    }

    private String beside(Mapping fields) {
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
        beside.ifPresent(sensor -> checkPair(sensor, value));
        return beside.map(Sensor::id).orElse("?");
    }

    /** A damper is identified from the ratio of two signals, which means nothing unless they share a direction. */
    private void checkPair(Sensor beside, Value value) {
        List<Sensor> riders = sensors.stream()
                .filter(sensor -> damper.equals(sensor.damper()))
                .toList();
        if (!beside.onStructure()) {
            value.reject(quote(beside.id()) + " rides on a damper; expected a sensor on the structure");
        } else if (!riders.isEmpty() && riders.stream().noneMatch(rider -> rider.axis() == beside.axis())) {
            value.reject(quote(beside.id()) + " has axis " + beside.axis() + ", but "
                    + quote(riders.get(0).id()) + " on the damper has axis "
                    + riders.get(0).axis());
        }
    }
}
