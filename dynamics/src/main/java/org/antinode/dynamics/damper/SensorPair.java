package org.antinode.dynamics.damper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.antinode.dynamics.signal.Band;
import org.antinode.dynamics.signal.Fourier;

/** The runs of the sensors beside and on a damper, sample for sample. */
record SensorPair(List<double[]> floor, List<double[]> mass, double perCycle) {
    private static final int FARTHEST_CYCLES = 256;

    /** Whether one channel is a multiple of the other, more exactly than two sensors with their own noise can be. */
    boolean isCopy() {
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int r = 0; r < floor.size(); r++) {
            double[] x = floor.get(r);
            double[] y = mass.get(r);
            for (int n = 0; n < x.length; n++) {
                xx += x[n] * x[n];
                xy += x[n] * y[n];
                yy += y[n] * y[n];
            }
        }
        return xy != 0 && xy / xx * (xy / yy) > 1 - 1e-10;
    }

    double cycles() {
        return floor.stream().mapToInt(run -> run.length).sum() / perCycle;
    }

    /** The pair with the mass channel moved earlier by {@code lag} samples. */
    SensorPair advanced(int lag) {
        if (lag == 0) {
            return this;
        }
        List<double[]> x = new ArrayList<>();
        List<double[]> y = new ArrayList<>();
        for (int r = 0; r < floor.size(); r++) {
            int length = floor.get(r).length - Math.abs(lag);
            if (length > 0) {
                x.add(Arrays.copyOfRange(floor.get(r), Math.max(0, -lag), Math.max(0, -lag) + length));
                y.add(Arrays.copyOfRange(mass.get(r), Math.max(0, lag), Math.max(0, lag) + length));
            }
        }
        return new SensorPair(x, y, perCycle);
    }

    /** How many samples late the mass channel is, to within a cycle or so, by the phase transform. Zero if unclear. */
    int roughLag(Band band) {
        int longest = floor.indexOf(
                floor.stream().max(Comparator.comparingInt(run -> run.length)).orElseThrow());
        int length = (int) Math.min(floor.get(longest).length, 4 * FARTHEST_CYCLES * perCycle);
        int size = 2 * Integer.highestOneBit(length);
        double[] x = Arrays.copyOf(Arrays.copyOf(floor.get(longest), length), size);
        double[] y = Arrays.copyOf(Arrays.copyOf(mass.get(longest), length), size);
        Fourier.forward(x);
        Fourier.forward(y);
        double[] cross = new double[2 * size];
        int lines = 0;
        for (int k = Math.max(1, (int) (band.low() * size / perCycle)); k < band.high() * size / perCycle; k++) {
            double re = x[2 * k] * y[2 * k] + x[2 * k + 1] * y[2 * k + 1];
            double im = x[2 * k] * y[2 * k + 1] - x[2 * k + 1] * y[2 * k];
            double magnitude = Math.sqrt(re * re + im * im) + Double.MIN_NORMAL;
            cross[2 * k] = re / magnitude;
            cross[2 * k + 1] = im / magnitude;
            lines++;
        }
        Fourier.inverse(cross);
        int best = 0;
        // Unrelated channels give an exponential variable whose mean is about the number of lines.
        double strongest = 30.0 * lines;
        for (int lag = -length / 4; lag <= length / 4; lag++) {
            int at = 2 * Math.floorMod(lag, size);
            double strength = cross[at] * cross[at] + cross[at + 1] * cross[at + 1];
            if (strength > strongest) {
                strongest = strength;
                best = lag;
            }
        }
        return Math.abs(best) > 1.2 * perCycle ? best : 0;
    }
}
