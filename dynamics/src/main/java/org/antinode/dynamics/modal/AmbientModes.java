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
    private static final int MULTIPLES = 4;

    /** The most damping that the wander of one line can mimic. */
    private static final double SHARP = 0.005;

    /** A mode with less damping than this makes a peak as narrow as a line's. */
    private static final double LIGHT = 0.01;

    private final List<Resonance> resonances = new ArrayList<>();
    private final List<Harmonic> harmonics = new ArrayList<>();
    private final double low;

    /** Takes octaves from the highest down. */
    AmbientModes(List<Findings> octaves, Band band) {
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
            octave.harmonics().stream()
                    .filter(found -> own.contains(found.frequency()))
                    .forEach(harmonics::add);
            octave.resonances().stream()
                    .filter(found -> own.contains(found.mode().frequency()))
                    .forEach(found -> admit(found, octave, octaves));
            upper = lower;
        }
        low = upper;
        for (Findings octave : octaves) {
            octave.sustained().forEach(line -> dropMultiples(line.low(), line.high(), line.duration(), SHARP));
            if (octave.relentless()) {
                // The lines of songs at several paces blur into one broader pole.
                octave.sustained()
                        .forEach(from -> octave.sustained().stream()
                                .filter(to ->
                                        to.frequency() > from.frequency() && to.frequency() < 1.2 * from.frequency())
                                .forEach(to -> dropMultiples(
                                        from.low(),
                                        to.high(),
                                        from.duration() + to.duration(),
                                        SHARP + (to.frequency() / from.frequency() - 1) / 2)));
            }
        }
    }

    /** Takes a pole for a mode, unless footfalls that got into its octave's sums could have made it. */
    private void admit(Resonance found, Findings octave, List<Findings> octaves) {
        Mode mode = found.mode();
        // The modes of a cable are multiples too, but they neither raise the load nor show as lines.
        List<Harmonic> lines = octaves.stream()
                .flatMap(other -> other.harmonics().stream()
                        .filter(line ->
                                other.sustained().contains(line) || (Paces.isVague(mode) && other.answersFor(line))))
                .toList();
        octave.paces().stream()
                .filter(pace -> !found.rings() && pace.mimics(mode))
                .filter(pace -> pace.loud() || lines.stream().anyMatch(pace::makes))
                .findFirst()
                .ifPresentOrElse(
                        pace -> {
                            if (Math.abs(pace.nearest(mode.frequency()) / mode.frequency() - 1) < Lines.WANDER) {
                                listAsLine(found, mode.frequency(), pace.used());
                            }
                        },
                        () -> resonances.add(found));
    }

    private void listAsLine(Resonance found, double frequency, double duration) {
        if (harmonics.stream().noneMatch(line -> Math.abs(line.frequency() / frequency - 1) < Lines.WANDER)) {
            harmonics.add(new Harmonic(frequency, frequency, frequency, Math.sqrt(found.variance()), duration));
        }
    }

    /** A multiple of a line can be too faint to be seen as one, and still make a pole as narrow as the line. */
    private void dropMultiples(double from, double to, double duration, double width) {
        for (Resonance found : List.copyOf(resonances)) {
            Mode mode = found.mode();
            double frequency = mode.frequency();
            double multiple = Math.max(1, Math.min(MULTIPLES, Math.rint(2 * frequency / (from + to))));
            boolean onLine = frequency > 0.99 * multiple * from && frequency < 1.01 * multiple * to;
            if (onLine && !found.rings() && mode.damping() - mode.dampingSd() < Math.min(width, 0.035)) {
                resonances.remove(found);
                listAsLine(found, frequency, duration);
            }
        }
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

    /** The same, without the lines that are one of these modes. */
    List<Harmonic> harmonicsBesides(List<Mode> modes, List<Ringing> decays) {
        List<Mode> rung = decays.stream()
                .flatMap(ringing -> ringing.decay().modes().stream())
                .toList();
        double ringing =
                decays.stream().mapToDouble(each -> each.decay().duration()).sum();
        return harmonics().stream()
                .filter(line -> modes.stream().noneMatch(mode -> isSharpModeItself(line, mode)))
                .filter(line -> line.duration() > ringing
                        || rung.stream().noneMatch(mode -> isNear(line, mode, 2 * mode.damping() + Lines.WANDER)))
                .toList();
    }

    /** A lightly damped mode can ring so steadily that part of it passes for a tone. */
    private static boolean isSharpModeItself(Harmonic line, Mode mode) {
        return mode.damping() < LIGHT && isNear(line, mode, LIGHT);
    }

    private static boolean isNear(Harmonic line, Mode mode, double reach) {
        return Math.abs(line.frequency() / mode.frequency() - 1) < reach;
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
