package org.antinode.dynamics.comfort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.antinode.dynamics.signal.Decimator;
import org.antinode.dynamics.signal.FilterDesign;
import org.antinode.dynamics.signal.Sines;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightingTest {
    private static final List<Weighting> FACTOR_COLUMNS =
            List.of(Weighting.WK, Weighting.WB, Weighting.WD, Weighting.WM, Weighting.WG);

    /** ISO 8041-1 Annex B at the one-third-octave centres from 0.5 to 80 Hz. Wg is computed from its definition. */
    private static final double[][] FACTORS = {
        {0.4188, 0.3347, 0.854, 0.3684, 0.1621},
        {0.4588, 0.3666, 0.9443, 0.5304, 0.2412},
        {0.4767, 0.3808, 0.9914, 0.7003, 0.3343},
        {0.4825, 0.3853, 1.011, 0.8329, 0.4252},
        {0.4846, 0.3864, 1.007, 0.9071, 0.5068},
        {0.4935, 0.3916, 0.9707, 0.9342, 0.5867},
        {0.5308, 0.4168, 0.8913, 0.9319, 0.6765},
        {0.6335, 0.496, 0.7733, 0.9101, 0.7824},
        {0.8071, 0.6653, 0.6398, 0.8721, 0.899},
        {0.9648, 0.885, 0.5143, 0.8184, 1.003},
        {1.039, 1.026, 0.4081, 0.7498, 1.05},
        {1.054, 1.054, 0.3226, 0.6692, 1.009},
        {1.037, 1.026, 0.255, 0.5819, 0.894},
        {0.9884, 0.9745, 0.2017, 0.4941, 0.75},
        {0.8989, 0.9042, 0.1597, 0.4114, 0.6111},
        {0.7743, 0.8144, 0.1266, 0.3375, 0.491},
        {0.6373, 0.7088, 0.1004, 0.2738, 0.3919},
        {0.5103, 0.5973, 0.07958, 0.2203, 0.3118},
        {0.4031, 0.4906, 0.06299, 0.176, 0.2473},
        {0.316, 0.395, 0.04965, 0.1396, 0.1952},
        {0.2451, 0.3118, 0.03872, 0.1093, 0.1524},
        {0.1857, 0.2389, 0.02946, 0.08336, 0.1161},
        {0.1339, 0.1734, 0.0213, 0.06036, 0.08403}
    };

    private static final List<Weighting> BURST_COLUMNS =
            List.of(Weighting.WB, Weighting.WK, Weighting.WD, Weighting.WM);

    /** ISO 8041-1's saw-tooth test: cycles in a burst (0 for continuous), then RMS, VDV, MTVV and exponential MTVV. */
    private static final String BURSTS = """
            1 .0314/.342/.0991/.0968 .0299/.323/.0944/.0922 .00669/.0779/.0212/.0197 .0149/.165/.0472/.0456
            2 .0435/.403/.137/.132 .0411/.380/.130/.125 .00906/.0852/.0286/.0264 .0197/.185/.0623/.0594
            4 .0614/.482/.194/.182 .0577/.455/.182/.171 .0116/.0923/.0366/.0330 .0264/.211/.0836/.0775
            8 .0867/.575/.274/.243 .0814/.543/.257/.228 .0148/.101/.0469/.0400 .0363/.247/.115/.101
            16 .123/.685/.387/.309 .115/.648/.363/.289 .0197/.115/.0611/.0481 .0507/.294/.160/.126
            0 .387/1.22/.388/.388 .362/1.15/.364/.363 .0590/.197/.0611/.0594 .158/.520/.160/.159
            """;

    @ParameterizedTest
    @ValueSource(doubles = {10, 50, 100, 200, 425.1, 1000, 3200})
    void matchesThePublishedFactorsUpToFourTenthsOfTheRate(double rate) {
        for (int column = 0; column < FACTOR_COLUMNS.size(); column++) {
            FilterDesign design = FACTOR_COLUMNS.get(column).design(rate);
            for (int row = 0; row < FACTORS.length; row++) {
                double frequency = Math.pow(10, (row - 3) / 10.0);
                if (frequency <= 0.4 * rate) {
                    double[] weighted = design.start().apply(Sines.sine(1, frequency, rate, 16));
                    double factor = Sines.settledAmplitude(weighted, frequency, rate);
                    // The standard allows more; this is what the manual promises.
                    assertThat(factor)
                            .as("%s at %.2f Hz", FACTOR_COLUMNS.get(column), frequency)
                            .isCloseTo(FACTORS[row][column], withinPercentage(0.5));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 200, 1000})
    void passesTheSawToothTest(double rate) {
        for (String line : BURSTS.lines().toList()) {
            double[] row = Pattern.compile("[ /]+")
                    .splitAsStream(line.strip())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] signal = sawTooth((int) row[0], rate);
            for (int column = 0; column < BURST_COLUMNS.size(); column++) {
                Levels levels = new LevelMeter(BURST_COLUMNS.get(column), rate).measure(signal, 1 / rate);
                double[] measured = {levels.weightedRms(), levels.vdv(), levels.mtvv(), levels.mtvvExponential()};
                for (int m = 0; m < measured.length; m++) {
                    assertThat(measured[m])
                            .as("%s, %.0f cycles, measure %d", BURST_COLUMNS.get(column), row[0], m)
                            .isCloseTo(row[1 + 4 * column + m], withinPercentage(m == 1 ? 12 : 10));
                }
            }
        }
    }

    /** The burst signal as an instrument samples it: made at 5 kHz, then through an anti-alias filter. */
    private static double[] sawTooth(int cycles, double rate) {
        int fine = 5000;
        double period = 2 * Math.PI / 100;
        double[] signal = new double[61 * fine];
        for (int i = 0; i < signal.length; i++) {
            double time = (i + 0.5) / fine;
            double phase = (cycles == 0 ? time : (time + 9) % 10) / period;
            signal[i] = cycles == 0 || phase < cycles ? 2 * (phase - Math.rint(phase)) : 0;
        }
        return Arrays.copyOf(new Decimator((int) (fine / rate)).push(signal), (int) (60 * rate));
    }
}
