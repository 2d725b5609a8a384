package org.antinode.app.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Runs a program that ends by itself. */
final class Tool {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

    private Tool() {}

    /** Skips the test if the program is not installed. */
    static ProcessBuilder from(String debianPackage, String... words) {
        assumeTrue(
                Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, words[0]))),
                "Install " + words[0] + " (Debian's package is '" + debianPackage + "') to run this test");
        return new ProcessBuilder(words).directory(CHECKOUT.toFile());
    }

    /** All that it printed. It must succeed. */
    static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s: %s", command.command(), said).isZero();
        return said;
    }
}
