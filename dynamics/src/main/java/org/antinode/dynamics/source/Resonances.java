package org.antinode.dynamics.source;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.antinode.dynamics.source.Attribution.Resonance;
import org.antinode.dynamics.source.SourceAnalysis.KnownMode;
import org.jspecify.annotations.Nullable;

/** Sets a source against the structure's modes. */
final class Resonances {
    /** How far a pace wanders, and a mode is known. */
    private static final double SLACK = 0.015;

    /** For a mode that is only seen in the samples. */
    private static final double USUAL_DAMPING = 0.03;

    private static final int LAST_STRONG_HARMONIC = 4;

    private Resonances() {}

    static @Nullable Resonance of(Finding finding, List<KnownMode> known, Supplier<Background> background) {
        Double frequency = finding.frequency();
        Double pace = finding.pace();
        if (frequency == null || (pace == null && finding.source() != Source.MACHINERY)) {
            return null;
        }
        // Zero stands for a tone, or for the sideways push at half the pace.
        int harmonic = pace == null || frequency < 0.75 * pace ? 0 : (int) Math.round(frequency / pace);
        double driven = pace == null || harmonic == 0 || harmonic > LAST_STRONG_HARMONIC || sideways(frequency / pace)
                ? frequency
                : harmonic * pace;
        List<KnownMode> modes = known;
        if (modes.isEmpty()) {
            modes = background.get().modeNear(frequency, finding.from(), finding.to()).stream()
                    .mapToObj(seen -> new KnownMode(seen, USUAL_DAMPING))
                    .toList();
        }
        return modes.stream()
                .map(mode -> {
                    boolean meets = meets(mode, driven) && (pace == null || buildsUp(mode, pace, harmonic));
                    boolean whole = pace != null && harmonic > 0 && !sideways(frequency / pace);
                    return new Resonance(meets, mode.frequency(), meets && whole ? harmonic : null);
                })
                .min(Comparator.comparing((Resonance each) -> !each.resonant())
                        .thenComparingDouble(each -> Math.abs(Math.log(each.mode() / driven))))
                .orElse(null);
    }

    private static boolean sideways(double order) {
        return order < 3 && Math.abs(order - Math.rint(order)) > 0.3;
    }

    /** Within √3 times its damping, a mode gives at least half of its peak response. */
    private static boolean meets(KnownMode mode, double frequency) {
        return Math.abs(frequency / mode.frequency() - 1) <= Math.sqrt(3) * mode.damping() + SLACK;
    }

    /** Above the fourth harmonic each step rings alone, unless half of the ringing lives to meet the next. */
    private static boolean buildsUp(KnownMode mode, double pace, int harmonic) {
        return harmonic <= LAST_STRONG_HARMONIC
                || (2 * Math.PI * mode.damping() * mode.frequency() / pace < Math.log(2)
                        && meets(mode, harmonic * pace));
    }
}
