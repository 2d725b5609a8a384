package org.antinode.benchmarks.analyze;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A simply supported span with five modes under a random load, and eight noisy accelerometers spread along it. */
final class SimulatedSpan {
    static final int RATE = 200;
    static final int CHANNELS = 8;
    static final double[] FREQUENCIES = {2.1, 4.7, 7.9, 12.4, 18.6};

    private static final double[] DAMPINGS = {0.012, 0.015, 0.02, 0.018, 0.02};

    /** The RMS of each mode at its antinode, and of each sensor's noise, in m/s². */
    private static final double LEVEL = 0.004;

    private static final double NOISE = 2e-4;

    private SimulatedSpan() {}

    /** A time column in seconds, and a column in m/s² to six decimals for each sensor. */
    static void writeRecording(Path file, int seconds) throws IOException {
        Random random = new Random(1);
        double[][] modes = IntStream.range(0, FREQUENCIES.length)
                .mapToObj(mode -> response(mode, seconds * RATE, random))
                .toArray(double[][]::new);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time (s)" + forEachSensor(",a%d (m/s2)") + "\n");
            for (int row = 0; row < seconds * RATE; row++) {
                out.write(BigDecimal.valueOf(row * 1000L / RATE, 3).toPlainString());
                for (int sensor = 1; sensor <= CHANNELS; sensor++) {
                    double value = NOISE * random.nextGaussian();
                    for (int mode = 0; mode < modes.length; mode++) {
                        value += Math.sin((mode + 1) * Math.PI * sensor / (CHANNELS + 1)) * modes[mode][row];
                    }
                    out.write(
                            "," + BigDecimal.valueOf(Math.round(value * 1e6), 6).toPlainString());
                }
                out.write('\n');
            }
        }
    }

    static void writeSite(Path file) throws IOException {
        Files.writeString(file, """
                version: 1
                site: simulated
                name: Simulated span
                timezone: UTC
                zones:
                  - id: span
                    name: Span
                    use: office
                    sensors:
                """ + forEachSensor("      - {id: a%d, unit: m/s2, axis: z}\n"));
    }

    private static String forEachSensor(String format) {
        return IntStream.rangeClosed(1, CHANNELS)
                .mapToObj(sensor -> format.replace("%d", Integer.toString(sensor)))
                .collect(Collectors.joining());
    }

    /** The second difference of a resonator that has the mode's exact poles. */
    private static double[] response(int mode, int length, Random random) {
        double angle = 2 * Math.PI * FREQUENCIES[mode] / RATE;
        double radius = Math.exp(-DAMPINGS[mode] * angle);
        double turn = 2 * radius * Math.cos(angle * Math.sqrt(1 - DAMPINGS[mode] * DAMPINGS[mode]));
        double[] acceleration = new double[length];
        double last = 0;
        double before = 0;
        double squares = 0;
        for (int i = 0; i < length; i++) {
            double now = turn * last - radius * radius * before + random.nextGaussian();
            acceleration[i] = now - 2 * last + before;
            squares += acceleration[i] * acceleration[i];
            before = last;
            last = now;
        }
        double scale = LEVEL / Math.sqrt(squares / length);
        for (int i = 0; i < length; i++) {
            acceleration[i] *= scale;
        }
        return acceleration;
    }
}
