package org.antinode.dynamics.damper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Diagnoses the dampers of one zone from its accelerations in service. The result does not depend on how the stream is
 * cut into blocks, and rests on the latest 16,384 cycles of each mode at most. Not safe for use by several threads.
 */
public final class DamperAnalysis {
    /** The effectiveness below which a damper is at fault, unless the site says otherwise. */
    public static final double DEFAULT_THRESHOLD = 0.9;
    /** A damper that names no mode belongs to the nearest one within this factor of its frequency. */
    private static final double NEAR = 1.4;

    private final int channels;
    private final int damperCount;
    /** Each mode's analysis, with the positions of its dampers in the result. */
    private final Map<ModeAnalysis, List<Integer>> analyses = new LinkedHashMap<>();

    /**
     * @param modes the zone's modes, if any are known
     * @param rate samples a second, in every channel
     * @param threshold the effectiveness below which a damper is at fault, above 0 and at most 1
     */
    public DamperAnalysis(
            List<StructuralMode> modes, List<InstalledDamper> dampers, int channels, double rate, double threshold) {
        Require.positive(rate, "The sample rate");
        if (!(threshold > 0 && threshold <= 1)) {
            throw new IllegalArgumentException(
                    "The effectiveness threshold must be above 0 and at most 1, not " + threshold);
        }
        this.channels = channels;
        damperCount = dampers.size();
        List<List<Integer>> groups = new ArrayList<>();
        for (int i = 0; i < dampers.size(); i++) {
            InstalledDamper damper = dampers.get(i);
            checkChannels(damper);
            List<Integer> group = groups.stream()
                    .filter(g -> shareMode(dampers.get(g.get(0)), damper, modes))
                    .findFirst()
                    .orElseGet(ArrayList::new);
            if (group.isEmpty()) {
                groups.add(group);
            }
            group.add(i);
        }
        for (List<Integer> group : groups) {
            StructuralMode mode = modeOf(dampers.get(group.get(0)), modes);
            List<Double> neighbours = modes.stream()
                    .filter(m -> !m.equals(mode))
                    .map(StructuralMode::frequency)
                    .toList();
            analyses.put(
                    new ModeAnalysis(
                            new DampedMode(
                                    mode, group.stream().map(dampers::get).toList(), neighbours),
                            rate,
                            threshold),
                    group);
        }
    }

    private void checkChannels(InstalledDamper damper) {
        if (damper.floorChannel() < 0
                || damper.floorChannel() >= channels
                || damper.massChannel() < -1
                || damper.massChannel() >= channels) {
            throw new IllegalArgumentException("Damper " + damper.id() + " names channels " + damper.floorChannel()
                    + " and " + damper.massChannel() + ", but there are " + channels);
        }
    }

    private static boolean shareMode(InstalledDamper a, InstalledDamper b, List<StructuralMode> modes) {
        StructuralMode mode = modeOf(a, modes);
        StructuralMode other = modeOf(b, modes);
        return mode == null
                ? other == null && ratio(a.frequency(), b.frequency()) < Math.sqrt(NEAR)
                : mode.equals(other);
    }

    static @Nullable StructuralMode modeOf(InstalledDamper damper, List<StructuralMode> modes) {
        if (damper.mode() != null && !modes.isEmpty()) {
            return modes.stream()
                    .filter(m -> m.id().equals(damper.mode()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("Damper " + damper.id() + " names the mode "
                            + damper.mode() + ", which its zone does not have"));
        }
        return modes.stream()
                .filter(m -> ratio(m.frequency(), damper.frequency()) < NEAR)
                .min(Comparator.comparingDouble(m -> ratio(m.frequency(), damper.frequency())))
                .orElse(null);
    }

    private static double ratio(double a, double b) {
        return Math.max(a / b, b / a);
    }

    /** Takes the next samples, by channel: finite, in m/s², and without their offset. A refused block changes nothing. */
    public void add(double[][] block) {
        if (block.length != channels) {
            throw new IllegalArgumentException("A block needs " + channels + " channels, not " + block.length);
        }
        for (int c = 0; c < channels; c++) {
            if (block[c].length != block[0].length) {
                throw new IllegalArgumentException(
                        "Channel " + c + " has " + block[c].length + " samples, but channel 0 has " + block[0].length);
            }
            for (double value : block[c]) {
                if (!Double.isFinite(value)) {
                    throw new IllegalArgumentException(
                            "Channel " + c + " holds " + value + ": mark missing samples as a gap");
                }
            }
        }
        analyses.keySet().forEach(analysis -> analysis.add(block));
    }

    /** Says that the next block does not follow on from the last. */
    public void gap() {
        gap(0);
    }

    /** The same, with the seconds that are missing, by which a drifting clock can be followed across the gap. */
    public void gap(double seconds) {
        analyses.keySet().forEach(analysis -> analysis.gap(seconds));
    }

    /** One diagnosis for each damper, in the order given. More blocks may follow. */
    public List<DamperDiagnosis> result() {
        return result(null);
    }

    /** The same, given the dampers' temperature in °C if it is known. */
    public List<DamperDiagnosis> result(@Nullable Double temperature) {
        DamperDiagnosis[] diagnoses = new DamperDiagnosis[damperCount];
        analyses.forEach((analysis, positions) -> {
            List<DamperDiagnosis> found = analysis.result(temperature);
            for (int i = 0; i < found.size(); i++) {
                diagnoses[positions.get(i)] = found.get(i);
            }
        });
        return List.of(diagnoses);
    }
}
