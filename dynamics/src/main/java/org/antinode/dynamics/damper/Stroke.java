package org.antinode.dynamics.damper;

import java.util.List;
import org.antinode.dynamics.signal.Band;

/** The travel of a damper's mass against the structure, from the structure's acceleration near the mode. */
final class Stroke {
    private final List<SpectralLines> all;
    private final double nominal;

    Stroke(List<double[]> runs, double perCycle, Band band, double nominal) {
        all = SpectralLines.of(
                runs, Stretch.covering(runs, 5 * perCycle, 4 * Stretch.LONGEST_CYCLES * perCycle), perCycle, band);
        this.nominal = nominal;
    }

    /** The RMS in m, for a damper whose frequency is a multiple of the nominal one. */
    double of(TunedMass damper) {
        double sum = 0;
        double cycles = 0;
        for (SpectralLines lines : all) {
            cycles += lines.cycles() * lines.stretches();
            for (int k = 0; k < lines.count(); k++) {
                double x = lines.frequency()[k];
                double gain = damper.relativeMotion(x) / Math.pow(2 * Math.PI * nominal * x, 2);
                for (int s = 0; s < lines.stretches(); s++) {
                    sum += gain * gain * lines.power(s, k);
                }
            }
        }
        return Math.sqrt(sum / cycles);
    }
}
