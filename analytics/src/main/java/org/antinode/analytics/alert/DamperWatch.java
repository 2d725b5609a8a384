package org.antinode.analytics.alert;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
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
 * @param faultyRevision the revision of the zone's dampers under which this one was last found at fault
 * @param structureMoved whether the bare structure, when last measured, was not as the site file gives it
 */
public record DamperWatch(
        DamperHealth.@Nullable Verdict verdict,
        @Nullable Alert alert,
        @Nullable Instant turning,
        int faultyRevision,
        boolean structureMoved) {
    public static final DamperWatch NEW = new DamperWatch(null, null, null, 0, false);

    /** A fault is called below the threshold beyond the uncertainty, and mended only this far above it. */
    private static final double MENDED_MARGIN = 0.01;

    /** Changes of frequency and of damping that are too small to alter a verdict. */
    private static final double SAME_FREQUENCY = 0.02;

    private static final double SAME_DAMPING = 0.2;
    private static final Duration REFRESH = Duration.ofHours(1);

    /** What an analysis was of. */
    public record Occasion(String site, Zone zone, Damper damper, DamperHealth.Window window, Duration persistence) {
        Instant to() {
            return window.to();
        }
    }

    public Step<DamperWatch> next(Occasion occasion, DamperDiagnosis found) {
        if (found.state() == DamperState.UNKNOWN) {
            return unsure(occasion, found);
        }
        // When people hide the structure, a diagnosis takes it from the site file. An earlier measurement of it is
        // better.
        if (found.floorFrequency() == null) {
            if (verdict != null && stillHolds(verdict, occasion, found)) {
                return judge(occasion, verdict.diagnosis(), verdict.window());
            }
            if (structureMoved && found.state() != DamperState.LOCKED && found.state() != DamperState.UNDERDAMPED) {
                return unsure(
                        occasion,
                        DamperDiagnosis.unknown(
                                found.id(),
                                found.evidence(),
                                "People or machines hide the structure's resonance, which is known to have moved from the site file's value."));
            }
        }
        return judge(occasion, found, occasion.window);
    }

    /** Whether a verdict that saw the structure is of the very damper that has just been measured. */
    private static boolean stillHolds(DamperHealth.Verdict earlier, Occasion occasion, DamperDiagnosis found) {
        DamperDiagnosis before = earlier.diagnosis();
        return before.state() != DamperState.UNKNOWN
                && before.floorFrequency() != null
                && earlier.window().revision() == occasion.window.revision()
                && near(found.frequency(), before.frequency(), SAME_FREQUENCY)
                && near(found.damping(), before.damping(), SAME_DAMPING);
    }

    private static boolean near(@Nullable Double value, @Nullable Double other, double share) {
        return value != null && other != null && Math.abs(value / other - 1) <= share;
    }

    private Step<DamperWatch> unsure(Occasion occasion, DamperDiagnosis found) {
        DamperHealth.Verdict kept = verdict == null || verdict.diagnosis().state() == DamperState.UNKNOWN
                ? new DamperHealth.Verdict(found, occasion.window, null, false)
                : new DamperHealth.Verdict(verdict.diagnosis(), verdict.window(), found.reason(), alert != null);
        return new Step<>(new DamperWatch(kept, alert, turning, faultyRevision, structureMoved), List.of());
    }

    private Step<DamperWatch> judge(Occasion occasion, DamperDiagnosis found, DamperHealth.Window seen) {
        boolean fault = found.state().isFault();
        Alert after = alert;
        Instant since = turning;
        if (alert == null ? fault : mended(found, occasion)) {
            since = turning == null ? beganAt(occasion) : turning;
            // One analysis is never enough, however long its window.
            if ((turning != null || occasion.persistence.isZero())
                    && !occasion.to().isBefore(since.plus(occasion.persistence))) {
                after = alert == null ? raise(occasion, found, since) : alert.cleared(occasion.to());
                since = null;
            }
        } else if (alert == null || fault) {
            since = null;
            after = alert == null ? null : refreshed(alert, occasion, found);
        }
        Alert standing = after != null && after.raised() ? after : null;
        DamperWatch watch = new DamperWatch(
                new DamperHealth.Verdict(found, seen, null, standing != null),
                standing,
                since,
                fault ? seen.revision() : faultyRevision,
                structureMoved(occasion, found));
        return new Step<>(watch, after == null || after.equals(alert) ? List.of() : List.of(after));
    }

    /** A verdict speaks for its window, as far back as the last one that said otherwise. */
    private Instant beganAt(Occasion occasion) {
        Instant from = occasion.window.from();
        boolean contradicted = verdict != null && verdict.diagnosis().state() != DamperState.UNKNOWN;
        return contradicted && requireNonNull(verdict).window().to().isAfter(from)
                ? verdict.window().to()
                : from;
    }

    private boolean structureMoved(Occasion occasion, DamperDiagnosis found) {
        Double measured = found.floorFrequency();
        if (measured == null) {
            return structureMoved;
        }
        double doubt =
                Math.max(SAME_FREQUENCY, 2.5 * Objects.requireNonNullElse(found.floorFrequencySd(), 0.0) / measured);
        return occasion.zone.modes().stream()
                .anyMatch(mode -> mode.id().equals(occasion.damper.mode()) && !near(measured, mode.frequency(), doubt));
    }

    /** The margin keeps a damper that sits on the threshold from chattering. One that has been worked on need not meet it. */
    private boolean mended(DamperDiagnosis found, Occasion occasion) {
        Double effectiveness = found.effectiveness();
        return found.state() == DamperState.OK
                && (effectiveness == null
                        || effectiveness >= occasion.zone.monitoring().effectiveness() + MENDED_MARGIN
                        || occasion.window.revision() > faultyRevision);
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
