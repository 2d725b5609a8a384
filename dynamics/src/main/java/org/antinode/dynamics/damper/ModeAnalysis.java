package org.antinode.dynamics.damper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.antinode.dynamics.signal.Band;
import org.jspecify.annotations.Nullable;

/** Keeps the channels of one mode and its dampers, and decides which of them, and how much of them, to fit. */
final class ModeAnalysis {
    /** The band must reach this far above the mode for both of its peaks to be seen. */
    private static final double MIN_REACH = 1.2;
    /** A recording of fewer cycles is not checked for change. */
    private static final int SHORT_CYCLES = 80;
    /** How long a heel is in contact, in seconds. */
    private static final double CONTACT = 0.05;

    private final DampedMode site;
    private final double rate;
    private final double threshold;
    private final Map<Integer, History> histories = new TreeMap<>();
    private final Map<Integer, History> wideHistories = new TreeMap<>();
 private final History floor;
    /** The highest usable frequency, as a multiple of the mode's. */
    private final double reach;

    ModeAnalysis(DampedMode site, double rate, double threshold) {
        this.site = site;
        this.rate = rate;
        this.threshold = threshold;
        reach = Math.min(History.REACH, 0.45 * rate / site.nominal());
        floor = history(site.floorChannel());
        for (InstalledDamper damper : site.dampers()) {
            if (damper.massChannel() >= 0) {
                history(damper.floorChannel());
                history(damper.massChannel());
wide(damper.floorChannel());
wide(damper.massChannel());
}
        }
    }

    private History history(int channel) {
        return histories.computeIfAbsent(channel, c -> new History(rate, site.nominal()));
    }

    private History wide(int channel) {
        return wideHistories.computeIfAbsent(channel, c -> new History(rate, site.nominal(), MassSensor.WIDE_REACH));
    }

    void add(double[][] block) {
        if (reach >= MIN_REACH) {
            histories.forEach((channel, history) -> history.add(block[channel]));
wideHistories.forEach((channel, history) -> history.add(block[channel]));
        }
    }

    void gap(double seconds) {
        histories.values().forEach(history -> history.gap(seconds));
wideHistories.values().forEach(history -> history.gap(seconds));
    }

    /** One diagnosis for each of the mode's dampers, in order. */
    List<DamperDiagnosis> result(@Nullable Double temperature) {
        if (reach < MIN_REACH) {
            return unknown(String.format(
                    Locale.ROOT,
                    "A mode at %.3g Hz needs at least %.3g samples a second, and the sensors give %.3g.",
                    site.nominal(),
                    MIN_REACH / 0.45 * site.nominal(),
                    rate));
        }
        if (floor.runs(1).isEmpty()) {
            return unknown("The recording is too short: it needs at least ten cycles of the mode without a gap.");
        }
        // After a change the latest part tells what the damper is now.
        for (double share = 1; share > 0.2; share /= 2) {
            List<MassReading> readings = new ArrayList<>();
            for (InstalledDamper damper : site.dampers()) {
                readings.add(observe(damper, share).reading());
            }
            if (share <= 0.25
                    || cycles(share / 2) < SHORT_CYCLES
                    || readings.stream().noneMatch(MassReading.Erratic.class::isInstance)) {
                return diagnose(readings, share);
            }
        }
        throw new AssertionError();
    }

    private double cycles(double share) {
        return floor.runs(share).stream().mapToInt(run -> run.length).sum() / floor.samplesPerCycle();
    }

    private MassObservation observe(InstalledDamper damper, double share) {
        if (damper.massChannel() < 0) {
            return MassObservation.of(new MassReading.Unusable(""), 0, false);
        }
        return new MassSensor(
                        damper,
                        site.design(damper),
                        new Band(0.4, Math.min(reach, 1.9)),
                        latest -> SensorPair.of(history(damper.floorChannel()), history(damper.massChannel()), latest),
                        latest -> SensorPair.of(wide(damper.floorChannel()), wide(damper.massChannel()), latest))
                .observe(share);
    }

    private List<DamperDiagnosis> diagnose(List<MassReading> readings, double share) {
        List<TunedMass> measured = new ArrayList<>();
        List<TunedMass> unsensed = new ArrayList<>();
        for (int i = 0; i < readings.size(); i++) {
            TunedMass design = site.design(site.dampers().get(i));
            if (readings.get(i) instanceof MassReading.Moving moving) {
                measured.add(new TunedMass(design.massRatio(), moving.frequency(), moving.damping()));
            } else if (readings.get(i) instanceof MassReading.Locked) {
                measured.add(TunedMass.locked(design.massRatio()));
            } else {
                unsensed.add(design);
            }
        }

        double perCycle = floor.samplesPerCycle();

        FloorModel.Expectation expected = site.expectation(measured, unsensed);
        FloorReading reading = readFloor(expected, share);
        Diagnoser diagnoser = new Diagnoser(site, expected, reading, threshold, cycles(share));
        Map<Integer, Stroke> strokes = new HashMap<>();
        List<DamperDiagnosis> diagnoses = new ArrayList<>();
        for (int i = 0; i < readings.size(); i++) {
            InstalledDamper damper = site.dampers().get(i);
            int channel = histories.containsKey(damper.floorChannel()) ? damper.floorChannel() : site.floorChannel();
            Stroke stroke = strokes.computeIfAbsent(
                    channel,
                    c -> new Stroke(
                            history(c).runs(share), perCycle, new Band(0.5, Math.min(reach, 1.9)), site.nominal()));
            String note = share < 1 ? " Something changed during the recording, so only its latest part was used." : "";
            diagnoses.add(diagnoser.diagnose(damper, readings.get(i), unsensed.size(), stroke, note));
        }
        if (readings.size() == 1 && readings.get(0) instanceof MassReading.Locked) {
            FloorReading alone = readFloor(site.expectation(List.of(), site.designs()), share);
            if (alone instanceof FloorReading.Fitted fit
                    && Verdict.on(Posterior.of(fit), site.designs(), threshold, Evidence.FLOOR_ONLY)
                                    .state()
                            == DamperState.OK) {
                return unknown(
                        "The sensor on the damper moves with the structure, yet the structure behaves as if the damper works. Check that the sensor is fixed to the moving mass.");
            }
        }
        return diagnoses;
    }

    private FloorReading readFloor(FloorModel.Expectation expected, double share) {
        FloorReading quiet = readFloor(expected, share, false);
        if (quiet != FloorReading.Unclear.NO_RESONANCE) {
            return quiet;
        }
        return readFloor(expected, share, true) instanceof FloorReading.Fitted lively ? lively : quiet;
    }

    private FloorReading readFloor(FloorModel.Expectation expected, double share, boolean lively) {
        FloorRecord record =
                FloorRecord.of(floor.runs(share), floor.samplesPerCycle(), 1 + CONTACT * site.nominal(), reach, lively);
        return new FloorFit(expected, record)
                .read(site.neighbours().stream()
                        .map(f -> f / site.nominal())
                        .filter(record.band()::contains)
                        .toList());
    }

    private List<DamperDiagnosis> unknown(String reason) {
        long unsensed = site.dampers().stream().filter(d -> d.massChannel() < 0).count();
        return site.dampers().stream()
                .map(d -> DamperDiagnosis.unknown(
                        d.id(),
                        d.massChannel() >= 0
                                ? Evidence.MASS_SENSOR
                                : unsensed > 1 ? Evidence.GROUP : Evidence.FLOOR_ONLY,
                        reason))
                .toList();
    }
}
