package org.antinode.dynamics.modal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.antinode.dynamics.modal.Lines.Sighting;
import org.antinode.dynamics.signal.Band;
import org.antinode.dynamics.signal.Ranks;

/**
 * A spell of footfalls as one octave sees it, from one sample of a stretch up to another.
 *
 * @param pace in cycles a sample
 * @param added the multiples that are far stronger than in the quiet spells, where a mode would have shown as well
 */
record Steps(double pace, int from, int to, boolean passing, List<Sighting> added) {
    private static final int HOP = Spectrogram.HOP;

    /** A mode under a steady load hardly ever exceeds the lower quartile of its power by this factor for long. */
    private static final double ADDED = 25;

    /** Takes the frames of the stretch's first channel. */
    static List<Steps> in(Stretch stretch, double[][] frames, List<Footfalls.Spell> spells) {
        if (frames.length == 0) {
            return List.of();
        }
        Map<Integer, Double> known = new HashMap<>();
        IntToDoubleFunction usual = line -> known.computeIfAbsent(line, key -> lowerQuartile(frames, line));
        return spells.stream().map(spell -> of(spell, stretch, frames, usual)).toList();
    }

    private static double lowerQuartile(double[][] frames, int line) {
        double[] powers = new double[frames.length];
        Arrays.setAll(powers, frame -> Spectrogram.around(frames[frame], line, 1));
        return Ranks.select(powers, frames.length / 4);
    }

    private static Steps of(Footfalls.Spell spell, Stretch stretch, double[][] frames, IntToDoubleFunction usual) {
        double pace = spell.pace() / stretch.rate();
        int from = stretch.indexAt(spell.from());
        int to = stretch.indexAt(spell.to());
        int first = Math.min(from / HOP, frames.length - 1);
        double[] mean = Spectrogram.mean(frames, first, Math.max(first + 1, Math.min(to / HOP - 1, frames.length)));
        List<Sighting> added = Arrays.stream(multiples(pace))
                .filter(line -> isPeak(mean, nearest(line)))
                .filter(line -> Spectrogram.around(mean, nearest(line), 1) > ADDED * usual.applyAsDouble(nearest(line)))
                .mapToObj(line -> new Sighting(line, Spectrogram.around(mean, nearest(line), 2), from, to))
                .toList();
        return new Steps(pace, from, to, spell.passing(), spell.passing() && to > from ? added : List.of());
    }

    /** Those that the octave can show. */
    static double[] multiples(double pace) {
        return IntStream.rangeClosed(1, Footfalls.MULTIPLES)
                .mapToDouble(multiple -> multiple * pace)
                .filter(line -> line < Band.USABLE)
                .toArray();
    }

    /** A gust raises the whole spectrum, and makes no new peak in it. */
    private static boolean isPeak(double[] power, int line) {
        return line > 2 && power[line] > Math.max(power[line - 2], power[line + 2]);
    }

    private static int nearest(double frequency) {
        return (int) Math.round(frequency * Spectrogram.FRAME);
    }
}
