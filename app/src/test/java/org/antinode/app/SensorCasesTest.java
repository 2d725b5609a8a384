package org.antinode.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated faults of sensors and of their mounting, and criteria on their own axes, put to {@code analyze}. */
class SensorCasesTest {
    private static final double G = 9.80665;
    private static final int RATE = 100;
    private static final String OFFICE = "--criterion iso10137-office";

    /** Of a 6.3 Hz sine of amplitude 1: Wb's factor there, over √2 and the threshold of perception. */
    private static final double FACTOR = 1.054 / Math.sqrt(2) / 0.005;

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    private DoubleUnaryOperator sine(double rest, double amplitude, double frequency) {
        return time -> rest + amplitude * Math.sin(2 * Math.PI * frequency * time) + 1e-5 * random.nextGaussian();
    }

    private JsonNode analyze(String header, String options, DoubleUnaryOperator... columns) throws IOException {
        List<String> lines = new ArrayList<>(List.of("time (s)," + header));
        for (int i = 0; i < 60 * RATE; i++) {
            StringBuilder line = new StringBuilder().append((double) i / RATE);
            for (DoubleUnaryOperator column : columns) {
                line.append(',').append(column.applyAsDouble((double) i / RATE));
            }
            lines.add(line.toString());
        }
        return Run.of("analyze", Files.write(folder.resolve("case.csv"), lines), "--json --unit m/s2 " + options)
                .json();
    }

    private String site(String zoneKeys) throws IOException {
        return "--site "
                + Files.writeString(folder.resolve("site.yaml"), "{site: s, zones: [{id: z, " + zoneKeys + "}]}");
    }

    private static List<String> codes(JsonNode report) {
        return report.get("warnings").findValuesAsText("code");
    }

    private static List<String> verdicts(JsonNode report) {
        return report.get("channels").findValuesAsText("exceeded");
    }

    @Test
    void glitchesAreLeftOutAndNamedAndTheChannelsStayInStep() throws IOException {
        DoubleUnaryOperator decay =
                time -> time < 44 ? 0 : 0.004 * Math.exp(0.79 * (44 - time)) * Math.sin(39.6 * (time - 44));
        DoubleUnaryOperator sound = time -> G + decay.applyAsDouble(time) + 1e-5 * random.nextGaussian();
        // One of them spans the end of the first 4,096 samples, which are measured together.
        DoubleUnaryOperator radio = time -> (Math.round(time * RATE) + 2) % 512 < 4 ? 38.24 : sound.applyAsDouble(time);

        JsonNode report = analyze("a,b", OFFICE, sound, radio);

        assertThat(codes(report)).contains("glitching").doesNotContain("clipped");
        assertThat(report.at("/channels/1/samples").asInt()).isEqualTo(6000 - 2 - 11 * 4);
        assertThat(report.at("/channels/1/responseFactor").asDouble()).isLessThan(1.5);
        assertThat(verdicts(report)).containsExactly("false", "false");
        assertThat(report.at("/modes/0/frequency").asDouble()).isCloseTo(6.3, withinPercentage(0.5));
        assertThat(report.at("/modes/0/shape").valueStream().map(JsonNode::asDouble))
                .hasSize(2)
                .allSatisfy(value -> assertThat(value).isCloseTo(1, withinPercentage(5)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ax,ay,az             | 0 |  9.81 | z y x
            ax,ay,az             | 1 | -9.81 | x z y
            ax,ay,az             | 2 |  9.81 | x y z
            Acc_X,Acc_Y,Acc_Z    | 1 |  9.4  | x z y
            ch1,ch2,ch3          | 1 |  9.81 | x z y
            """)
    void gravitySaysWhichColumnIsVertical(String header, int upright, double gravity, String axes) throws IOException {
        DoubleUnaryOperator[] columns = {sine(0.2, 0, 1), sine(-0.1, 0, 1), sine(0, 0, 1)};
        columns[upright] = sine(gravity, 0.04, 6.31);

        JsonNode report = analyze(header, OFFICE, columns);

        assertThat(report.get("channels").findValuesAsText("axis")).containsExactly(axes.split(" ", -1));
        JsonNode comfort = report.get("channels").get(upright).get("comfort");
        assertThat(comfort.get("value").asDouble()).isCloseTo(0.04 * FACTOR, withinPercentage(2));
        assertThat(comfort.get("exceeded").asBoolean()).isTrue();
        assertThat(codes(report).contains("axis-from-gravity")).isEqualTo(upright != 2);
    }

    private JsonNode onItsSide(String options) throws IOException {
        return analyze("ax,ay,az", options, sine(G, 0.04, 6.31), sine(0, 0, 1), sine(0, 0, 1));
    }

    @Test
    void theVerticalThatIsAskedForIsTheColumnWithGravity() throws IOException {
        assertThat(verdicts(onItsSide(OFFICE + " --axis z"))).containsExactly("true");
        assertThat(verdicts(onItsSide(site("sensors: [{id: floor, unit: m/s2}]"))))
                .containsExactly("true");
    }

    @Test
    void aStatedAxisThatGravityContradictsIsNamedAndNothingPasses() throws IOException {
        for (String options : List.of(
                OFFICE + " --axis x",
                OFFICE + " --axis z --columns az",
                site(
                        "sensors: [{id: ax, unit: m/s2, axis: x}, {id: ay, unit: m/s2, axis: y}, {id: az, unit: m/s2}]"))) {
            JsonNode report = onItsSide(options);

            assertThat(codes(report)).as(options).contains("wrong-axis");
            assertThat(verdicts(report)).as(options).isEmpty();
        }
    }

    @Test
    void aSettlingStartIsLeftOutAndNamed() throws IOException {
        DoubleUnaryOperator floor = sine(0, 0.02, 6.31);

        JsonNode report = analyze(
                "z",
                OFFICE,
                time -> time < 0.5
                        ? 500
                        : 590 * Math.exp(1.5 - 3 * time) - 90 * Math.exp(0.25 - time / 2) + floor.applyAsDouble(time));

        assertThat(codes(report)).contains("settling");
        assertThat(report.at("/channels/0/responseFactor").asDouble()).isCloseTo(0.02 * FACTOR, withinPercentage(3));
        assertThat(report.at("/channels/0/duration").asDouble()).isGreaterThan(30);
    }

    @ParameterizedTest
    @CsvSource({"0.04, true", "0.01,"})
    void afterAGainStepAnExceedanceStandsAndComfortDoesNot(double amplitude, String verdict) throws IOException {
        DoubleUnaryOperator floor = sine(G, amplitude, 6.31);

        JsonNode report = analyze("z", OFFICE, time -> floor.applyAsDouble(time) * (time < 30 ? 1 : 0.5));

        assertThat(codes(report)).contains("wrong-gain");
        assertThat(report.at("/channels/0/responseFactor").asDouble())
                .isCloseTo(amplitude * FACTOR, withinPercentage(3));
        assertThat(verdicts(report)).isEqualTo(verdict == null ? List.of() : List.of(verdict));
    }

    @ParameterizedTest
    @CsvSource({"vc-a, 100e-6", "vc-c, 12.5e-6"})
    void aLaboratoryFailsTheVcCurvesBelowEightHertz(String curve, double limit) throws IOException {
        double amplitude = 150e-6 * Math.sqrt(2) * 2 * Math.PI * 4.2;

        JsonNode comfort =
                analyze("z", "--criterion " + curve, sine(0, amplitude, 4.2)).at("/channels/0/comfort");

        assertThat(comfort.get("value").asDouble()).isCloseTo(150e-6, withinPercentage(4));
        assertThat(comfort.get("limit").asDouble()).isCloseTo(limit, withinPercentage(0.1));
        assertThat(comfort.get("exceeded").asBoolean()).isTrue();
    }

    @Test
    void aFootbridgesSwayIsOverTheLateralLimitAndRisksLockIn() throws IOException {
        JsonNode report = analyze(
                "y", site("use: outdoor-footbridge, sensors: [{id: y, unit: m/s2, axis: y}]"), sine(0, 0.4, 1.1));

        assertThat(report.at("/channels/0/comfort/value").asDouble()).isCloseTo(0.4, withinPercentage(2));
        assertThat(report.at("/channels/0/comfort/limit").asDouble()).isEqualTo(0.2);
        assertThat(report.at("/channels/0/comfort/criterion").asText()).contains("lateral");
        assertThat(codes(report)).contains("lock-in");
    }

    @Test
    void aVerticalCriterionDoesNotPassASway() throws IOException {
        JsonNode report = analyze("y", "--criterion aisc-rhythmic", sine(0, 0.3, 1.1));

        assertThat(verdicts(report)).isEmpty();
        assertThat(codes(report)).contains("not-judged");
    }

    /** The peaks are the greatest distances from each column's median, read from the files with NumPy. */
    @ParameterizedTest
    @EnabledIfSystemProperty(named = "antinode.recordings", matches = ".+")
    @CsvSource(delimiter = '|', textBlock = """
            footbridge-hammer/VI0.txt                   | --json                     | 187.56
            footbridge-hammer/node_p1.csv               | --json --unit g            | 9.767
            concrete-slab/Example02_Smartphone_Data.csv | --json --axis z            | 1.704
            """)
    void realBlowsAndJumpsLoseNothing(String file, String options, double peak) {
        JsonNode report = Run.of("analyze", Path.of(System.getProperty("antinode.recordings"), file), options)
                .json();

        assertThat(codes(report)).doesNotContain("glitching", "settling", "offset-step");
        assertThat(report.at("/channels/0/peak").asDouble()).isCloseTo(peak, withinPercentage(2));
    }
}
