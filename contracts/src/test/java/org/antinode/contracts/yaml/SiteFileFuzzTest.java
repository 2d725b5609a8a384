package org.antinode.contracts.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.sitefile.SiteFile;

/** The example site files with bytes changed, lines moved and ends cut off give a site or an error that names the file. */
class SiteFileFuzzTest {
    private static final List<String> VALUES = List.of(
            "-1 Hz",
            "0",
            "1e999 kg",
            ".nan",
            "[]",
            "{}",
            "~",
            "99999999999999999999",
            "1e-320 %",
            "[[a]]",
            "25:61",
            "*a");

    @Property(seed = "11", tries = 200)
    void anyDamage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String example = random.nextBoolean() ? "office.yaml" : "terrace.yaml";
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of("..", "examples", example), ISO_8859_1));
        int line = random.nextInt(lines.size());
        int kind = random.nextInt(5);
        if (kind == 0) {
            Collections.swap(lines, line, random.nextInt(lines.size()));
        } else if (kind <= 2) {
            lines.set(
                    line,
                    lines.get(line)
                            .replaceFirst(": [^,}:]*(?=[,}]|$)", ": " + VALUES.get(random.nextInt(VALUES.size()))));
        }
        byte[] bytes = String.join("\n", lines).getBytes(ISO_8859_1);
        if (kind == 3) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        Path file = Files.createTempFile("site", ".yaml");
        try {
            Files.write(file, kind == 4 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);

            assertThat(SiteFile.read(file).zones()).isNotEmpty();
        } catch (BadInputException e) {
            assertThat(e.getMessage()).contains(file.getFileName().toString());
        } finally {
            Files.delete(file);
        }
    }
}
