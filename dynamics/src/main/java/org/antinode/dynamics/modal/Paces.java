package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A bounded tally of the walks and songs that got into one octave's covariances, and the poles that they can make. */
final class Paces {
    /** The seconds of one pace that make a song. */
    static final double SONG = 26;

    private static final int MOST = 32;

    /** Among more paces than this, none stands out, and together they are a broad load. */
    private static final int FEW = 8;

    /**
     * @param pace in steps a second
     * @param used its seconds in the covariances
     * @param longest the seconds of its longest spell
     * @param loud whether it raised the load above that of the quiet spells
     */
    record Pace(double pace, double used, double longest, boolean loud) {
        /** The multiple of this pace that is nearest to a frequency. */
        double nearest(double frequency) {
            return pace * Math.max(1, Math.min(Footfalls.MULTIPLES, Math.rint(frequency / pace)));
        }

        /** Whether a line lies on a multiple, and lasted long enough to vouch for all these steps. */
        boolean makes(Harmonic line) {
            return 4 * line.duration() > used
                    && Math.abs(nearest(line.frequency()) / line.frequency() - 1) < Lines.WANDER;
        }

        /** Whether a mode could be a multiple of this pace, widened by its brevity or by the skirts of its wander. */
        boolean mimics(Mode mode) {
            double frequency = mode.frequency();
            double away = Math.abs(frequency - nearest(frequency));
            double halfWidth = mode.damping() * frequency;
            boolean first = frequency < 1.5 * pace;
            if (longest >= SONG) {
                return away < Math.max(0.012 * frequency, 0.7 * halfWidth) + mode.frequencySd()
                        || (isVague(mode) && (!mode.confirmed() || away < (first ? 0.4 : 0.25) * pace));
            }
            double blur = 1 / longest + 0.004 * frequency;
            return first ? away < blur + halfWidth / 2 : away < blur / 2 && halfWidth < blur;
        }
    }

    /** Whether a pole's damping is too uncertain to vouch for it beside a line. */
    static boolean isVague(Mode mode) {
        return mode.dampingSd() > 0.2 * mode.damping();
    }

    private final List<Pace> paces = new ArrayList<>();

    Paces() {}

    Paces(Paces other) {
        paces.addAll(other.paces);
    }

    void add(Pace pace) {
        for (int i = 0; i < paces.size(); i++) {
            Pace old = paces.get(i);
            if (Math.abs(old.pace / pace.pace - 1) < Lines.WANDER / 2) {
                double used = old.used + pace.used;
                paces.set(
                        i,
                        new Pace(
                                old.pace + (pace.pace - old.pace) * pace.used / used,
                                used,
                                Math.max(old.longest, pace.longest),
                                old.loud || pace.loud));
                return;
            }
        }
        paces.add(pace);
        if (paces.size() > MOST) {
            paces.sort(Comparator.comparingDouble(Pace::used).reversed());
            paces.remove(MOST);
        }
    }

    /** Those that hold enough of all the footfalls to make poles of their own, in sums of so many seconds. */
    List<Pace> prominent(double seconds) {
        double all = paces.stream().mapToDouble(Pace::used).sum();
        return paces.stream()
                .filter(pace -> FEW * pace.used > all && (pace.loud || 2 * FEW * pace.used > seconds))
                // Spells overlap, and a song may have been counted by its lines as well.
                .map(pace -> new Pace(pace.pace, Math.min(pace.used, seconds), pace.longest, pace.loud))
                .toList();
    }
}
