package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.antinode.dynamics.modal.AmbientEvidence.Findings;
import org.antinode.dynamics.modal.AmbientEvidence.Resonance;
import org.antinode.dynamics.signal.Band;

/** Joins the findings of overlapping octaves, so that nothing is listed twice and nothing falls between them. */
final class AmbientModes {
    private static final int MOST_HARMONICS = 24;

    /** The decimation filters let aliases through at -80 dB, so nothing under -70 dB can be believed. */
    private static final double ALIASES = 1e-7;

    private final List<Resonance> resonances = new ArrayList<>();
    private final List<Harmonic> harmonics = new ArrayList<>();
    private final double low;

    /** Takes octaves from the highest down, and the input's mean squared step, which ignores offset and drift. */
    AmbientModes(List<Findings> octaves, Band band, double meanSquaredStep) {
        double upper = band.high();
        for (int i = 0; i < octaves.size(); i++) {
            Findings octave = octaves.get(i);
            double lower = Math.max(
                    band.low(),
                    i + 1 < octaves.size() ? seam(octave, octaves.get(i + 1)) : Octave.LOW / 2 * octave.rate());
            if (lower >= upper) {
                continue;
            }
            Band own = new Band(lower, upper);
            double floor = ALIASES * meanSquaredStep;
            octave.resonances().stream()
                    .filter(found -> own.contains(found.mode().frequency()) && found.variance() > floor)
                    .forEach(resonances::add);
            octave.harmonics().stream()
                    .filter(found -> own.contains(found.frequency()) && found.rms() * found.rms() > floor)
                    .forEach(harmonics::add);
            upper = lower;
        }
        low = upper;
    }

    List<Resonance> resonances() {
        return resonances;
    }

    /** The strongest harmonics, by frequency. */
    List<Harmonic> harmonics() {
        return harmonics.stream()
                .sorted(Comparator.comparingDouble(line -> -line.rms() * line.rms() * line.duration()))
                .limit(MOST_HARMONICS)
                .sorted(Comparator.comparingDouble(Harmonic::frequency))
                .toList();
    }

    /** The lowest frequency that was searched. */
    double low() {
        return low;
    }

    /** Where to pass from one octave to the next: within their overlap, as far as can be from anything found. */
    private static double seam(Findings upper, Findings lower) {
        double nominal = Octave.LOW * upper.rate();
        double best = nominal;
        double widest = -1;
        for (int step = 0; step <= 40; step++) {
            int outwards = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
            double seam = nominal * Math.pow(Octave.OVERLAP, outwards / 22.0);
            double modes = clearance(
                    seam,
                    Stream.concat(upper.resonances().stream(), lower.resonances().stream())
                            .map(found -> found.mode().frequency()));
            double lines = clearance(
                    seam,
                    Stream.concat(upper.harmonics().stream(), lower.harmonics().stream())
                            .map(Harmonic::frequency));
            double room = Math.min(modes, 0.15) + 0.2 * Math.min(lines, 0.02);
            if (room > widest) {
                widest = room;
                best = seam;
            }
        }
        return best;
    }

    private static double clearance(double seam, Stream<Double> frequencies) {
        return frequencies
                .mapToDouble(frequency -> Math.abs(Math.log(frequency / seam)))
                .min()
                .orElse(1);
    }
}
