package org.antinode.analytics.alert;

import org.antinode.contracts.Figures;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.comfort.Criterion;
import org.antinode.dynamics.comfort.Measure;
import org.antinode.dynamics.comfort.Reading;

/** A reading past a zone's limit, in an operator's words. */
record ComfortFinding(Zone zone, Reading worst) {
    String summary() {
        Criterion criterion = zone.criterion();
        Measure measure = criterion.measure();
        String howFar = worst.ratio() < 1.5
                ? "went " + Figures.percent(Math.max(0.01, worst.ratio() - 1), worst.ratio() < 1.1 ? 1 : 2) + " over"
                : "reached " + Figures.of(worst.ratio(), 2) + " times";
        String meaning = switch (measure) {
            case DOSE -> worst.ratio() < 2 ? " Complaints are possible." : " Complaints are probable.";
            case SWAY_PEAK -> " This level is expected about once a year, so one such storm is not a failure.";
            case RESPONSE_FACTOR, EQUIVALENT_PEAK, PEAK, BAND_VELOCITY -> "";
        };
        return "Vibration in " + zone.name() + " " + howFar + " the limit: " + measure.words() + " "
                + Figures.of(worst.value(), measure) + " against " + Figures.of(worst.limit(), measure)
                + " (" + criterion.name() + ")." + meaning;
    }

    Alert.Severity severity() {
        if (zone.criterion().measure() == Measure.SWAY_PEAK) {
            return Alert.Severity.NOTICE;
        }
        return worst.ratio() < 4 ? Alert.Severity.WARNING : Alert.Severity.CRITICAL;
    }

    Alert.Evidence evidence() {
        return new Alert.Evidence(
                zone.criterion().name(), zone.criterion().measure().toString(), worst.value(), worst.limit());
    }
}
