package org.antinode.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antinode.dynamics.simulation.Load;
import org.antinode.dynamics.simulation.SimulatedMode;
import org.antinode.dynamics.simulation.Simulator;

/** Writes a simulated recording of an office floor that someone walks across. */
final class SimulatedRecording {
    static final int RATE = 200;
    static final double FREQUENCY = 7.6;
    static final double DAMPING = 0.025;

    private SimulatedRecording() {}

    /** The floor's column is in g, with gravity. */
    static Path write(Path file, int seconds) throws IOException {
        double[] force = new double[seconds * RATE];
        new Load.Ambient(8, 1).addTo(force, 0, RATE);
        new Load.Walking(10, 12, 1.9, 750).addTo(force, 0, RATE);
        double[] floor = new Simulator(
                        List.of(new SimulatedMode(FREQUENCY, DAMPING, 8000, List.of(1.0))), List.of(), 0, RATE)
                .respond(force)[0];
        Stream<String> rows = IntStream.range(0, floor.length)
                .mapToObj(i -> String.format(Locale.ROOT, "%.3f,%.7f", (double) i / RATE, 1 + floor[i] / 9.80665));
        return Files.write(
                file, Stream.concat(Stream.of("time (s),floor (g)"), rows).toList());
    }
}
