package org.antinode.contracts.problemfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.antinode.contracts.BadInputException;
import org.antinode.dynamics.design.ModeShapes;
import org.antinode.dynamics.design.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapesFileTest {
    private static final List<String> IDS = List.of("a", "b");

    private static ModeShapes read(String text, Charset charset) throws IOException {
        Path file = Files.createTempFile("shapes", ".csv");
        try {
            return ShapesFile.read(Files.writeString(file, text, charset), IDS);
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 100, seed = "1")
    void anyWayOfSavingAGridReadsTheSame(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String separator = List.of(",", ";", "\t", "  ", ", ").get(random.nextInt(5));
        boolean decimalComma = !separator.contains(",") && random.nextBoolean();
        boolean millimetres = random.nextBoolean();
        List<String> rows = new ArrayList<>();
        for (double x : new double[] {0, 1.5, 4}) {
            for (double y : new double[] {-1, 2.5}) {
                String row = DoubleStream.of(x * (millimetres ? 1000 : 1), y, x - y, 7, x * y)
                        .mapToObj(String::valueOf)
                        .map(number -> decimalComma ? number.replace('.', ',') : number)
                        .collect(Collectors.joining(separator));
                rows.add(row + (random.nextBoolean() ? separator : ""));
            }
        }
        Collections.shuffle(rows, random);
        rows.add(3, "");
        rows.add(0, String.join(separator, millimetres ? "X[mm]" : "x", "y", "\"B\"", "unused", "a"));
        rows.add(0, random.nextBoolean() ? "Étage 3: mode shapes" : "# exported");
        Charset charset = List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.ISO_8859_1)
                .get(random.nextInt(3));
        ModeShapes shapes = read(String.join(random.nextBoolean() ? "\r\n" : "\n", rows), charset);
        assertThat(shapes.at(new Position(3, 2))).containsExactly(new double[] {6, 1}, within(1e-12));
    }

    @Test
    void withoutTheModesNamesColumnsAreTakenInOrder() throws IOException {
        for (String header : List.of("", "station,phi1,phi2\n")) {
            assertThat(read(header + "0,0,2\n1,1,0\n", StandardCharsets.UTF_8).at(Position.at(0.25)))
                    .containsExactly(0.25, 1.5);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x,a,c/0,0,0/1,1,1                   | no column for the mode 'b'
            x,a,a/0,0,0/1,1,1                   | two columns are named 'a'
            x,a,b/0,0,0/1,NaN,1                 | :3: expected a number in column 2, but found 'NaN'
            x,a,b/0,0,0/1,1e999,1               | :3: expected a number in column 2
            x,a,b/,0,0/1,1,1/2,1,1              | :2: expected a number in column 1
            x,a,b/0,0,0/1,1                     | :3: expected 3 values
            x,a,b/0,0,0/1,1,1/1,2,1             | :4: line 3 gives other shapes at the same position
            x,y,a,b/0,0,0,/1,1,1,               | :2: expected 4 values as in the header
            x,a,b/0,0,0                         | at least two different values of x
            x (yd),a,b/0,0,0/1,1,1              | not in m, cm, mm, in or ft
            x,y,a,b/0,0,1,1/0,1,1,1/1,0,1,1     | no row for x = 1, y = 1
            x,y,a,b/0,0,1,1/1,2,1,1/2,1,1,1     | not a rectangular grid
            x,a,b                               | expected rows of numbers
            """)
    void aMistakeIsNamed(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), StandardCharsets.UTF_8))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
