package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antinode.dynamics.modal.Lines.Sighting;

/**
 * Finds machines and dancing by their steady amplitude. Their phase may wander, but a mode's amplitude wanders as much
 * as its phase, and dies away when left alone: at 0.1 % damping it halves in the 100 to 200 cycles looked at here.
 */
final class SteadyLines {
    private static final int HOP = Spectrogram.FRAME / 2;
    private static final int FRAMES = 12;
    private static final int FEWEST_FRAMES = 5;
    private static final int AXES = 3;

    /** The standard deviation of the logarithm of the amplitude that still counts as steady. */
    private static final double STEADY = 0.08;

    /** How far a line must stand above the lines on each side of it. */
    private static final double PROMINENT = 10;

    private SteadyLines() {}

    static List<Sighting> find(Stretch stretch, double high) {
        List<Sighting> found = new ArrayList<>();
        Spectrogram spectrogram = new Spectrogram();
        int count = (stretch.length() - Spectrogram.FRAME) / HOP + 1;
        for (int axis = 0; count >= FEWEST_FRAMES && axis < Math.min(AXES, stretch.samples().length); axis++) {
            double[] signal = stretch.samples()[axis];
            double[][] frames = new double[count][];
            Arrays.setAll(frames, frame -> spectrogram.power(signal, frame * HOP));
            List<Sighting> earlier = List.copyOf(found);
            for (Sighting sighting : inFrames(frames, high)) {
                if (earlier.stream().noneMatch(other -> coincide(sighting, other))) {
                    found.add(sighting);
                }
            }
        }
        return found;
    }

    static boolean coincide(Sighting one, Sighting other) {
        return Math.abs(one.frequency() / other.frequency() - 1) < 2 * Lines.WANDER
                && one.from() < other.to()
                && other.from() < one.to();
    }

    private static List<Sighting> inFrames(double[][] frames, double high) {
        List<Sighting> found = new ArrayList<>();
        int span = Math.min(FRAMES, frames.length);
        int step = FRAMES / 4;
        int[] seenUntil = new int[Spectrogram.LINES];
        for (int first = 0; first + span <= frames.length; first += step) {
            double[] mean = new double[Spectrogram.LINES];
            for (int frame = first; frame < first + span; frame++) {
                Matrices.addScaled(mean, 1.0 / span, frames[frame]);
            }
            for (int k = (int) (Octave.LOW / 2 * Spectrogram.FRAME); k <= high * Spectrogram.FRAME; k++) {
                if (standsOut(mean, k) && isSteady(frames, first, span, k)) {
                    int seen = Math.max(seenUntil[k], Math.max(seenUntil[k - 1], seenUntil[k + 1]));
                    seenUntil[k] = (first + span + 1) * HOP;
                    found.add(new Sighting(
                            Spectrogram.frequency(mean, k),
                            Spectrogram.around(mean, k, 2),
                            Math.max(seen, first * HOP),
                            seenUntil[k]));
                }
            }
        }
        found.removeIf(sighting -> sighting.to() <= sighting.from());
        return found;
    }

    private static boolean standsOut(double[] mean, int k) {
        return mean[k] > mean[k - 1]
                && mean[k] >= mean[k + 1]
                && mean[k] > PROMINENT * Math.min(mean[k - 3], mean[k - 4])
                && mean[k] > PROMINENT * Math.min(mean[k + 3], mean[k + 4]);
    }

    private static boolean isSteady(double[][] frames, int first, int span, int line) {
        double sum = 0;
        double squares = 0;
        for (int frame = first; frame < first + span; frame++) {
            double level = Math.log(Spectrogram.around(frames[frame], line, 2)) / 2;
            sum += level;
            squares += level * level;
        }
        // Fewer frames are steady by chance more easily, so they must be steadier.
        double limit = STEADY * Math.pow((double) span / FRAMES, 2);
        return squares / span - Math.pow(sum / span, 2) < limit * limit;
    }
}
