package org.antinode.app.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.antinode.app.Antinode;
import org.antinode.contracts.Json;

/** One run of the {@code design} command. */
record Run(int status, String out, String err) {
    static final Path EXAMPLES = Path.of("..", "examples", "design");

    static Run design(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Antinode.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.concat(Stream.of("design"), Stream.of(arguments).map(String::valueOf))
                        .toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    static JsonNode example(String name) {
        Run run = design(EXAMPLES.resolve(name + ".yaml"), "--json");
        assertThat(run.status).as(run.err).isZero();
        return Json.read(run.out.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }
}
