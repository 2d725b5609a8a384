package org.antinode.dynamics.modal;

import static org.antinode.dynamics.modal.Synthetic.analyse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.antinode.dynamics.signal.Band;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's recordings, against their published answers or an independent analysis. The steel frame appears to be simulated. */
@EnabledIfSystemProperty(named = "antinode.recordings", matches = ".+")
class RecordingsTest {
    private static final double PENDULUM_RATE = 49.6;

    @ParameterizedTest
    @CsvSource({"0, 240, 0.05, 45", "0, 240, 0.5, 10", "0, 120, 0.05, 45", "120, 240, 0.05, 45", "30, 90, 1, 12"})
    void simulatedSteelFrameHasItsEightModes(double from, double to, double low, double high) throws IOException {
        List<double[]> rows = rows("steel-frame/measurement_1.csv");

        ModalResult result =
                analyse(256, new Band(low, high), column(rows, 3, 256, from, to), column(rows, 4, 256, from, to));

        for (double published : new double[] {1.229, 1.436, 2.100, 4.017, 4.769, 6.683, 7.616, 9.664}) {
            assertThat(result.modes()).anySatisfy(mode -> {
                assertThat(mode.frequency()).isCloseTo(published, withinPercentage(0.5));
                // Published: 0.13 to 0.23 %, which an independent analysis met within a factor of two.
                assertThat(mode.damping()).isBetween(0.00065, 0.0046);
            });
        }
        assertThat(result.modes()).filteredOn(mode -> mode.frequency() < 10).hasSizeLessThanOrEqualTo(10);
        assertThat(result.harmonics()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2.5, 5.5, 0.05, 45", "2.5, 5.5, 5, 12", "2, 6, 0.05, 45", "3, 5, 0.05, 45", "0, 23, 0.05, 45"})
    void freeDecayHasItsFrequencyAndDamping(double from, double to, double low, double high) throws IOException {
        ModalResult result = phone("free-decay/iNVH001.csv", from, to, new Band(low, high));

        Mode mode = result.modes().get(0);
        assertThat(mode.frequency()).isCloseTo(8.34, withinPercentage(1.5));
        assertThat(mode.damping()).isCloseTo(0.0125, withinPercentage(25));
        assertThat(result.decays().get(0).logDecrementDamping()).isCloseTo(0.0125, withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource({"0, 20, 0.05, 45", "0, 20, 0.5, 2", "2, 17, 0.05, 45", "3, 15, 0.3, 5"})
    void pendulumGivesOneModeLockedAndTwoFree(double from, double to, double low, double high) throws IOException {
        Band band = new Band(low, high);

        ModalResult locked =
                analyse(PENDULUM_RATE, band, column(rows("pendulum-damper/24f.txt"), 0, PENDULUM_RATE, from, to));
        ModalResult free =
                analyse(PENDULUM_RATE, band, column(rows("pendulum-damper/24no.txt"), 0, PENDULUM_RATE, from, to));

        // The independent values are spectral peaks of the whole record, whose lines are 5 % apart.
        assertThat(locked.modes()).hasSize(1);
        assertThat(locked.modes().get(0).frequency()).isCloseTo(0.92, withinPercentage(3));
        assertThat(free.modes()).hasSize(2);
        assertThat(free.modes().get(0).frequency()).isCloseTo(0.87, withinPercentage(3));
        assertThat(free.modes().get(1).frequency()).isCloseTo(1.20, withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({"5, 43", "10, 40"})
    void concreteSlabRingsNearItsPublishedPeak(double from, double to) throws IOException {
        ModalResult result = phone("concrete-slab/Example02_Smartphone_Data.csv", from, to, ModalAnalysis.DEFAULT_BAND);

        assertThat(strongest(result).frequency()).isCloseTo(17.85, withinPercentage(2));
    }

    @Test
    void shakeTableModelHasItsFirstMode() throws IOException {
        ModalResult result = analyse(120, column(rows("shake-table/flexible_3rd.csv"), 5, 120, 0, 30));

        assertThat(strongest(result).frequency()).isCloseTo(3.70, withinPercentage(1.5));
    }

    private static Mode strongest(ModalResult result) {
        return result.modes().stream()
                .max(Comparator.comparingDouble(Mode::share))
                .orElseThrow();
    }

    /** The vertical channel of a phone, interpolated to even steps at its mean rate. */
    private static ModalResult phone(String file, double from, double to, Band band) throws IOException {
        List<double[]> rows = rows(file);
        double rate = (rows.size() - 1) / rows.get(rows.size() - 1)[0];
        List<double[]> even = new ArrayList<>();
        for (int i = 0, next = 1; i < rows.size() - 1; i++) {
            while (rows.get(next)[0] < i / rate) {
                next++;
            }
            double[] before = rows.get(next - 1);
            double[] after = rows.get(next);
            double part = (i / rate - before[0]) / (after[0] - before[0]);
            even.add(new double[] {before[3] + part * (after[3] - before[3])});
        }
        return analyse(rate, band, column(even, 0, rate, from, to));
    }

    private static double[] column(List<double[]> rows, int index, double rate, double from, double to) {
        double[] values = rows.subList((int) (from * rate), Math.min(rows.size(), (int) (to * rate))).stream()
                .mapToDouble(row -> row[index])
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static List<double[]> rows(String file) throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("antinode.recordings"), file)).stream()
                .filter(line -> line.matches("-?\\d.*"))
                .map(line -> Arrays.stream(line.trim().split("[, ]+", 0))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
