package org.antinode.analytics.structure;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.modal.ModalAnalysis;
import org.antinode.dynamics.signal.Interpolation;

/** Brings the stored traces of a zone's sensors onto one clock, and through a {@link StructureAnalysis}. */
public final class Alignment {
    private Alignment() {}

    /**
     * Analyses the time between {@code from} and {@code to}. A sensor with less than half as much signal as the best is
     * left out, so that it does not take the others' signal with it. Empty if none has any.
     *
     * @param traces each sensor's blocks, in time order
     */
    public static Optional<StructureAnalysis> analyse(
            Zone zone, Map<String, List<SampleBlock>> traces, long from, long to) {
        Map<String, List<Stretch>> signals = new LinkedHashMap<>();
        traces.forEach((sensor, blocks) -> signals.put(sensor, Stretch.join(within(blocks, from, to))));
        double most =
                signals.values().stream().mapToDouble(Alignment::seconds).max().orElse(0);
        if (most == 0) {
            return Optional.empty();
        }
        signals.values().removeIf(stretches -> seconds(stretches) < most / 2);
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

    private static List<SampleBlock> within(List<SampleBlock> blocks, long from, long to) {
        return blocks.stream()
                .filter(block -> block.indexAt(from) < block.indexAt(to))
                .map(block -> block.slice(block.indexAt(from), block.indexAt(to)))
                .toList();
    }

    private static double seconds(List<Stretch> stretches) {
        return stretches.stream().mapToDouble(Stretch::seconds).sum();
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
