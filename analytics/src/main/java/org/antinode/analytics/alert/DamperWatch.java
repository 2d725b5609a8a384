package org.antinode.analytics.alert;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.DamperHealth;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.DamperState;
import org.jspecify.annotations.Nullable;

/**
 * One damper's standing verdict and its alert. A fault must be found for the zone's persistence before it is an alert,
 * and a damper must be clearly well for as long before the alert clears. An analysis that cannot tell changes nothing.
 *
 * @param turning since when sound verdicts have spoken against the present state of the alert
 */
public record DamperWatch(
        DamperHealth.@Nullable Verdict verdict,
        @Nullable Alert alert,
        @Nullable Instant turning) {
    public static final DamperWatch NEW = new DamperWatch(null, null, null);

    /** A fault is called below the threshold beyond the uncertainty, and mended only this far above it. */
    private static final double MENDED_MARGIN = 0.01;

    private static final Duration REFRESH = Duration.ofHours(1);

    /** What an analysis was of. */
    public record Occasion(String site, Zone zone, Damper damper, DamperHealth.Window window, Duration persistence) {
        Instant to() {
            return window.to();
        }
    }

    public Step<DamperWatch> next(Occasion occasion, DamperDiagnosis found) {
        if (found.state() == DamperState.UNKNOWN
                && verdict != null
                && verdict.diagnosis().state() != DamperState.UNKNOWN) {
            DamperHealth.Verdict kept =
                    new DamperHealth.Verdict(verdict.diagnosis(), verdict.window(), found.reason(), alert != null);
            return new Step<>(new DamperWatch(kept, alert, turning), List.of());
        }
        boolean fault = found.state().isFault();
        Alert after = alert;
        Instant since = turning;
        if (alert == null ? fault : mended(found, occasion.zone)) {
            since = turning == null ? occasion.to() : turning;
            if (!occasion.to().isBefore(since.plus(occasion.persistence))) {
                after = alert == null ? raise(occasion, found, since) : alert.cleared(occasion.to());
                since = null;
            }
        } else if (alert == null ? found.state() == DamperState.OK : fault) {
            since = null;
            after = alert == null ? null : refreshed(alert, occasion, found);
        }
        Alert standing = after != null && after.raised() ? after : null;
        DamperHealth.Verdict sound = new DamperHealth.Verdict(found, occasion.window, null, standing != null);
        return new Step<>(
                new DamperWatch(sound, standing, since),
                after == null || after.equals(alert) ? List.of() : List.of(after));
    }

    private static boolean mended(DamperDiagnosis found, Zone zone) {
        Double effectiveness = found.effectiveness();
        return found.state() == DamperState.OK
                && (effectiveness == null || effectiveness >= zone.monitoring().effectiveness() + MENDED_MARGIN);
    }

    private static Alert raise(Occasion occasion, DamperDiagnosis found, Instant since) {
        Alert raised = Alert.raise(
                occasion.site, occasion.zone.id(), Alert.Kind.DAMPER, severity(found), found.id(), since, "", null);
        return updated(raised, occasion, found);
    }

    private Alert refreshed(Alert standing, Occasion occasion, DamperDiagnosis found) {
        boolean same = verdict != null && verdict.diagnosis().state() == found.state();
        return same && occasion.to().isBefore(standing.updatedAt().plus(REFRESH))
                ? standing
                : updated(standing, occasion, found);
    }

    private static Alert updated(Alert alert, Occasion occasion, DamperDiagnosis found) {
        Double effectiveness = found.effectiveness();
        Alert.Evidence evidence = effectiveness == null
                ? null
                : new Alert.Evidence(
                        "Share of the best tuning's added damping",
                        "effectiveness",
                        effectiveness,
                        occasion.zone.monitoring().effectiveness());
        return alert.updated(
                severity(found), found.id(), occasion.to(), summary(occasion.damper, found.reason()), evidence);
    }

    /** A diagnosis says "The damper", and an alert must say which. */
    private static String summary(Damper damper, String reason) {
        String name = damper.inSentence();
        String rest = reason.startsWith("The damper ") ? reason.substring("The damper".length()) : ": " + reason;
        return Character.toUpperCase(name.charAt(0)) + name.substring(1) + rest;
    }

    private static Alert.Severity severity(DamperDiagnosis found) {
        return found.state() == DamperState.LOCKED ? Alert.Severity.CRITICAL : Alert.Severity.WARNING;
    }
}
