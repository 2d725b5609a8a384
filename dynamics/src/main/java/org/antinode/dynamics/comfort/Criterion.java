package org.antinode.dynamics.comfort;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A named comfort limit, in the SI unit of its measure.
 *
 * @param limit the limit by day; for {@link Measure#SWAY_PEAK}, the limit at 1 Hz
 * @param nightLimit the limit from 23:00 to 07:00 local time
 */
public record Criterion(String id, String name, Measure measure, double limit, double nightLimit) {
    private static final double PERCENT_G = 0.0980665;

    /** Where a source gives a range, these take its stricter end. Doses take the onset of "adverse comment possible". */
    private static final List<Criterion> PUBLISHED = List.of(
            of("iso10137-critical", "ISO 10137, operating theatre or precision laboratory", Measure.RESPONSE_FACTOR, 1),
            new Criterion("iso10137-home", "ISO 10137, home", Measure.RESPONSE_FACTOR, 2, 1.4),
            of("iso10137-office", "ISO 10137, office", Measure.RESPONSE_FACTOR, 4),
            of("iso10137-workshop", "ISO 10137, workshop", Measure.RESPONSE_FACTOR, 8),
            of("p354-office", "SCI P354, office", Measure.RESPONSE_FACTOR, 8),
            of("p354-mall", "SCI P354, shopping mall", Measure.RESPONSE_FACTOR, 4),
            of("p354-dealing-floor", "SCI P354, dealing floor", Measure.RESPONSE_FACTOR, 4),
            of("p354-stairs-heavy", "SCI P354, heavily used stairs", Measure.RESPONSE_FACTOR, 24),
            of("p354-stairs-light", "SCI P354, lightly used stairs", Measure.RESPONSE_FACTOR, 32),
            new Criterion("bs6472-home", "BS 6472-1, home", Measure.DOSE, 0.4, 0.2),
            of("bs6472-office", "BS 6472-1, office", Measure.DOSE, 0.8),
            of("bs6472-workshop", "BS 6472-1, workshop", Measure.DOSE, 1.6),
            aisc("office", "office", 0.5),
            aisc("home", "home", 0.5),
            aisc("mall", "shopping mall", 1.5),
            aisc("dining", "dining", 1.5),
            aisc("indoor-footbridge", "indoor footbridge", 1.5),
            aisc("outdoor-footbridge", "outdoor footbridge", 5),
            aisc("dining-dancing", "dining beside dancing", 1.5),
            aisc("rhythmic", "rhythmic activity alone", 4),
            of("allen-dining-dancing", "Allen, dining with dancing", Measure.PEAK, 3 * PERCENT_G),
            of("vc-a", "VC-A", Measure.BAND_VELOCITY, 50e-6),
            of("vc-b", "VC-B", Measure.BAND_VELOCITY, 25e-6),
            of("vc-c", "VC-C", Measure.BAND_VELOCITY, 12.5e-6),
            of("vc-d", "VC-D", Measure.BAND_VELOCITY, 6.25e-6),
            of("vc-e", "VC-E", Measure.BAND_VELOCITY, 3.12e-6),
            of("iso10137-wind-office", "ISO 10137 Annex D, wind in offices", Measure.SWAY_PEAK, 0.06),
            of("iso10137-wind-home", "ISO 10137 Annex D, wind in homes", Measure.SWAY_PEAK, 0.04));

    public Criterion {
        if (!(limit > 0 && nightLimit > 0)) {
            throw new IllegalArgumentException("A comfort limit must be above zero");
        }
    }

    private static Criterion of(String id, String name, Measure measure, double limit) {
        return new Criterion(id, name, measure, limit, limit);
    }

    private static Criterion aisc(String id, String name, double percentG) {
        return of("aisc-" + id, "AISC Design Guide 11, " + name, Measure.EQUIVALENT_PEAK, percentG * PERCENT_G);
    }

    public static List<Criterion> published() {
        return PUBLISHED;
    }

    public static Optional<Criterion> named(String id) {
        return PUBLISHED.stream()
                .filter(criterion -> criterion.id.equalsIgnoreCase(id))
                .findFirst();
    }

    /** The same measure with a site's own limits. The name says so, because verdicts quote it. */
    public Criterion withLimits(double day, double night) {
        return new Criterion(id, name + ", with the site's own limit", measure, day, night);
    }

    /** The wind criteria say nothing of vertical motion. */
    public boolean appliesTo(Axis axis) {
        return measure != Measure.SWAY_PEAK || !axis.vertical();
    }

    /** Whether a stored limit is one of this criterion's, rather than of one that the zone had before. */
    public boolean sets(double stored) {
        return Stream.of(false, true)
                .anyMatch(night ->
                        stored >= limitFor(night, 1) * (1 - 1e-6) && stored <= limitFor(night, 0) * (1 + 1e-6));
    }

    /** The limit in force, for motion at a frequency in Hz. Only the wind criteria depend on that frequency. */
    public double limitFor(boolean night, double frequency) {
        double base = night ? nightLimit : limit;
        return measure == Measure.SWAY_PEAK ? base * Math.pow(Math.max(0.06, Math.min(1, frequency)), -0.445) : base;
    }
}
