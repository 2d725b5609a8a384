package org.antinode.dynamics.design.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.antinode.dynamics.design.CoupledSystem;
import org.antinode.dynamics.design.Mode;
import org.antinode.dynamics.design.Tuning;

/**
 * A zone's modes and dampers with their uncertainty. Errors are taken as independent and log-normal, and are carried
 * through by stepping each one √3 standard deviations up and down, which is three-point Gauss–Hermite quadrature.
 */
final class MeasuredZone {
    private static final double STEP = Math.sqrt(3);

    /** An error of more than this share of a value is treated as this much. */
    private static final double WIDEST = 0.7;

    record Estimate(double mean, double sd) {}

    private final List<MeasuredMode> modes;
    private final List<MeasuredDamper> dampers;

    /** Relative standard deviations: frequency then damping, of each mode and then of each damper. */
    private final double[] errors;

    private final int[] served;

    MeasuredZone(List<MeasuredMode> modes, List<MeasuredDamper> dampers) {
        this.modes = modes;
        this.dampers = dampers;
        errors = DoubleStream.concat(
                        modes.stream()
                                .flatMapToDouble(each -> DoubleStream.of(
                                        each.frequencySd() / each.mode().frequency(),
                                        each.dampingSd() / each.mode().damping())),
                        dampers.stream()
                                .flatMapToDouble(each -> DoubleStream.of(
                                        each.frequencySd() / each.tuning().frequency(),
                                        each.dampingSd() / each.tuning().damping())))
                .map(error -> Math.min(WIDEST, error))
                .toArray();
        served = dampers.stream().mapToInt(MeasuredDamper::mode).distinct().toArray();
    }

    /** The system as measured, with these tunings. */
    CoupledSystem nominal(List<Tuning> tunings) {
        return perturbed(tunings, -1, 1);
    }

    /** The variance of the modes that dampers serve, each over its variance without dampers, summed. */
    double response(CoupledSystem system) {
        double[] effective = system.effectiveDamping();
        return Arrays.stream(served)
                .mapToDouble(k -> modes.get(k).mode().damping() / effective[k])
                .sum();
    }

    /**
     * The mean and spread of a function over the errors. It is given a way to build the system from any tunings under
     * one set of errors, so that before and after share them, as they do on site.
     */
    Estimate estimate(ToDoubleFunction<Function<List<Tuning>, CoupledSystem>> function) {
        double centre = function.applyAsDouble(this::nominal);
        double mean = centre;
        double variance = 0;
        for (int i = 0; i < errors.length; i++) {
            if (errors[i] > 0) {
                int which = i;
                double factor = Math.exp(STEP * errors[i]);
                double up = function.applyAsDouble(tunings -> perturbed(tunings, which, factor)) - centre;
                double down = function.applyAsDouble(tunings -> perturbed(tunings, which, 1 / factor)) - centre;
                double shift = (up + down) / 6;
                mean += shift;
                variance += (up * up + down * down) / 6 - shift * shift;
            }
        }
        return new Estimate(mean, Math.sqrt(variance));
    }

    private CoupledSystem perturbed(List<Tuning> tunings, int which, double factor) {
        double[] by = new double[errors.length];
        Arrays.setAll(by, i -> i == which ? factor : 1);
        List<Mode> structure = new ArrayList<>();
        int i = 0;
        for (MeasuredMode measured : modes) {
            Mode mode = measured.mode();
            structure.add(
                    new Mode(mode.frequency() * by[i], Math.min(0.999, mode.damping() * by[i + 1]), mode.modalMass()));
            i += 2;
        }
        List<CoupledSystem.Attachment> attached = new ArrayList<>();
        for (int d = 0; d < tunings.size(); d++, i += 2) {
            Tuning tuning = tunings.get(d);
            attached.add(new CoupledSystem.Attachment(
                    new Tuning(tuning.mass(), tuning.frequency() * by[i], tuning.damping() * by[i + 1]),
                    dampers.get(d).shape()));
        }
        return new CoupledSystem(structure, attached);
    }
}
