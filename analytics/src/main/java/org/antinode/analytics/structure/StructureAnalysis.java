package org.antinode.analytics.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.antinode.contracts.site.Damper;
import org.antinode.contracts.site.Zone;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.dynamics.damper.DamperAnalysis;
import org.antinode.dynamics.damper.DamperDiagnosis;
import org.antinode.dynamics.damper.Evidence;
import org.antinode.dynamics.damper.InstalledDamper;
import org.antinode.dynamics.damper.StructuralMode;
import org.antinode.dynamics.modal.FreeDecay;
import org.antinode.dynamics.modal.ModalAnalysis;
import org.antinode.dynamics.modal.ModalResult;
import org.antinode.dynamics.signal.Band;
import org.jspecify.annotations.Nullable;

/** Identifies modes and diagnoses dampers from sensors that are sampled together. Streams and files both come through here. */
public final class StructureAnalysis {
    /** Past this many gaps, a later decay's start is given a little early rather than memory growing. */
    private static final int MOST_GAPS_TIMED = 10_000;

    private final List<String> sensors;
    private final List<Damper> dampers;
    private final double rate;
    private final ModalAnalysis modal;
    private final @Nullable DamperAnalysis damperAnalysis;

    /** From the seconds of samples given before each stretch, to the time at which it began. */
    private final NavigableMap<Double, Double> stretches = new TreeMap<>();

    private long samples;
    private double expected = Double.NaN;

    /**
     * @param sensors the ids of the channels
     * @param zone what the site file says of them, if anything
     * @param band where to look for modes
     */
    public StructureAnalysis(List<String> sensors, @Nullable Zone zone, double rate, Band band) {
        this.sensors = List.copyOf(sensors);
        this.rate = rate;
        dampers = zone == null ? List.of() : zone.dampers();
        modal = new ModalAnalysis(sensors.size(), rate, band.usableAt(rate));
        damperAnalysis = zone == null ? null : damperAnalysis(zone);
    }

    private @Nullable DamperAnalysis damperAnalysis(Zone zone) {
        List<InstalledDamper> observed = new ArrayList<>();
        for (Damper damper : dampers) {
            Axis axis = zone.sensor(damper.beside()).orElseThrow().axis();
            int mass = zone.sensors().stream()
                    .filter(sensor -> damper.id().equals(sensor.damper())
                            && sensor.axis() == axis
                            && sensors.contains(sensor.id()))
                    .map(sensor -> sensors.indexOf(sensor.id()))
                    .findFirst()
                    .orElse(-1);
            if (sensors.contains(damper.beside())) {
                observed.add(new InstalledDamper(
                        damper.id(),
                        damper.mode(),
                        damper.mass(),
                        damper.frequency(),
                        damper.damping(),
                        damper.shape(),
                        sensors.indexOf(damper.beside()),
                        mass));
            }
        }
        List<StructuralMode> modes = zone.modes().stream()
                .map(mode -> new StructuralMode(mode.id(), mode.frequency(), mode.damping(), mode.modalMass()))
                .toList();
        return observed.isEmpty()
                ? null
                : new DamperAnalysis(
                        modes, observed, sensors.size(), rate, zone.monitoring().effectiveness());
    }

    /** Takes samples by channel, the first at {@code time} seconds. An instant at which any channel is NaN is left out. */
    public void add(double time, double[][] channels) {
        int length = channels[0].length;
        if (length > 0 && Arrays.stream(channels).noneMatch(StructureAnalysis::hasMissing)) {
            addUnbroken(time, channels);
            return;
        }
        int from = 0;
        for (int i = 0; i <= length; i++) {
            if (i == length || missing(channels, i)) {
                if (i > from) {
                    addUnbroken(time + from / rate, slice(channels, from, i));
                }
                from = i + 1;
            }
        }
    }

    private static boolean hasMissing(double[] channel) {
        for (double sample : channel) {
            if (Double.isNaN(sample)) {
                return true;
            }
        }
        return false;
    }

    private static boolean missing(double[][] channels, int index) {
        for (double[] channel : channels) {
            if (Double.isNaN(channel[index])) {
                return true;
            }
        }
        return false;
    }

    private static double[][] slice(double[][] channels, int from, int to) {
        return Arrays.stream(channels)
                .map(channel -> Arrays.copyOfRange(channel, from, to))
                .toArray(double[][]::new);
    }

    private void addUnbroken(double time, double[][] block) {
        if (!(Math.abs(time - expected) * rate < 0.9)) {
            modal.gap();
            if (damperAnalysis != null) {
                damperAnalysis.gap();
            }
            if (stretches.size() < MOST_GAPS_TIMED) {
                stretches.put(seconds(), time);
            }
        }
        modal.add(block);
        if (damperAnalysis != null) {
            damperAnalysis.add(block);
        }
        samples += block[0].length;
        expected = time + block[0].length / rate;
    }

    public List<String> sensors() {
        return sensors;
    }

    /** How much signal it has had. */
    public double seconds() {
        return samples / rate;
    }

    /** The decays' starts are on the same clock as the times given to {@link #add}. */
    public ModalResult modes() {
        ModalResult found = modal.result();
        return new ModalResult(
                found.modes(),
                found.harmonics(),
                found.decays().stream().map(this::timed).toList(),
                found.band(),
                found.reason());
    }

    private FreeDecay timed(FreeDecay decay) {
        Map.Entry<Double, Double> stretch = stretches.floorEntry(decay.start() + 0.5 / rate);
        double start = stretch == null ? decay.start() : stretch.getValue() + decay.start() - stretch.getKey();
        return new FreeDecay(
                start,
                decay.duration(),
                decay.modes(),
                decay.peak(),
                decay.explained(),
                decay.logDecrement(),
                decay.logDecrementDamping(),
                decay.halfPowerDamping());
    }

    /** One diagnosis for each of the zone's dampers. */
    public List<DamperDiagnosis> dampers() {
        List<DamperDiagnosis> found = damperAnalysis == null ? List.of() : damperAnalysis.result();
        return dampers.stream()
                .map(damper -> found.stream()
                        .filter(each -> each.id().equals(damper.id()))
                        .findFirst()
                        .orElseGet(() -> unobserved(damper)))
                .toList();
    }

    /** The diagnosis of a damper whose floor sensor gave nothing. */
    public static DamperDiagnosis unobserved(Damper damper) {
        return DamperDiagnosis.unknown(
                damper.id(),
                Evidence.FLOOR_ONLY,
                "The sensor beside the damper, " + damper.beside()
                        + ", gave no usable signal, so the damper cannot be judged.");
    }
}
