package org.antinode.analytics.alert;

import org.antinode.contracts.Figures;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.site.Zone;
import org.antinode.contracts.text.CriterionWords;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.comfort.Measure;
import org.antinode.dynamics.comfort.Reading;
import org.jspecify.annotations.Nullable;

/** A reading past a zone's limit, or a risk of lock-in, in an operator's words. */
record ComfortFinding(
        Zone zone,
        Criterion criterion,
        Reading worst,
        @Nullable Reading lockIn) {
    static ComfortFinding of(Zone zone, ComfortWatch.Exceedance over) {
        return new ComfortFinding(zone, zone.criterionOf(over.sensor()), over.reading(), over.lockIn());
    }

    String summary() {
        if (lockIn == null) {
            return overTheLimit();
        }
        return (worst.exceeds() ? overTheLimit() : zone.name() + " is swaying sideways, within its comfort limit.")
                + " " + CriterionWords.lockIn(lockIn);
    }

    private String overTheLimit() {
        Measure measure = criterion.measure();
        String howFar = worst.ratio() < 1.5
                ? "went " + Figures.percent(Math.max(0.01, worst.ratio() - 1), worst.ratio() < 1.1 ? 1 : 2) + " over"
                : "reached " + Figures.of(worst.ratio(), 2) + " times";
        String meaning = switch (measure) {
            case DOSE -> worst.ratio() < 2 ? " Complaints are possible." : " Complaints are probable.";
            case SWAY_PEAK -> " This level is expected about once a year, so one such storm is not a failure.";
            case RESPONSE_FACTOR, EQUIVALENT_PEAK, PEAK, BAND_VELOCITY, DECK_PEAK, LATERAL_PEAK -> "";
        };
        return "Vibration in " + zone.name() + " " + howFar + " the limit: " + measure.words() + " "
                + Figures.of(worst.value(), measure) + " against " + Figures.of(worst.limit(), measure)
                + " (" + criterion.name() + ")." + meaning;
    }

    Alert.Severity severity() {
        if (criterion.measure() == Measure.SWAY_PEAK) {
            return Alert.Severity.NOTICE;
        }
        return worst.ratio() < 4 ? Alert.Severity.WARNING : Alert.Severity.CRITICAL;
    }

    Alert.Evidence evidence() {
        return lockIn == null || worst.exceeds()
                ? new Alert.Evidence(criterion.name(), criterion.measure().toString(), worst.value(), worst.limit())
                : new Alert.Evidence(
                        CriterionWords.LOCK_IN_RULE, Measure.LATERAL_PEAK.toString(), lockIn.value(), lockIn.limit());
    }
}
