package org.antinode.dynamics.source;

import java.util.Optional;
import org.antinode.dynamics.comfort.Axis;

/** What can be said when no source is named. */
final class Unexplained {
    /** Response factors: the threshold of perception is 1. */
    private static final double FAR_BELOW_PERCEPTION = 0.25;

    private static final double NOISIEST_SENSOR = 3;

    /** A peak in m/s² under which nobody notices a building's sway. */
    private static final double SLIGHT_SWAY = 0.005;

    private Unexplained() {}

    /** The weightings leave out slow sway, so it is looked for in the unweighted motion. */
    static Optional<Finding> sway(Motion motion, Focus focus) {
        Lines lines = Lines.of(motion.plain, motion.rate, focus.time(), 100);
        double frequency = lines.strongest(0.06, 0.65);
        double rms = Math.sqrt(lines.power(0.8 * frequency, 1.2 * frequency));
        boolean peaked = lines.at(frequency) > 20 * lines.floor(frequency, 0.3 * frequency, 0.6 * frequency);
        return peaked && Math.sqrt(2) * rms > SLIGHT_SWAY && rms > 0.4 * focus.level()
                ? Optional.of(Finding.of(
                        Source.UNKNOWN,
                        focus.time() - 50,
                        focus.time() + 50,
                        null,
                        frequency,
                        "The structure swayed slowly at %.2f Hz, by %.3f m/s² RMS, which is usually the wind's doing.",
                        frequency,
                        rms))
                : Optional.empty();
    }

    static Optional<Finding> imperceptible(Motion motion, Focus focus, Axis axis) {
        double factor = axis.responseFactor(focus.level());
        return factor < FAR_BELOW_PERCEPTION
                ? Optional.of(nothing(
                        motion,
                        "The strongest second reached only %.0f %% of the level at which people begin to feel vibration.",
                        factor))
                : Optional.empty();
    }

    static Finding rest(Motion motion, Focus focus, Axis axis) {
        double factor = axis.responseFactor(focus.level());
        if (focus.standsOut()
                ? factor < 1 && focus.level() < 2.5 * focus.usual()
                : axis.responseFactor(focus.usual()) < 1) {
            return nothing(
                    motion,
                    "Nothing stood out from the background, which reached %.0f %% of the level at which people begin to feel vibration.",
                    factor);
        }
        if (factor < NOISIEST_SENSOR && !focus.standsOut() && white(motion, focus)) {
            return nothing(
                    motion,
                    "Nothing stood out from an even hiss like a sensor's own noise, which at %.0f %% of the threshold of perception could hide faint vibration.",
                    factor);
        }
        return Finding.of(
                Source.UNKNOWN,
                focus.time() - 6,
                focus.time() + 6,
                null,
                focus.frequency(),
                "Vibration near %.1f Hz reached %.1f times the threshold of perception with no beat, steady tone or blow in it, as from wind or traffic.",
                focus.frequency(),
                factor);
    }

    /** A structure colours whatever shakes it, so a level spectrum is the sensor's own. */
    private static boolean white(Motion motion, Focus focus) {
        Lines lines = Lines.of(motion.plain, motion.rate, focus.time(), 60);
        double usual = lines.median(0.5, lines.top()) / Math.log(2);
        for (double low = 0.5; low + 1 < lines.top(); low += 0.5) {
            if (lines.power(low, low + 1) > 4 * usual) {
                return false;
            }
        }
        return lines.power(0.5, 1.5) > usual / 4;
    }

    private static Finding nothing(Motion motion, String reason, double factor) {
        return Finding.of(Source.NOTHING, 0, motion.length(), null, null, reason, 100 * factor);
    }
}
