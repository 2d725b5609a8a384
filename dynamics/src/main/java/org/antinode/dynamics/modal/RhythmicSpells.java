package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.List;
import org.antinode.dynamics.modal.Lines.Sighting;

/** Finds the loud spells in which the load is a line: somebody walking, or a song. */
final class RhythmicSpells {
    private static final int HOP = Spectrogram.FRAME / 4;

    /** The least share of the load that a line must hold, of all of it and of that near the line. */
    private static final double OF_ALL = 0.35;

    private static final double OF_NEARBY = 0.8;

    private RhythmicSpells() {}

    static List<Sighting> find(double[] signal, double[] load, boolean[] loud, List<Sighting> steady) {
        List<Sighting> spells = spells(signal, load, loud);
        return spells.stream()
                .filter(spell -> steady.stream().anyMatch(line -> SteadyLines.coincide(line, spell))
                        || !(recurs(spell, spells) || fades(spell, load)))
                .toList();
    }

    /**
     * If only sensor noise fills the quiet spells, the structure's own ringing passes for a line in the load. But it
     * always comes back at one frequency, and people do not.
     */
    private static boolean recurs(Sighting spell, List<Sighting> spells) {
        return within(0.025, spell, spells) >= 0.6 * within(0.2, spell, spells);
    }

    private static long within(double reach, Sighting spell, List<Sighting> spells) {
        return spells.stream()
                .filter(other -> Math.abs(other.frequency() / spell.frequency() - 1) < reach)
                .count();
    }

    /** Ringing after a blow has nearly all its energy in its first half. */
    private static boolean fades(Sighting spell, double[] load) {
        int middle = (spell.from() + spell.to()) / 2;
        double balance = 0;
        for (int t = Math.max(0, spell.from() - HOP); t < spell.to(); t++) {
            balance += load[t] * load[t] * (t < middle ? 1 : -5);
        }
        return balance > 0;
    }

    private static List<Sighting> spells(double[] signal, double[] load, boolean[] loud) {
        Spectrogram spectrogram = new Spectrogram();
        List<Sighting> spells = new ArrayList<>();
        for (int from = 0; from + Spectrogram.FRAME <= load.length; from += HOP) {
            int centre = from + Spectrogram.FRAME / 2;
            if (!loud[centre]) {
                continue;
            }
            double[] power = spectrogram.power(load, from);
            int line = 1;
            for (int k = 2; k < power.length; k++) {
                line = power[k] > power[line] ? k : line;
            }
            double inLine = Spectrogram.around(power, line, 2);
            if (inLine > OF_ALL * Spectrogram.around(power, 0, power.length)
                    && inLine > OF_NEARBY * Spectrogram.around(power, line, 7)) {
                double variance = Spectrogram.around(spectrogram.power(signal, from), line, 2);
                extend(spells, new Sighting(Spectrogram.frequency(power, line), variance, centre - HOP, centre + HOP));
            }
        }
        return spells;
    }

    private static void extend(List<Sighting> spells, Sighting frame) {
        if (spells.isEmpty() || !SteadyLines.coincide(spells.get(spells.size() - 1), frame)) {
            spells.add(frame);
            return;
        }
        Sighting spell = spells.remove(spells.size() - 1);
        double share = (double) HOP / (spell.to() - spell.from());
        spells.add(new Sighting(
                spell.frequency() + share * (frame.frequency() - spell.frequency()),
                spell.variance() + share * (frame.variance() - spell.variance()),
                spell.from(),
                frame.to()));
    }
}
