package org.antinode.dynamics.modal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.antinode.dynamics.modal.Synthetic.Pole;

/** Tallies estimates against the truth over a Monte Carlo test. A run with too few or too many modes covers nothing. */
final class Score {
    private int poles;
    private int found;
    private int frequencyCovered;
    private int dampingCovered;
    private double dampingErrors;
    private double squaredErrors;
    private double variances;

    /** Four standard deviations, which a single seeded run should never miss. */
    static void assertNear(Mode mode, Pole truth) {
        assertThat(mode.frequency()).isCloseTo(truth.frequency(), within(4 * mode.frequencySd()));
        assertThat(mode.damping()).isCloseTo(truth.damping(), within(4 * mode.dampingSd()));
        assertThat(mode.frequencySd()).isLessThan(0.03 * truth.frequency());
    }

    void add(ModalResult result, Pole... truth) {
        poles += truth.length;
        for (int i = 0; i < truth.length && result.modes().size() == truth.length; i++) {
            Mode mode = result.modes().get(i);
            double error = mode.damping() - truth[i].damping();
            found++;
            frequencyCovered += Math.abs(mode.frequency() - truth[i].frequency()) < 1.96 * mode.frequencySd() ? 1 : 0;
            dampingCovered += Math.abs(error) < 1.96 * mode.dampingSd() ? 1 : 0;
            dampingErrors += error / truth[i].damping();
            squaredErrors += error * error;
            variances += mode.dampingSd() * mode.dampingSd();
        }
    }

    double dampingBias() {
        return dampingErrors / found;
    }

    /** The intervals cover the truth, and not by being needlessly wide. */
    void assertHonest() {
        assertThat((double) frequencyCovered / poles).as("frequency coverage").isGreaterThanOrEqualTo(0.9);
        assertThat((double) dampingCovered / poles).as("damping coverage").isGreaterThanOrEqualTo(0.9);
        assertThat(Math.sqrt(variances / squaredErrors))
                .as("stated over true scatter")
                .isLessThan(1.7);
    }
}
