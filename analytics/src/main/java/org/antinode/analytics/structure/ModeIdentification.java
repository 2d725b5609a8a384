package org.antinode.analytics.structure;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.antinode.dynamics.modal.ModalAnalysis;
import org.antinode.dynamics.modal.ModalResult;
import org.antinode.dynamics.signal.Band;

/** The modal analysis of a fixed set of sensors, whose samples have times and may be missing. */
final class ModeIdentification {
    /** Past this many gaps, a later decay's start is given a little early rather than memory growing. */
    private static final int MAX_GAPS_TIMED = 10_000;

    private final List<String> sensors;
    private final double rate;
    private final ModalAnalysis modal;
    private final UnbrokenRuns runs;

    /** From the seconds of samples given before each stretch, to the time at which it began. */
    private final NavigableMap<Double, Double> stretches = new TreeMap<>();

    private long samples;

    ModeIdentification(List<String> sensors, double rate, Band band) {
        this.sensors = List.copyOf(sensors);
        this.rate = rate;
        modal = new ModalAnalysis(sensors.size(), rate, band.usableAt(rate));
        runs = new UnbrokenRuns(rate, this::addUnbroken);
    }

    /** Takes samples by channel, the first at {@code time} seconds. An instant at which any channel is NaN is left out. */
    void add(double time, double[][] channels) {
        runs.add(time, channels);
    }

    private void addUnbroken(double time, double[][] block, boolean afterGap) {
        if (afterGap) {
            modal.gap();
            if (stretches.size() < MAX_GAPS_TIMED) {
                stretches.put(samples / rate, time);
            }
        }
        modal.add(block);
        samples += block[0].length;
    }

    List<String> sensors() {
        return sensors;
    }

    /** The decays' starts are on the same clock as the times given to {@link #add}. */
    ModalResult result() {
        return modal.result().retimed(this::timeAfter);
    }

    private double timeAfter(double seconds) {
        Map.Entry<Double, Double> stretch = stretches.floorEntry(seconds + 0.5 / rate);
        return stretch == null ? seconds : stretch.getValue() + seconds - stretch.getKey();
    }
}
