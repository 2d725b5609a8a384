package org.antinode.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antinode.contracts.Json;

/** A command that was run in this process. */
public record Run(int status, String out, String err) {
    /** Takes the arguments as paths, or as text with spaces between them. */
    public static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments)
                .flatMap(argument -> argument instanceof Path
                        ? Stream.of(argument.toString())
                        : Pattern.compile(" ").splitAsStream(argument.toString()))
                .toArray(String[]::new);
        int status = Antinode.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run(status, out.toString(), err.toString());
    }

    public Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public JsonNode json() {
        return Json.read(succeeded().out.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }
}
