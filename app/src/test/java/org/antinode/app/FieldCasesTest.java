package org.antinode.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antinode.contracts.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real signals do, put to {@code analyze}. All are simulated here, by formulas that the product does not share. */
class FieldCasesTest {
    private static final double G = 9.80665;

    @TempDir
    Path folder;

    private static double sine(double hertz, double seconds) {
        return Math.sin(2 * Math.PI * hertz * seconds);
    }

    private Path file(String header, int rows, IntFunction<String> row) throws IOException {
        return Files.write(
                Files.createTempFile(folder, "case", ".csv"),
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList());
    }

    private JsonNode analyze(double[] signal, int rate, String options) throws IOException {
        return Run.of(
                        "analyze",
                        file("z (m/s2)", signal.length, i -> String.valueOf((float) signal[i])),
                        ("--json --rate " + rate + " " + options).strip())
                .json();
    }

    /** The acceleration of one mode under white noise, from the exact poles of its difference equation. */
    private static double[] mode(double hertz, double damping, int rate, int seconds, long seed) {
        Random random = new Random(seed);
        double turn = 2 * Math.PI * hertz / rate;
        double decay = Math.exp(-damping * turn);
        double feedback = 2 * decay * Math.cos(turn * Math.sqrt(1 - damping * damping));
        double[] acceleration = new double[rate * seconds];
        double last = 0;
        double before = 0;
        for (int i = 0; i < acceleration.length; i++) {
            double next = feedback * last - decay * decay * before + 1e-3 * random.nextGaussian();
            acceleration[i] = next - 2 * last + before;
            before = last;
            last = next;
        }
        return acceleration;
    }

    private static double level(JsonNode report, int channel, String name) {
        return report.get("channels").get(channel).get(name).asDouble();
    }

    private static List<String> codes(JsonNode report) {
        return report.get("warnings").findValuesAsText("code");
    }

    @Test
    void aFaintSineOnGravityIsTheSameInEitherUnit() throws IOException {
        IntToDoubleFunction inG = i -> 1 + 1e-5 * i / 100 + 0.0005 * sine(6, i / 100.0);

        JsonNode g = Run.of(
                        "analyze",
                        file("z (g)", 6000, i -> "" + inG.applyAsDouble(i)),
                        "--json --rate 100 --criterion iso10137-office")
                .json();
        JsonNode si = Run.of(
                        "analyze",
                        file("z (m/s2)", 6000, i -> "" + G * inG.applyAsDouble(i)),
                        "--json --rate 100 --criterion iso10137-office")
                .json();

        assertThat(g.get("channels")).isEqualTo(si.get("channels"));
        assertThat(level(g, 0, "rms")).isCloseTo(0.0005 * G / Math.sqrt(2), withinPercentage(1));
        assertThat(g.at("/channels/0/comfort/exceeded").asText()).isEqualTo("false");
    }

    @ParameterizedTest
    @CsvSource({"m/s2, 1.0", "g, 9.8"})
    void gravityShowsAWrongUnit(String unit, double mean) throws IOException {
        Path file = file("z (" + unit + ")", 6000, i -> "" + (mean + 0.001 * sine(6, i / 100.0)));

        assertThat(codes(Run.of("analyze", file, "--json --rate 100").json())).contains("wrong-unit");
    }

    @Test
    void jitteryStampsGiveTheTrueRate() throws IOException {
        Random random = new Random(1);
        Path file = file(
                "Rate: 100 Hz\nt (s),z (m/s2)",
                6000,
                i -> (1 + i / 98.0 + 0.002 * random.nextGaussian()) + "," + sine(5, i / 98.0));

        JsonNode report = Run.of("analyze", file, "--json").json();

        assertThat(level(report, 0, "dominantFrequency")).isCloseTo(5, within(0.005));
        assertThat(report.get("warnings").toString())
                .containsPattern("The rate is (98|97\\.99)[.\\d]* Hz by the time stamps, but 100");
    }

    @Test
    void filesAtAlmostTheSameRateAreOneStream() throws IOException {
        Path first = file("t (s),z (m/s2)", 3000, i -> i / 50.0 + "," + sine(3, i / 50.0));
        Path second = file("t (s),z (m/s2)", 3000, i -> (60 + i / 49.9986) + "," + sine(3, 60 + i / 49.9986));

        JsonNode report = Run.of("analyze", first, second, "--json").json();

        assertThat(level(report, 0, "samples")).isEqualTo(6000);
        assertThat(codes(report)).doesNotContain("gap", "time-restart", "rate-change", "file-order");
    }

    @Test
    void aGapBesideGravityDoesNotRing() throws IOException {
        Path file = file("t (s),z (m/s2)", 5800, i -> {
            double time = (i < 3000 ? i : i + 200) / 100.0;
            return time + "," + (9.81 + 0.005 * sine(6, time));
        });

        JsonNode report =
                Run.of("analyze", file, "--json --criterion iso10137-office").json();

        assertThat(report.get("warnings").toString()).contains("a gap of 2 s at 30 s");
        assertThat(level(report, 0, "peak")).isCloseTo(0.005, withinPercentage(5));
        assertThat(report.at("/channels/0/comfort/exceeded").asText()).isEqualTo("false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1000000", "NaN", ""})
    void dropoutsSpoilNoLevel(String dropout) throws IOException {
        Path file = file("t (s),a (m/s2),b (m/s2)", 4000, i -> {
            String value = String.valueOf(9.81 + 0.01 * sine(6, i / 100.0));
            return i / 100.0 + "," + (i / 100 == 25 ? dropout : value) + "," + value;
        });

        JsonNode report = Run.of("analyze", file, "--json").json();

        assertThat(List.of(level(report, 0, "samples"), level(report, 1, "samples")))
                .containsExactly(3900.0, 4000.0);
        assertThat(List.of(level(report, 0, "peak"), level(report, 1, "peak")))
                .allSatisfy(peak -> assertThat(peak).isCloseTo(0.01, withinPercentage(5)));
    }

    @ParameterizedTest
    @CsvSource({"flat, flat", "clipped, clipped", "silent, no-samples"})
    void aFaultySensorIsNeverComfortOrADampersFault(String fault, String code) throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: hall
                zones:
                  - id: floor
                    use: office
                    modes: [{id: first, frequency: 3 Hz, damping: 2 %, modalMass: 50000 kg}]
                    sensors: [{id: tip, unit: m/s2}, {id: mass, unit: m/s2, damper: tmd}]
                    dampers: [{id: tmd, mass: 1500 kg, frequency: 2.93 Hz, damping: 9 %}]
                """);
        double[] motion = mode(3, 0.02, 50, 300, 2);
        Path file = file(
                "t (s),tip,mass",
                motion.length,
                i -> i / 50.0 + ","
                        + switch (fault) {
                            case "flat" -> "0.25";
                            case "clipped" -> String.valueOf(Math.max(-0.001, Math.min(0.001, motion[i])));
                            default -> "";
                        }
                        + "," + motion[i]);

        JsonNode report = Run.of("analyze", file, "--json --site", site).json();

        assertThat(codes(report)).contains(code);
        assertThat(report.at("/channels/0").hasNonNull("comfort")).isFalse();
        assertThat(report.at("/dampers/0/state").asText()).isEqualTo("unknown");
    }

    /** The one displacement that is reported is a damper's stroke. Integrated twice, the bias would be 440 m by the end. */
    @Test
    void aBiasOfOneMilligDoesNotDriftIntoADisplacement() throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: hall
                zones:
                  - id: floor
                    modes: [{id: first, frequency: 3 Hz, damping: 2 %, modalMass: 50000 kg}]
                    sensors: [{id: tip, unit: m/s2}, {id: mass, unit: m/s2, damper: tmd}]
                    dampers: [{id: tmd, mass: 1500 kg, frequency: 3 Hz, damping: 10 %}]
                """);
        // One tone cannot identify a damper, so a strong one at 3 Hz has faint ones around it. Each drives the mass by
        // its closed form.
        double[] floor = new double[300 * 50];
        double[] mass = new double[floor.length];
        double meanSquare = 0;
        Random random = new Random(5);
        for (int line = 450; line <= 1500; line++) {
            double hertz = line / 300.0;
            double ratio = hertz / 3;
            double amplitude = line == 900 ? 0.02 : 2e-4;
            double relative = amplitude * ratio * ratio / Math.hypot(1 - ratio * ratio, 0.2 * ratio);
            double lag = Math.atan2(0.2 * ratio, 1 - ratio * ratio) / (2 * Math.PI * hertz);
            double start = random.nextDouble(100);
            for (int i = 0; i < floor.length; i++) {
                double own = amplitude * sine(hertz, start + i / 50.0);
                floor[i] += own;
                mass[i] += own + relative * sine(hertz, start + i / 50.0 - lag);
            }
            meanSquare += Math.pow(relative / Math.pow(2 * Math.PI * hertz, 2), 2) / 2;
        }
        Path file = file("t (s),tip,mass", floor.length, i -> i / 50.0 + "," + floor[i] + "," + (mass[i] + 0.001 * G));

        JsonNode report = Run.of("analyze", file, "--json --site", site).json();

        assertThat(report.at("/dampers/0/stroke").asDouble())
                .as("%s", report.get("dampers"))
                .isCloseTo(Math.sqrt(meanSquare), withinPercentage(3));
    }

    @Test
    void aMachinesToneIsNoMode() throws IOException {
        double[] signal = mode(6, 0.02, 50, 900, 3);
        Arrays.setAll(signal, i -> signal[i] + 0.002 * sine(7.3, i / 50.0));

        JsonNode report = analyze(signal, 50, "");

        assertThat(report.get("modes")).hasSize(1);
        assertThat(report.at("/modes/0/frequency").asDouble()).isCloseTo(6, withinPercentage(0.5));
        assertThat(report.get("harmonics")).hasSize(1);
        assertThat(report.at("/harmonics/0/frequency").asDouble()).isCloseTo(7.3, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0})
    void noiseAndAConstantHaveNoModeAndSayWhy(double noise) throws IOException {
        Random random = new Random(4);

        JsonNode report = analyze(
                DoubleStream.generate(() -> 9.81 + noise * random.nextGaussian())
                        .limit(15_000)
                        .toArray(),
                50,
                "");

        assertThat(report.get("modes")).isEmpty();
        assertThat(codes(report)).contains("no-modes");
    }

    /** In 30 minutes at 5 Hz, chance alone scatters a damping of 0.5 % by a sixteenth, and the others by less. */
    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.02, 0.07, 0.15})
    void dampingHasNoBias(double damping) throws IOException {
        JsonNode report = analyze(mode(5, damping, 40, 1800, 5), 40, "");

        assertThat(report.get("modes")).hasSize(1);
        assertThat(report.at("/modes/0/damping").asDouble()).isCloseTo(damping, withinPercentage(15));
    }

    @Test
    void theBandIsStatedWhenAModeLiesAboveIt() throws IOException {
        JsonNode report = analyze(mode(30, 0.02, 100, 120, 6), 100, "--band 1:20");

        assertThat(report.get("modes")).isEmpty();
        assertThat(report.at("/band/high").asDouble()).isEqualTo(20);
    }

    /** A heap of 256 MB could hold every sample. One of 48 MB cannot: they take 29 MB, and the analysis over 20. */
    @Test
    void tenHoursNeedLittleMemory() throws Exception {
        Path out = folder.resolve("out.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Antinode.class.getName(),
                        "analyze",
                        "-",
                        "--json")
                .redirectOutput(out.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            double[] motion = mode(6, 0.02, 100, 36_000, 7);
            try (Writer in = new BufferedWriter(new OutputStreamWriter(process.getOutputStream(), UTF_8))) {
                in.write("t (ms),z (um/s2)\n");
                for (int i = 0; i < motion.length; i++) {
                    in.write(10L * i + "," + Math.round(1e6 * motion[i]) + "\n");
                }
            }
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }

        JsonNode report = Json.read(Files.readAllBytes(out), JsonNode.class);
        assertThat(level(report, 0, "samples")).isEqualTo(3_600_000);
        assertThat(report.at("/modes/0/frequency").asDouble()).isCloseTo(6, withinPercentage(0.2));
    }

    @Test
    void channelsThatWouldFillTheMemoryAreRefusedAtOnce() throws IOException {
        Path file = file("", 3, i -> "0.5,".repeat(256));

        assertThat(Run.of("analyze", file, "--rate 100000 --unit g --band 0.01:0.03")
                        .err())
                .contains("memory", "--columns");
    }
}
