package org.antinode.analytics.structure;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.DesignMode;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.modal.ModalAnalysis;
import org.antinode.dynamics.signal.Interpolation;

/** Brings the stored traces of a zone's sensors onto one clock, and through a {@link StructureAnalysis}. */
public final class Alignment {
    private static final double SAMPLES_A_CYCLE = 5;
    private static final double ENOUGH_FOR_A_FLOOR = 45;
    private static final double USEFUL_SAMPLES = 2000;

    private Alignment() {}

    /**
     * Analyses the time between {@code from} and {@code to}. Empty if no sensor has any signal in it.
     *
     * @param traces each sensor's blocks, in time order
     */
    public static Optional<StructureAnalysis> analyse(
            Zone zone, Map<String, List<SampleBlock>> traces, long from, long to) {
        Map<String, List<Stretch>> signals = new LinkedHashMap<>();
        traces.forEach((sensor, blocks) -> signals.put(sensor, Stretch.join(Stretch.within(blocks, from, to))));
        dropUnfit(zone, signals);
        if (signals.isEmpty()) {
            return Optional.empty();
        }
        // The slowest sensor's own samples are the clock, so a zone whose sensors share one is not interpolated at all.
        List<Stretch> clock = Collections.min(
                signals.values(),
                Comparator.comparingDouble(stretches -> longest(stretches).rate()));
        double rate = longest(clock).rate();
        StructureAnalysis analysis =
                new StructureAnalysis(List.copyOf(signals.keySet()), zone, rate, ModalAnalysis.DEFAULT_BAND);
        for (Stretch stretch : clock) {
            double span = stretch.seconds() * rate;
            int count = Math.abs(span - stretch.samples().length) < 0.5 ? stretch.samples().length : (int) span;
            double[][] channels = signals.values().stream()
                    .map(signal -> read(signal, stretch.start(), rate, count))
                    .toArray(double[][]::new);
            analysis.add(Nanos.toSeconds(stretch.start() - from), channels);
        }
        return Optional.of(analysis);
    }

    /** The sensors are analysed at their slowest rate and only where all have signal, so one poor one would spoil the rest. */
    private static void dropUnfit(Zone zone, Map<String, List<Stretch>> signals) {
        signals.values().removeIf(List::isEmpty);
        double fastest = signals.values().stream()
                .mapToDouble(stretches -> longest(stretches).rate())
                .max()
                .orElse(0);
        double enough = DoubleStream.concat(
                        zone.modes().stream().mapToDouble(DesignMode::frequency),
                        zone.dampers().stream().mapToDouble(Damper::frequency))
                .map(frequency -> SAMPLES_A_CYCLE * frequency)
                .max()
                .orElse(ENOUGH_FOR_A_FLOOR);
        signals.values().removeIf(stretches -> longest(stretches).rate() < Math.min(enough, 0.9 * fastest));
        double best =
                signals.values().stream().mapToDouble(Alignment::worth).max().orElse(0);
        signals.values().removeIf(stretches -> worth(stretches) < best / 2);
    }

    /** Seconds of signal, in which scraps count for little. */
    private static double worth(List<Stretch> stretches) {
        return stretches.stream()
                .mapToDouble(stretch -> stretch.seconds() * Math.min(1, stretch.samples().length / USEFUL_SAMPLES))
                .sum();
    }

    private static Stretch longest(List<Stretch> stretches) {
        return Collections.max(stretches, Comparator.comparingDouble(Stretch::seconds));
    }

    /** A signal at {@code count} evenly spaced times; NaN where it has no samples. */
    private static double[] read(List<Stretch> signal, long start, double rate, int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        for (Stretch stretch : signal) {
            double offset = Nanos.toSeconds(stretch.start() - start);
            int first = (int) Math.max(0, Math.floor(offset * rate));
            int last = (int) Math.min(count, Math.ceil((offset + stretch.seconds()) * rate));
            if (first < last) {
                double[] part = Interpolation.resample(
                        stretch.samples(),
                        (first / rate - offset) * stretch.rate(),
                        stretch.rate() / rate,
                        last - first);
                for (int i = 0; i < part.length; i++) {
                    values[first + i] = Double.isNaN(part[i]) ? values[first + i] : part[i];
                }
            }
        }
        return values;
    }
}
