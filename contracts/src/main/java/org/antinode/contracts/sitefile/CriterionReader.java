package org.antinode.contracts.sitefile;

import java.util.List;
import java.util.Optional;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.units.Dimension;
import org.antinode.contracts.yaml.Mapping;
import org.antinode.contracts.yaml.Value;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.comfort.Measure;

/** Reads a zone's {@code criterion}. */
final class CriterionReader {
    private CriterionReader() {}

    static Criterion read(Value value, Criterion byUse, List<Sensor> sensors) {
        List<Axis> axes =
                sensors.stream().filter(Sensor::onStructure).map(Sensor::axis).toList();
        Optional<Criterion> stated = value.isMapping()
                ? value.mapping("name", "limit", "nightLimit", "lateralLimit")
                        .flatMap(fields -> (fields.get("name").present()
                                        ? published(fields.get("name"))
                                        : Optional.of(byUse))
                                .map(base -> withOwnLateralLimit(withOwnLimits(base, fields), fields, axes)))
                : published(value);
        Criterion criterion = stated.orElse(byUse);
        // A vertical criterion over horizontal sensors is not refused: such a zone is still watched for all else.
        if (stated.isPresent()
                && criterion.measure() == Measure.SWAY_PEAK
                && !axes.isEmpty()
                && axes.stream().allMatch(Axis::vertical)) {
            value.reject(criterion.id() + " limits horizontal motion, so it needs a sensor with axis x or y");
        }
        // A footbridge keeps its use's lateral limit under a criterion that has none.
        return criterion.appliesTo(Axis.X) ? criterion : criterion.withLateral(byUse.lateral());
    }

    private static Criterion withOwnLateralLimit(Criterion base, Mapping fields, List<Axis> axes) {
        Value lateral = fields.get("lateralLimit");
        if (base.measure().appliesTo(Axis.X)) {
            if (lateral.present()) {
                lateral.reject(base.id() + " judges horizontal sensors itself, so give its limit instead");
            }
            return base;
        }
        if (lateral.present()) {
            return limit(lateral, Measure.LATERAL_PEAK)
                    .map(peak -> base.withLateralLimits(peak, peak))
                    .orElse(base);
        }
        // With no vertical sensor, a site's own limit can only be meant for the horizontal ones.
        boolean meantLaterally = fields.get("limit").present() && axes.stream().noneMatch(Axis::vertical);
        return meantLaterally ? base.withLateralLimits(base.limit(), base.nightLimit()) : base;
    }

    private static Optional<Criterion> published(Value value) {
        return value.word(
                        "criterion",
                        Criterion.published().stream().map(Criterion::id).toList())
                .flatMap(Criterion::named);
    }

    private static Criterion withOwnLimits(Criterion base, Mapping fields) {
        Optional<Double> day = limit(fields.get("limit"), base.measure());
        Optional<Double> night = limit(fields.get("nightLimit"), base.measure());
        if (day.isEmpty() && night.isEmpty()) {
            return base;
        }
        double limit = day.orElse(base.limit());
        return base.withLimits(limit, night.orElse(limit * (base.nightLimit() / base.limit())));
    }

    private static Optional<Double> limit(Value value, Measure measure) {
        return switch (measure) {
            case RESPONSE_FACTOR -> {
                String expected = "a response factor above zero with no unit, such as 4";
                yield value.number(expected)
                        .flatMap(factor -> factor > 0 ? Optional.of(factor) : value.mismatch(expected));
            }
            case DOSE -> value.between(Dimension.DOSE, "0.001 m/s^1.75", "100 m/s^1.75");
            case BAND_VELOCITY -> value.between(Dimension.VELOCITY, "0.01 µm/s", "1 m/s");
            case EQUIVALENT_PEAK, PEAK, SWAY_PEAK, DECK_PEAK, LATERAL_PEAK ->
                value.between(Dimension.ACCELERATION, "1 µg", "1 g");
        };
    }
}
