package org.antinode.dynamics.damper;

import org.antinode.dynamics.signal.Band;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.List;


/** The gain of the sensor on a damper's mass against the one beside it, and its delay in cycles. */
record SensorCalibration(double gain, double delay) {
    /** The search reads so many stretches of so many cycles, from the louder three quarters of a recording. */
    private static final int STRETCHES = 16;

    private static final int STRETCH_CYCLES = 24;

    /** Delays are scanned in steps of a sixteenth of a cycle, as far as {@link SensorPair#roughLag} leaves them. */
    private static final int STEPS_A_CYCLE = 16;

    private static final int SCAN_STEPS = 20;

    /** No block counts as explained more exactly than this, so that a few very clean ones do not decide. */
    private static final double EXACT = 1e-3;

    /** Sensors are usually alike and in step. Another calibration must leave this much less unexplained, as a logarithm. */
    private static final double CLEARLY_BETTER = 0.2;

    /** The tolerance of a MEMS sensor's sensitivity, and a delay in cycles of a few milliseconds on a floor. */
    private static final double USUAL_GAIN_ERROR = 0.1;

    private static final double USUAL_DELAY = 0.05;

    /** What the priors count for against the mean misfit of the blocks, as if some thirty were independent. */
    private static final double PRIOR_WEIGHT = 0.03;

    /**
     * The calibration of a damper too far from linear for one transmissibility to fit. Over a few cycles any damper is
     * either nearly linear or still, so the right calibration leaves least of each block's force unexplained.
     */
    static SensorCalibration search(SensorPair given, Band band) {
        int lag = given.roughLag(band);
        SensorPair pair = given.advanced(lag);
        List<Stretch> all = Stretch.covering(pair.floor(), STRETCH_CYCLES / 2.0 * pair.perCycle(), STRETCH_CYCLES * pair.perCycle()).stream()
                .sorted(Comparator.comparingDouble(s -> -s.energy(pair.mass()) / s.length()))
                .toList();
        int count = Math.min(STRETCHES, all.size());
        // The louder ones are taken more densely, since a mass may move in only a few.
        SensorPair sample = pair.excerpt(IntStream.range(0, count)
                .map(i -> (int) Math.max(i, 0.75 * all.size() * i * i / (count * count)))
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
                        p -> at.apply(p).misfit(sample) / PRIOR_WEIGHT, new double[] {0, best.delay}, new double[] {0.05, 0.02})
                .point());
        SensorCalibration chosen = refined.misfit(sample) < usual - CLEARLY_BETTER ? refined : alike;
        if (System.getProperty("dbg") != null) System.err.println("  cal " + refined + " " + refined.misfit(sample) + " vs " + usual);
        return new SensorCalibration(chosen.gain, chosen.delay + lag / pair.perCycle());
    }

    /** The negative logarithm of Cauchy priors. Their heavy tails settle only what the data leave open. */
    double priorCost() {
        return Math.log1p(Math.pow(Math.log(Math.abs(gain)) / USUAL_GAIN_ERROR, 2)) + Math.log1p(Math.pow(delay / USUAL_DELAY, 2));
    }

    private double misfit(SensorPair sample) {
        return PRIOR_WEIGHT * priorCost()
                + MotionBlock.of(RelativeMotion.of(sample, this)).stream()
                        .mapToDouble(block -> Math.log(EXACT + Math.min(block.unexplained(), block.relative() / block.force())))
                        .average()
                        .orElse(0);
    }
}
