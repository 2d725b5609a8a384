package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.List;
import org.antinode.dynamics.modal.Lines.Sighting;

/**
 * Finds machines and dancing by their steady amplitude. Their phase may wander, but a mode's amplitude wanders as much
 * as its phase, and dies away when left alone: at 0.1 % damping it halves in the 100 to 200 cycles looked at here.
 */
final class SteadyLines {
    private static final int HOP = Spectrogram.HOP;
    private static final int FRAMES = 12;
    private static final int STEP = 3;
    private static final int FEWEST_FRAMES = 5;

    /** The standard deviation of the logarithm of the amplitude that still counts as steady. */
    private static final double STEADY = 0.08;

    /** How far a line must stand above the lines on each side of it. */
    private static final double PROMINENT = 10;

    private SteadyLines() {}

    /**
     * Looks in the frames of each axis, up to a frequency in cycles a sample. If the stretch is {@code paced}
     * by footfalls, a line that is just steady enough from end to end needs no more proof.
     */
    static List<Sighting> find(List<double[][]> axes, double high, boolean paced) {
        List<Sighting> found = new ArrayList<>();
        for (double[][] frames : axes) {
            if (frames.length < FEWEST_FRAMES) {
                continue;
            }
            List<Sighting> earlier = List.copyOf(found);
            for (Sighting sighting : inFrames(frames, high, paced)) {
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

    private static List<Sighting> inFrames(double[][] frames, double high, boolean paced) {
        List<Sighting> found = new ArrayList<>();
        List<Chain> open = new ArrayList<>();
        int span = Math.min(FRAMES, frames.length);
        for (int first = 0; first + span <= frames.length; first += STEP) {
            double[] mean = Spectrogram.mean(frames, first, first + span);
            int from = first * HOP;
            open.removeIf(chain -> chain.last().to() < from);
            for (int k = 5; k <= high * Spectrogram.FRAME; k++) {
                double unsteadiness = standsOut(mean, k) ? unsteadiness(frames, first, span, k, mean) : 1;
                if (unsteadiness < 1) {
                    Sighting window = new Sighting(
                            Spectrogram.frequency(mean, k),
                            Spectrogram.around(mean, k, 2),
                            from,
                            (first + span + 1) * HOP);
                    Chain chain = open.stream()
                            .filter(other -> coincide(other.last(), window))
                            .findFirst()
                            .orElseGet(() -> new Chain(window));
                    open.remove(chain);
                    open.add(chain);
                    boolean throughout = paced && chain.start() == 0 && first + STEP + span > frames.length;
                    chain.extend(window, unsteadiness < 0.5 || throughout, found);
                }
            }
        }
        return found;
    }

    /** Overlapping steady windows of one line. A light mode is just steady enough now and then, but not for long. */
    private static final class Chain {
        private final List<Sighting> waiting = new ArrayList<>();
        private final int start;
        private Sighting last;
        private boolean believed;

        Chain(Sighting first) {
            start = first.from();
            last = first;
            waiting.add(first);
        }

        int start() {
            return start;
        }

        Sighting last() {
            return last;
        }

        void extend(Sighting window, boolean convincing, List<Sighting> found) {
            if (window.to() > last.to()) {
                last = new Sighting(window.frequency(), window.variance(), last.to(), window.to());
                waiting.add(last);
            }
            believed |= convincing || waiting.size() > FRAMES / STEP;
            if (believed) {
                found.addAll(waiting);
                waiting.clear();
            }
        }
    }

    private static boolean standsOut(double[] mean, int k) {
        double side = mean[k] / PROMINENT;
        return (mean[k - 3] < side || mean[k - 4] < side)
                && (mean[k + 3] < side || mean[k + 4] < side)
                && mean[k] > mean[k - 1]
                && mean[k] >= mean[k + 1];
    }

    /** The scatter of a line's amplitude over some frames, as a fraction of the most that counts as steady. */
    private static double unsteadiness(double[][] frames, int first, int span, int line, double[] mean) {
        double noiseShare = (Math.min(mean[line - 3], mean[line - 4]) + Math.min(mean[line + 3], mean[line + 4]))
                / Spectrogram.around(mean, line, 2);
        double sum = 0;
        double squares = 0;
        for (int frame = first; frame < first + span; frame++) {
            double level = Math.log(Spectrogram.around(frames[frame], line, 2)) / 2;
            sum += level;
            squares += level * level;
        }
        // Fewer frames, or fewer cycles in each, are steady by chance more easily, so they must be steadier.
        double limit = Math.min(2 * STEADY, Math.sqrt(STEADY * STEADY + noiseShare))
                * Math.pow((double) span / FRAMES, 2)
                * Math.min(1, line / 20.0);
        return Math.sqrt(Math.max(0, squares / span - Math.pow(sum / span, 2))) / limit;
    }
}
