package org.antinode.dynamics.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.antinode.dynamics.comfort.Axis;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Phone recordings of real floors. The frequencies are their authors'; the stretches are model-labelled. */
@EnabledIfSystemProperty(named = "antinode.recordings", matches = ".+")
class RecordedSourcesTest {
    @ParameterizedTest
    @CsvSource({
        "concrete-slab/Example02_Smartphone_Data.csv, 5, 43, IMPACT, 17.85",
        "concrete-slab/Example02_Smartphone_Data.csv, 12, 43, WALKING, 17.85",
        "concrete-slab/Example02_Smartphone_Data.csv, 22, 43, WALKING, 17.85",
        "free-decay/iNVH001.csv, 0, 7, IMPACT, 8.34",
        "free-decay/iNVH001.csv, 0, 23, IMPACT, 8.34"
    })
    void theSourceAndItsRingingAreFound(String file, double from, double to, Source source, double frequency)
            throws IOException {
        List<String[]> rows = Files.readAllLines(Path.of(System.getProperty("antinode.recordings"), file)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        double[] times =
                rows.stream().mapToDouble(row -> Double.parseDouble(row[0])).toArray();
        UnivariateFunction vertical = new LinearInterpolator()
                .interpolate(
                        times,
                        rows.stream()
                                .mapToDouble(row -> Double.parseDouble(row[3]))
                                .toArray());
        double rate = (times.length - 1) / times[times.length - 1];
        double[] samples = IntStream.range((int) (from * rate), (int) (to * rate))
                .mapToDouble(i -> vertical.value(i / rate))
                .toArray();

        Attribution answer = SourceAnalysis.of(samples, rate, Axis.Z, List.of());

        assertThat(answer.source()).isEqualTo(source);
        // Four seconds of a few blows place a peak less well than the authors' whole record.
        assertThat(answer.frequency()).isCloseTo(frequency, withinPercentage(5));
    }
}
