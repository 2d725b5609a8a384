package org.antinode.dynamics.damper;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.antinode.dynamics.signal.Band;
import org.antinode.dynamics.signal.Ranks;

/** The gain of the sensor on a damper's mass against the one beside it, and its delay in cycles. */
record SensorCalibration(double gain, double delay) {
    /** The search reads so many stretches of so many cycles. */
    private static final int STRETCHES = 12;

    private static final int STRETCH_CYCLES = 24;

    /** Delays are scanned in steps of a sixteenth of a cycle, as far as {@link SensorPair#roughLag} leaves them. */
    private static final int STEPS_A_CYCLE = 16;

    private static final int SCAN_STEPS = 20;

    /** No block counts as explained more exactly than this, so that a few very clean ones do not decide. */
    private static final double EXACT = 1e-4;

    /** Minus the logarithm of the odds that a sensor is mounted upside down, taken as 1 in 20. */
    private static final double UPSIDE_DOWN = 3;

    /** Sensors are usually alike and in step. Another calibration must leave this much less unexplained, as a logarithm. */
    private static final double CLEARLY_BETTER = 0.2;

    /** The tolerance of a MEMS sensor's sensitivity, and a delay in cycles of a few milliseconds on a floor. */
    private static final double USUAL_GAIN_ERROR = 0.1;

    private static final double USUAL_DELAY = 0.05;

    /** What the priors count for against the mean misfit of the blocks, as if some thirty were independent. */
    private static final double PRIOR_WEIGHT = 0.03;

    /**
     * The calibration of a damper too far from linear for one transmissibility to fit. Over a few cycles any damper is
     * either still, or nearly linear with the same springs, so the right calibration leaves least of each block's force unexplained.
     */
    static SensorCalibration search(SensorPair given, Band band) {
        int lag = given.roughLag(band);
        SensorPair pair = given.advanced(lag);
        List<Stretch> all = Stretch.covering(
                        pair.floor(), STRETCH_CYCLES / 2.0 * pair.perCycle(), STRETCH_CYCLES * pair.perCycle())
                .stream()
                .sorted(Comparator.comparingDouble(s -> -s.energy(pair.mass()) / s.length()))
                .toList();
        int count = Math.min(STRETCHES, all.size());
        // Both extremes are taken densely, since a mass may move, or stick, in only a few.
        SensorPair sample = pair.excerpt(IntStream.range(0, count)
                .map(i ->
                        (int) Math.max(i, (all.size() - 1) * (1 - Math.cos(Math.PI * i / Math.max(1, count - 1))) / 2))
                .mapToObj(all::get)
                .toList());
        SensorCalibration alike = new SensorCalibration(1, 0);
        double usual = alike.misfit(sample);
        SensorCalibration best = alike;
        double least = usual;
        for (int step = -SCAN_STEPS; step <= SCAN_STEPS; step++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                SensorCalibration tried = new SensorCalibration(sign, (double) step / STEPS_A_CYCLE);
                double misfit = tried.misfit(sample);
                best = misfit < least ? tried : best;
                least = Math.min(least, misfit);
            }
        }
        double sign = best.gain;
        Function<double[], SensorCalibration> at = p -> new SensorCalibration(sign * Math.exp(p[0]), p[1]);

        SensorCalibration refined = at.apply(LaplaceApproximation.of(
                        p -> at.apply(p).misfit(sample) / PRIOR_WEIGHT,
                        new double[] {0, best.delay},
                        new double[] {0.05, 0.02})
                .point());
        SensorCalibration chosen = refined.misfit(sample) < usual - CLEARLY_BETTER ? refined : alike;
        return new SensorCalibration(chosen.gain, chosen.delay + lag / pair.perCycle());
    }

    /** The negative logarithm of Cauchy priors. Their heavy tails settle only what the data leave open. */
    double priorCost() {
        return Math.log1p(Math.pow(Math.log(Math.abs(gain)) / USUAL_GAIN_ERROR, 2))
                + Math.log1p(Math.pow(delay / USUAL_DELAY, 2));
    }

    private double misfit(SensorPair sample) {
        List<MotionBlock> blocks = MotionBlock.of(RelativeMotion.of(sample, this));
        double[] stiffnesses = blocks.stream()
                .filter(MotionBlock::moving)
                .mapToDouble(MotionBlock::stiffness)
                .toArray();
        double stiffness = stiffnesses.length == 0 ? 0 : Ranks.median(stiffnesses);
        double sum = 0;
        for (MotionBlock block : blocks) {
            double asMoving =
                    block.unexplained() + Math.pow(block.stiffness() - stiffness, 2) * block.stroke() / block.force();
            sum += Math.log(EXACT
                    + Math.min(MotionBlock.MAX_UNEXPLAINED, Math.min(asMoving, block.relative() / block.force())));
        }
        return PRIOR_WEIGHT * (priorCost() + (gain < 0 ? UPSIDE_DOWN : 0)) + sum / Math.max(1, blocks.size());
    }
}
