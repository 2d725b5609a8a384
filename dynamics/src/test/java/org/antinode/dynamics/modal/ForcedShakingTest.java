package org.antinode.dynamics.modal;

import static org.antinode.dynamics.modal.Synthetic.analyse;
import static org.antinode.dynamics.modal.Synthetic.filter;
import static org.antinode.dynamics.modal.Synthetic.noise;
import static org.antinode.dynamics.modal.Synthetic.sampled;
import static org.antinode.dynamics.modal.Synthetic.sum;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.antinode.dynamics.modal.Synthetic.Pole;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random shaking of the supports that starts suddenly and fades, as in an earthquake, is no free decay. */
class ForcedShakingTest {
    @ParameterizedTest
    @CsvSource({"1, 0.05", "2, 0.02", "4, 0.05", "8, 0.03", "20, 0.05"})
    void burstsGiveTheTrueModeAndHardlyEverAnother(double frequency, double damping) {
        Pole truth = new Pole(frequency, damping);
        Random random = new Random(7);
        int withTrue = 0;
        List<List<Mode>> withFalse = new ArrayList<>();
        for (int run = 0; run < 40; run++) {
            double[] ground = sampled(60, 100, t -> level(Math.max(0, t - 20)) * random.nextGaussian());
            double[] deck = filter(ground, 100, s -> Complex.ONE.subtract(truth.accelerance(s)));

            List<Mode> modes =
                    analyse(100, sum(deck, noise(random, 60, 100, 1e-4))).modes();

            int found = modes.stream().anyMatch(mode -> matches(mode, truth)) ? 1 : 0;
            withTrue += found;
            if (modes.size() > found) {
                withFalse.add(modes);
            }
        }

        assertThat(withTrue).isGreaterThanOrEqualTo(30);
        assertThat(withFalse).hasSizeLessThanOrEqualTo(2);
    }

    /** A background, strong shaking that peaks after 0.7 s, and a coda. */
    private static double level(double since) {
        return 0.001 + 0.06 * since / 0.7 * Math.exp(1 - since / 0.7) + (since > 0 ? 0.015 * Math.exp(-since / 5) : 0);
    }

    /** The rule of docs/modes.md: within 2 % or half a half-width, or 2.5 standard deviations up to 6 %. */
    private static boolean matches(Mode mode, Pole truth) {
        double error = Math.abs(mode.frequency() / truth.frequency() - 1);
        return error
                < Math.max(
                        Math.max(0.02, truth.damping() / 2),
                        Math.min(0.06, 2.5 * mode.frequencySd() / truth.frequency()));
    }
}
