package org.antinode.dynamics.comfort;

import java.util.List;

/** The limits of the standards and design guides, from public transcriptions of them. */
final class PublishedCriteria {
    private static final double PERCENT_G = 0.0980665;

    /** AISC's footbridge limits are vertical, so they borrow this one's lateral limit. */
    private static final Criterion EN_1990 = footbridge("en1990-footbridge", "EN 1990 Annex A2, footbridge", 0.7, 0.2);

    /** Where a source gives a range, these take its stricter end. Doses take the onset of "adverse comment possible". */
    static final List<Criterion> ALL = List.of(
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
            aisc("indoor-footbridge", "indoor footbridge", 1.5).withLateral(EN_1990.lateral()),
            aisc("outdoor-footbridge", "outdoor footbridge", 5).withLateral(EN_1990.lateral()),
            aisc("dining-dancing", "dining beside dancing", 1.5),
            aisc("rhythmic", "rhythmic activity alone", 4),
            of("allen-dining-dancing", "Allen, dining with dancing", Measure.PEAK, 3 * PERCENT_G),
            of("vc-a", "VC-A", Measure.BAND_VELOCITY, 50e-6),
            of("vc-b", "VC-B", Measure.BAND_VELOCITY, 25e-6),
            of("vc-c", "VC-C", Measure.BAND_VELOCITY, 12.5e-6),
            of("vc-d", "VC-D", Measure.BAND_VELOCITY, 6.25e-6),
            of("vc-e", "VC-E", Measure.BAND_VELOCITY, 3.12e-6),
            of("vc-f", "VC-F", Measure.BAND_VELOCITY, 1.56e-6),
            of("vc-g", "VC-G", Measure.BAND_VELOCITY, 0.78e-6),
            EN_1990,
            footbridge("en1990-footbridge-crowd", "EN 1990 Annex A2, footbridge in an exceptional crowd", 0.7, 0.4),
            footbridge("hivoss-cl1", "HiVoSS class 1, maximum comfort", 0.5, 0.1),
            footbridge("hivoss-cl2", "HiVoSS class 2, medium comfort", 1.0, 0.3),
            footbridge("hivoss-cl3", "HiVoSS class 3, minimum comfort", 2.5, 0.8),
            // Sétra's lateral ranges end at 0.15, 0.3 and 0.8, but it caps all three against lock-in.
            footbridge("setra-range1", "Sétra range 1, maximum comfort", 0.5, 0.1),
            footbridge("setra-range2", "Sétra range 2, mean comfort", 1.0, 0.1),
            footbridge("setra-range3", "Sétra range 3, minimum comfort", 2.5, 0.1),
            of("iso10137-wind-office", "ISO 10137 Annex D, wind in offices", Measure.SWAY_PEAK, 0.06),
            of("iso10137-wind-home", "ISO 10137 Annex D, wind in homes", Measure.SWAY_PEAK, 0.04));

    private PublishedCriteria() {}

    private static Criterion of(String id, String name, Measure measure, double limit) {
        return new Criterion(id, name, measure, limit, limit);
    }

    private static Criterion aisc(String id, String name, double percentG) {
        return of("aisc-" + id, "AISC Design Guide 11, " + name, Measure.EQUIVALENT_PEAK, percentG * PERCENT_G);
    }

    private static Criterion footbridge(String id, String name, double vertical, double lateral) {
        return of(id, name, Measure.DECK_PEAK, vertical)
                .withLateral(of(id + "-lateral", name + ", lateral", Measure.LATERAL_PEAK, lateral));
    }
}
