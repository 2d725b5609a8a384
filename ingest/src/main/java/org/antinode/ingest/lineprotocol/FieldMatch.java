package org.antinode.ingest.lineprotocol;

import static org.antinode.contracts.text.Wording.quote;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.site.Sensor;
import org.antinode.ingest.live.Target;
import org.antinode.ingest.live.Targets;
import org.jspecify.annotations.Nullable;

/** Says which of a point's fields are which sensors. One instance serves one request or message. */
final class FieldMatch {
    private final @Nullable String topicSensor;
    private final Targets targets;

    /** Where each sensor's values have come from so far. */
    private final Map<String, Source> sources = new HashMap<>();

    private record Source(String measurement, Map<String, String> tags, String field) {}

    FieldMatch(Targets targets, @Nullable String topicSensor) {
        this.targets = targets;
        this.topicSensor = topicSensor;
    }

    /** The value for each sensor that the point has one for, in the sensor's own unit. There is at least one. */
    Map<Target, Double> match(Point point) {
        String tagged = point.tags().get("sensor");
        if (tagged != null && topicSensor != null && !tagged.equals(topicSensor)) {
            throw new BadInputException(
                    "The tag sensor is " + quote(tagged) + ", but the topic names " + quote(topicSensor) + ".");
        }
        String named = tagged == null ? topicSensor : tagged;
        ChannelTag channel = ChannelTag.of(point.tags());
        Map<Target, Double> values = new LinkedHashMap<>();
        point.fields()
                .forEach((field, value) -> target(point, named, field, channel).ifPresent(target -> {
                    check(point, field, value, target);
                    values.put(target, value);
                }));
        if (values.isEmpty()) {
            throw new BadInputException("No field of " + quote(Objects.requireNonNullElse(named, point.measurement()))
                    + ", such as " + quote(point.fields().keySet().iterator().next()) + ", is a sensor of site "
                    + targets.site() + (channel == null ? "" : channel.explanation()) + ". " + targets.listed());
        }
        return values;
    }

    private Optional<Target> target(Point point, @Nullable String named, String field, @Nullable ChannelTag channel) {
        String name = named == null ? point.measurement() : named;
        if (channel == null) {
            return target(name, named, field);
        }
        if (field.equals("value")) {
            // The tag stands where a field's name would. Without it, a device's channels would be mixed into one.
            return channel.names()
                    .flatMap(each -> target(name, named, each).stream())
                    .findFirst()
                    .or(() -> targets.find(name).filter(channel::endsIdOf));
        }
        return channel.names()
                .flatMap(each ->
                        Stream.concat(joined(name, each, field), named == null ? joined(field, each) : Stream.empty()))
                .findFirst()
                .or(() -> channel.names()
                        .flatMap(each -> joined(name, field, each))
                        .findFirst())
                .or(() -> target(name, named, field).filter(channel::allows));
    }

    private Optional<Target> target(String name, @Nullable String named, String field) {
        return joined(name, field)
                .findFirst()
                .or(() -> targets.find(name).filter(target -> field.equals("value") || isAxis(field, target)))
                // A line that says which device it is from is never taken for another's because of a field's name.
                .or(() -> targets.find(field).filter(target -> named == null || named.equals(field)));
    }

    private Stream<Target> joined(String... parts) {
        return Stream.of("-", "_", ".").flatMap(joint -> targets.find(String.join(joint, parts)).stream());
    }

    private static boolean isAxis(String field, Target target) {
        Sensor sensor = target.accelerometer();
        return sensor != null && field.equalsIgnoreCase(sensor.axis().name());
    }

    private void check(Point point, String field, double value, Target target) {
        if (Double.isNaN(value)) {
            throw new BadInputException("The field " + quote(field) + " is a string or a boolean, but sensor "
                    + target.id() + " takes numbers.");
        }
        String unit = point.tags().get("unit");
        if (unit != null && !target.isIn(unit)) {
            throw new BadInputException("The tag unit is " + quote(unit)
                    + ", which is not the unit that the site file gives sensor " + target.id() + ".");
        }
        // Two devices' samples, interleaved, would pass for one sensor's violent shaking.
        Source source = new Source(point.measurement(), point.tags(), field);
        if (!sources.computeIfAbsent(target.id(), key -> source).equals(source)) {
            throw new BadInputException(
                    "Sensor " + target.id()
                            + " has just had values from another measurement, field or set of tags. Tell devices apart with the tag sensor.");
        }
    }
}
