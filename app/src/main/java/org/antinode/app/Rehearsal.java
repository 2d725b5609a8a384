package org.antinode.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Runs the short commands once in one process, so that the build can archive the classes that they load. */
final class Rehearsal {
    private static final int RATE = 100;
    private static final int SECONDS = 240;

    private Rehearsal() {}

    /** Takes the folder of examples, and a file to write a simulated recording to. */
    public static void main(String[] arguments) throws IOException {
        Path examples = Path.of(arguments[0]);
        String recording =
                Files.writeString(Path.of(arguments[1]), simulatedFloor()).toString();
        String problem = examples.resolve("design/simple-beam.yaml").toString();
        String site = examples.resolve("office.yaml").toString();
        PrintWriter unread = new PrintWriter(Writer.nullWriter());
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        int status = 0;
        for (String[] command : List.of(
                new String[] {"design", problem, "--json"},
                new String[] {"analyze", recording, "--site", site, "--json"},
                new String[] {"analyze", recording})) {
            status = Math.max(status, Antinode.run(unread, err, command));
        }
        System.exit(status);
    }

    /** One mode under a random load, with a blow half-way. */
    private static String simulatedFloor() {
        StringBuilder text = new StringBuilder("time (s),floor (m/s2)\n");
        Random random = new Random(1);
        double last = 0;
        double before = 0;
        for (int row = 0; row < RATE * SECONDS; row++) {
            double now = 1.85 * last - 0.99 * before + random.nextGaussian() + (row == RATE * SECONDS / 2 ? 200 : 0);
            before = last;
            last = now;
            text.append((double) row / RATE)
                    .append(',')
                    .append(Math.rint(100 * now) / 1e6)
                    .append('\n');
        }
        return text.toString();
    }
}
