package org.antinode.dynamics.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.antinode.dynamics.modal.PoleClusters.Cluster;
import org.antinode.dynamics.signal.Band;

/** The running sums of one octave, and the modes and harmonics that they show. */
final class AmbientEvidence {
    /** The fewest samples that are worth analysing: 12 to 24 cycles. */
    static final int SHORTEST = 96;

    /** An octave holds few modes, so a large array loses little by being reduced to its principal axes. */
    private static final int MOST_AXES = 6;

    /** No structure is as lightly damped as this. A pole that surely is belongs to a machine. */
    private static final double TONE_DAMPING = 0.0004;

    /** A mode and the mean square that it adds. */
    record Resonance(Mode mode, double variance) {}

    record Findings(double rate, List<Resonance> resonances, List<Harmonic> harmonics) {}

    private final double rate;
    private final double high;
    private final double[][] axes;
    private final Covariances covariances;
    private final SpectralDecomposition spectra;
    private final Lines lines;

    /** The first stretch fixes the axes and the horizon. It still has to be added. */
    AmbientEvidence(Stretch first, boolean top) {
        rate = first.rate();
        high = top ? Band.USABLE * 1.05 : Octave.HIGH * Octave.OVERLAP;
        int count = Math.max(1, Math.min(Math.min(first.samples().length, MOST_AXES), first.length() / 96));
        axes = Arrays.copyOf(principalAxes(first), count);
        int horizon = count == 1 ? 32 : Math.max(10, 40 / count);
        covariances = new Covariances(count, Math.min(horizon, first.length() / (10 * count)));
        spectra = new SpectralDecomposition(count, first.length());
        lines = new Lines();
    }

    AmbientEvidence(AmbientEvidence other) {
        rate = other.rate;
        high = other.high;
        axes = other.axes;
        covariances = new Covariances(other.covariances);
        spectra = new SpectralDecomposition(other.spectra);
        lines = new Lines(other.lines);
    }

    void add(Stretch channels) {
        Stretch stretch = channels.along(axes);
        List<Lines.Sighting> steady = SteadyLines.find(stretch, high);
        LoadWeights load = new LoadWeights(stretch, steady);
        covariances.add(stretch, load.weights());
        spectra.add(stretch, load.weights());
        steady.forEach(sighting -> lines.add(sighting, load.usedShare(sighting.from(), sighting.to())));
        load.footfalls().forEach(sighting -> lines.add(sighting, 0));
    }

    Optional<Findings> findings() {
        List<Resonance> resonances = new ArrayList<>();
        List<Harmonic> harmonics = new ArrayList<>(lines.harmonics(rate));
        if (covariances.rows() < 6L * covariances.size()) {
            return harmonics.isEmpty() ? Optional.empty() : Optional.of(new Findings(rate, resonances, harmonics));
        }
        for (Cluster cluster : new PoleClusters(covariances, Octave.LOW / 2, high).clusters()) {
            double frequency = cluster.frequency() * rate;
            if (lines.explain(cluster.frequency(), cluster.damping())) {
                continue;
            }
            if (Math.abs(cluster.damping()) + cluster.dampingSd() < TONE_DAMPING) {
                double seconds = covariances.rows() / rate;
                harmonics.add(new Harmonic(frequency, frequency, frequency, Math.sqrt(cluster.variance()), seconds));
            } else if (isDetermined(cluster)) {
                resonances.add(new Resonance(mode(cluster), cluster.variance()));
            }
        }
        return Optional.of(new Findings(rate, resonances, harmonics));
    }

    /** A sharp peak is a mode even if the recording is too short to tell its damping. A broad one must tell it. */
    private static boolean isDetermined(Cluster cluster) {
        return cluster.damping() > -cluster.dampingSd()
                && cluster.dampingSd() < Math.max(0.01, 0.5 * cluster.damping())
                && cluster.frequencySd() < 0.05 * cluster.frequency();
    }

    private Mode mode(Cluster cluster) {
        double damping = Math.max(cluster.damping(), TONE_DAMPING);
        // The Cramér–Rao bound for a randomly loaded mode without noise. A few batches can scatter less by chance.
        double bound = Math.sqrt(damping / (2 * Math.PI * cluster.frequency() * covariances.rows()));
        ComplexVector shape = onChannels(cluster.shape());
        return new Mode(
                cluster.frequency() * rate,
                Math.max(cluster.frequencySd(), bound * cluster.frequency()) * rate,
                damping,
                Math.max(cluster.dampingSd(), bound),
                shape.realShape(),
                shape.realShapeSd(
                        cluster.shapeErrors().stream().map(this::onChannels).toList()),
                shape.complexity(),
                1,
                spectra.confirms(cluster.frequency(), damping, cluster.shape()),
                Mode.Source.AMBIENT);
    }

    private ComplexVector onChannels(ComplexVector onAxes) {
        return onAxes.map(part -> Matrices.combine(part, axes));
    }

    /** The directions of most motion near this octave: a central difference plays down what lies below it. */
    private static double[][] principalAxes(Stretch stretch) {
        double[][] slopes = new double[stretch.samples().length][stretch.length() - 2];
        for (int channel = 0; channel < slopes.length; channel++) {
            double[] samples = stretch.samples()[channel];
            Arrays.setAll(slopes[channel], t -> samples[t + 2] - samples[t]);
        }
        return Matrices.spectrum(Matrices.gram(slopes)).vectors();
    }
}
