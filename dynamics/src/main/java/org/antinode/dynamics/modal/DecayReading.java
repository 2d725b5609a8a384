package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.antinode.dynamics.modal.DecayFinder.Candidate;
import org.antinode.dynamics.signal.Band;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Decides how many modes a candidate decay holds, and whether it was free vibration at all. */
final class DecayReading {
    private static final int MOST_SINES = 10;
    private static final int SHORTEST = 24;

    private final Stretch stretch;
    private final Candidate candidate;
    private final double[][] quiet;
    private final double quietVariance;

    DecayReading(Stretch stretch, Candidate candidate) {
        this.stretch = stretch;
        this.candidate = candidate;
        quiet = candidate.opening()
                ? new double[][] {{}}
                : detrended(candidate.quietFrom(), candidate.quietTo()).residual();
        quietVariance = typicalVariance(quiet);
    }

    /** The median over eight pieces, which an earlier blow or the wind-up to this one does not raise. */
    private static double typicalVariance(double[][] record) {
        int piece = record[0].length / 8;
        return IntStream.range(0, 8)
                        .mapToDouble(
                                i -> DampedSines.energy(Matrices.block(record, 0, record.length, i * piece, piece)))
                        .sorted()
                        .toArray()[4]
                / Math.max(1, piece);
    }

    /** The decay, if its strongest mode lies in {@code own}, with those of its modes that lie in {@code band}. */
    Optional<Ringing> ringing(Band own, Band band) {
        if (candidate.end() - candidate.peak() < SHORTEST) {
            return Optional.empty();
        }
        double strongest = new Periodogram(
                        detrended(candidate.peak(), candidate.end()).residual(), 1)
                .highest(any -> true)
                .orElse(0);
        if (!own.contains(strongest * stretch.rate()) || !candidate.isSudden(1 / strongest)) {
            return Optional.empty();
        }
        // The blow itself is no free vibration. Wait for longer only if that clearly helps: a rebound, or a rattle.
        int start = candidate.peak() + (int) Math.ceil(0.5 / strongest);
        Optional<Fit> best = fit(start);
        for (int cycles = 1; cycles <= 2 && best.isPresent() && best.get().isPoor(); cycles++) {
            Fit earlier = best.get();
            best = fit(start + (int) Math.ceil(cycles / strongest))
                    .filter(later -> later.unexplained() < 0.7 * earlier.unexplained())
                    .or(() -> Optional.of(earlier));
        }
        return best.filter(fit -> fit.unexplained() < tolerance()).flatMap(fit -> describe(fit, band));
    }

    /**
     * The most that a fit may leave unexplained. Random vibration can pass for a decay over a short fall, so the less
     * that is seen of the blow and the fall, the better the fit must be.
     */
    private double tolerance() {
        if (candidate.fall() < 2) {
            return candidate.opening() ? 0.003 : 0.03;
        }
        return candidate.opening() && candidate.fall() < 10 ? 0.03 : 0.15;
    }

    /** The {@code energy} of the data, and the part of it that the vibration before the blow would account for. */
    private record Fit(int start, DampedSines sines, double energy, double background) {
        double excess() {
            return Math.max(0, sines.misfit() - background);
        }

        double unexplained() {
            return excess() / energy;
        }

        boolean isPoor() {
            return excess() > 0.01 * energy + background;
        }
    }

    /** Adds sines one at a time, each at the highest peak of what is left, for as long as they earn their place. */
    private Optional<Fit> fit(int start) {
        int length = candidate.end() - start;
        if (length < SHORTEST) {
            return Optional.empty();
        }
        DampedSines sines = detrended(start, candidate.end());
        double energy = sines.misfit();
        double background = quietVariance * length;
        List<Double> refused = new ArrayList<>();
        while (sines.exponents().size() < Math.min(MOST_SINES, length / 12)
                && refused.size() < 2
                && sines.misfit() > 1e-5 * energy) {
            OptionalDouble peak = new Periodogram(sines.residual(), 1)
                    .highest(f -> f * length > 1.5 && refused.stream().allMatch(r -> Math.abs(f / r - 1) > 0.2));
            if (peak.isEmpty()) {
                break;
            }
            DampedSines richer = withSineNear(sines, 2 * Math.PI * peak.getAsDouble());
            if (earnsPlace(sines, richer, energy, background)) {
                sines = richer;
            } else {
                refused.add(peak.getAsDouble());
            }
        }
        return sines.exponents().isEmpty() || energy < 5 * background
                ? Optional.empty()
                : Optional.of(new Fit(start, sines, energy, background));
    }

    private static DampedSines withSineNear(DampedSines sines, double angle) {
        return DoubleStream.of(0.003, 0.02, 0.1)
                .mapToObj(damping -> sines.with(new Complex(-damping * angle, angle)))
                .min(Comparator.comparingDouble(DampedSines::misfit))
                .orElseThrow()
                .refined();
    }

    /**
     * A real mode's frequency and damping change a little with amplitude, and a second sine beside it would soak that
     * up. So one that overlaps another has to do far more than one that stands apart.
     */
    private static boolean earnsPlace(DampedSines before, DampedSines after, double energy, double background) {
        double gain = before.misfit() - after.misfit();
        double separation = leastSeparation(after.exponents());
        if (separation > 2 || separation >= leastSeparation(before.exponents()) * 0.8) {
            return gain > 0.1 * before.misfit();
        }
        boolean exact = gain > 30 * after.misfit();
        boolean large = gain > 0.08 * energy && gain > 2 * after.misfit();
        boolean downToNoise = gain > background && after.misfit() < 1.5 * background && !endsInTail(after, energy);
        return separation > 0.3 && gain > 0.3 * before.misfit() && (exact || large || downToNoise);
    }

    /** Damping that falls with amplitude looks like a weak, lightly damped twin of the mode. */
    private static boolean endsInTail(DampedSines sines, double energy) {
        List<Complex> exponents = sines.exponents();
        return IntStream.range(0, exponents.size())
                .filter(i -> DampedSines.energy(sines.component(i)) < 0.2 * energy)
                .mapToObj(exponents::get)
                .anyMatch(weak -> exponents.stream()
                        .anyMatch(other -> separation(weak, other) < 2 && -weak.getReal() < -0.6 * other.getReal()));
    }

    private static double leastSeparation(List<Complex> exponents) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < exponents.size(); i++) {
            for (int j = 0; j < i; j++) {
                least = Math.min(least, separation(exponents.get(i), exponents.get(j)));
            }
        }
        return least;
    }

    /** The distance between two peaks over the sum of their half-widths. */
    private static double separation(Complex one, Complex other) {
        return Math.abs(one.getImaginary() - other.getImaginary())
                / (Math.abs(one.getReal()) + Math.abs(other.getReal()));
    }

    private Optional<Ringing> describe(Fit fit, Band band) {
        DampedSines sines = fit.sines();
        DecayErrors errors = new DecayErrors(sines, quiet);
        Periodogram spectrum =
                new Periodogram(detrended(fit.start(), candidate.end()).residual(), 2);
        List<Mode> modes = new ArrayList<>();
        int strongest = -1;
        double most = 0;
        for (int index = 0; index < sines.exponents().size(); index++) {
            double energy = DampedSines.energy(sines.component(index));
            Complex exponent = sines.exponents().get(index);
            double reach = (Math.abs(exponent.getReal()) + 1.0 / sines.residual()[0].length) / (2 * Math.PI);
            boolean peaks = spectrum.highest(f -> Math.abs(f - exponent.getImaginary() / (2 * Math.PI)) < 1.5 * reach)
                    .isPresent();
            Mode mode = errors.mode(index, stretch.rate(), peaks).withShare(energy);
            if (band.contains(mode.frequency())
                    && mode.damping() < PoleClusters.HIGHEST_DAMPING
                    && mode.damping() > 3 * mode.dampingSd()
                    && energy > 2 * fit.excess()) {
                modes.add(mode);
                strongest = energy > most ? index : strongest;
                most = Math.max(most, energy);
            }
        }
        if (modes.isEmpty()) {
            return Optional.empty();
        }
        Complex exponent = sines.exponents().get(strongest);
        double[] alone = isolated(sines, strongest);
        Double decrement = boxed(LogDecrement.of(alone, 2 * Math.PI / exponent.getImaginary()));
        OptionalDouble halfPower = new Periodogram(new double[][] {alone}, 8)
                .halfPowerDamping(exponent.getImaginary() / (2 * Math.PI), -exponent.getReal() / Math.PI);
        FreeDecay decay = new FreeDecay(
                stretch.timeAt(fit.start()),
                alone.length / stretch.rate(),
                BestEvidence.listed(modes),
                Arrays.stream(detrended(fit.start(), candidate.end()).residual())
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow(),
                1 - sines.misfit() / fit.energy(),
                decrement,
                decrement == null ? null : decrement / Math.hypot(2 * Math.PI, decrement),
                boxed(halfPower));
        double sum = modes.stream().mapToDouble(Mode::share).sum();
        double whole = detrended(0, stretch.length()).misfit();
        double dominance = detrended(candidate.quietTo(), candidate.end()).misfit() / whole;
        return Optional.of(new Ringing(decay, sum / stretch.rate(), dominance, Band.USABLE * stretch.rate()));
    }

    /** The measured signal where a mode is largest, less the modes that a band-pass filter would have taken out. */
    private static double[] isolated(DampedSines sines, int mode) {
        ComplexVector shape = sines.shape(mode);
        int channel = IntStream.range(0, shape.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> shape.at(i).norm()))
                .orElseThrow();
        double[] signal = sines.residual()[channel].clone();
        for (int other = 0; other < sines.exponents().size(); other++) {
            if (separation(sines.exponents().get(mode), sines.exponents().get(other)) < 2) {
                Matrices.addScaled(signal, 1, sines.component(other)[channel]);
            }
        }
        return signal;
    }

    private DampedSines detrended(int from, int to) {
        double[][] samples = stretch.samples();
        return new DampedSines(Matrices.block(samples, 0, samples.length, from, to - from), List.of());
    }

    private static @Nullable Double boxed(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
