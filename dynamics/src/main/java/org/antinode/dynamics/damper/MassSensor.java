package org.antinode.dynamics.damper;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.antinode.dynamics.signal.Band;
import org.antinode.dynamics.signal.Ranks;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pair of sensors beside and on one damper. One transmissibility is the most exact description of a linear damper,
 * and needs least data. The work done in each few cycles describes any damper. Both are fitted, and the first is kept
 * unless the second shows that the damper is not linear.
 */
final class MassSensor {
    /** How far above the mode the pair is kept for the force law, whose friction and blows have harmonics. */
    static final double WIDE_REACH = 6;

    /** Up to this share of unexplained power, a transmissibility gives the sensors' gain to 2 % and their delay to 2°. */
    private static final double NEARLY_LINEAR = 0.02;

    /** A recording of fewer cycles is not checked for change. */
    static final int SHORT_CYCLES = 80;

    /** The last part of a recording that is compared with the rest. */
    private static final double LATEST = 0.25;

    /** Guides slide at about this share of the force that starts them. */
    static final double SLIDING = 0.8;

    /** The quantiles of the support's amplitude that stand for the least and the most. Single blocks can be flukes. */
    private static final double LOW = 0.1;

    private static final double HIGH = 0.98;

    /** Fewer blocks could be the nodes of beats. */
    private static final int MIN_HELD = 10;

    /** The share of a recording's blocks that count as its quiet times. */
    private static final double QUIET = 0.2;

    /** The law is fitted to the blocks whose stroke stays under this share of the gap. */
    private static final double CLEAR_OF_STOPS = 0.7;

    private final InstalledDamper damper;
    private final TunedMass design;
    private final Band band;
    private final DoubleFunction<SensorPair> narrow;
    private final DoubleFunction<SensorPair> wide;

    /** The two functions give the latest share of the recording, up to {@link History#REACH} and {@link #WIDE_REACH}. */
    MassSensor(
            InstalledDamper damper,
            TunedMass design,
            Band band,
            DoubleFunction<SensorPair> narrow,
            DoubleFunction<SensorPair> wide) {
        this.damper = damper;
        this.design = design;
        this.band = band;
        this.narrow = narrow;
        this.wide = wide;
    }

    /** What the latest share of the recording shows. It is erratic if the damper changed within it. */
    MassObservation observe(double share) {
        SensorPair recorded = narrow.apply(share);
        ClockDrift clock = ClockDrift.of(recorded);
        SensorPair pair = recorded.retimed(clock);
        MassFit.Result linear = new MassFit(design, band, false).read(pair);
        if (linear.calibration() == null) {
            return MassObservation.of(linear.reading(), clock.rate());
        }
        boolean trusted = linear.usable() && linear.distortion() < NEARLY_LINEAR;
        if (!trusted && !damper.duty().vertical()) {
            MassFit.Result tilted = new MassFit(design, band, true).read(pair);
            if (tilted.reading() instanceof MassReading.Moving moving
                    && tilted.distortion() < linear.distortion() / 2) {
                return checked(tilting(pair, moving, requireNonNull(tilted.calibration()), clock), clock, share);
            }
        }
        SensorCalibration calibration = trusted ? linear.calibration() : SensorCalibration.search(pair, band);
        if (!MassFit.plausible(calibration.gain())) {
            return MassObservation.of(linear.reading(), clock.rate());
        }
        MassObservation seen =
                describe(RelativeMotion.of(wide.apply(share).retimed(clock), calibration), linear, trusted, clock);
        return seen.reading().equals(linear.reading()) ? checked(seen, clock, share) : seen;
    }

    /** A sensor that swings with its pendulum reads the dashpot's force, whose integral is the stroke if the dashpot is linear. */
    private static MassObservation tilting(
            SensorPair pair, MassReading.Moving reading, SensorCalibration calibration, ClockDrift clock) {
        List<RelativeMotion> motion =
                RelativeMotion.ofDashpot(pair, calibration, 2 * reading.damping() * reading.frequency());
        return new MassObservation(
                reading,
                reading,
                motion,
                null,
                null,
                breakaway(MotionBlock.of(RelativeMotion.of(pair, calibration)), List.of(), null),
                clock.rate(),
                true);
    }

    private MassObservation describe(
            List<RelativeMotion> motion, MassFit.Result linear, boolean trusted, ClockDrift clock) {
        List<MotionBlock> blocks = MotionBlock.of(motion);
        List<MotionBlock> moving = blocks.stream().filter(MotionBlock::moving).toList();
        List<MotionBlock> held = blocks.stream().filter(MotionBlock::held).toList();
        DataSheet.DashpotLaw stated = damper.duty().sheet().dashpotLaw();
        Double exponent = stated == null ? null : stated.exponent();
        boolean sticks = held.size() >= MIN_HELD;
        MeasuredLaw law = MeasuredLaw.of(moving, exponent, sticks).orElse(null);
        ForceLaw.EndStops stops = null;
        if (!moving.isEmpty() && (law != null || !linear.usable())) {
            stops = endStops(motion, law).orElse(null);
            if (stops != null) {
                double clear = Math.pow(CLEAR_OF_STOPS * stops.gap(), 2) / 2;
                law = MeasuredLaw.of(
                                moving.stream()
                                        .filter(block -> block.stroke() < clear)
                                        .toList(),
                                exponent,
                                sticks)
                        .orElse(null);
            }
        }
        if (law == null || (trusted && law.damping().isViscous() && linear.reading() instanceof MassReading.Moving)) {
            MassReading reading = linear.reading();
            boolean still = reading instanceof MassReading.Locked;
            Breakaway breakaway = still
                    ? breakaway(List.of(), held.isEmpty() ? blocks : held, null)
                    : breakaway(reading instanceof MassReading.Moving ? blocks : List.of(), List.of(), null);
            return new MassObservation(
                    reading,
                    reading,
                    linear.usable() || stops != null ? motion : List.of(),
                    law,
                    stops,
                    breakaway,
                    clock.rate(),
                    false);
        }
        Breakaway breakaway = breakaway(moving, held, law);
        MassObservation seen = new MassObservation(
                equivalent(blocks, law),
                equivalent(quietest(blocks), law),
                motion,
                law,
                stops,
                breakaway,
                clock.rate(),
                false);
        double first = blocks.get(0).time();
        double last = blocks.get(blocks.size() - 1).time();
        return seized(breakaway) || law.changedAt(last - LATEST * (last - first)) ? seen.erratic() : seen;
    }

    /** The law that is fitted with the blows in it is too stiff, so the design's springs bound it. */
    private Optional<ForceLaw.EndStops> endStops(List<RelativeMotion> motion, @Nullable MeasuredLaw law) {
        if (law == null) {
            return EndStopDetector.find(
                    motion,
                    design.frequency() * design.frequency(),
                    DampingLaw.viscous(2 * design.damping() * design.frequency()));
        }
        return EndStopDetector.find(motion, law.frequency() * law.frequency(), law.damping());
    }

    /** A mass that stays still through far more than starts it at other times has been locked or freed in between. */
    private static boolean seized(Breakaway seen) {
        return seen.holdsAt() != null && seen.movesAt() != null && seen.holdsAt() > Breakaway.MARGIN * seen.movesAt();
    }

    private static Breakaway breakaway(List<MotionBlock> moving, List<MotionBlock> held, @Nullable MeasuredLaw law) {
        double friction = law == null ? 0 : law.damping().friction() / SLIDING;
        return new Breakaway(
                moving.isEmpty() ? null : Math.max(friction, amplitude(moving, LOW)),
                held.size() < MIN_HELD ? null : amplitude(held, HIGH));
    }

    private static double amplitude(List<MotionBlock> blocks, double quantile) {
        return Ranks.select(
                blocks.stream().mapToDouble(MotionBlock::supportAmplitude).toArray(),
                (int) (quantile * (blocks.size() - 1)));
    }

    /** The blocks of the pieces in which the structure moved least. */
    private static List<MotionBlock> quietest(List<MotionBlock> blocks) {
        double[] lasting = new double[blocks.size()];
        Arrays.setAll(
                lasting,
                i -> blocks.subList(Math.max(0, i - 4), Math.min(blocks.size(), i + 5)).stream()
                        .mapToDouble(MotionBlock::support)
                        .average()
                        .orElseThrow());
        double typical = Ranks.median(lasting.clone());
        double quiet = Ranks.select(lasting.clone(), (int) (QUIET / 4 * lasting.length));
        // Under gusts all of a recording is fitted, and between people only the times that they leave.
        double limit =
                typical < 16 * quiet && Ranks.select(lasting.clone(), (int) (HIGH * (lasting.length - 1))) < 100 * quiet
                        ? Double.POSITIVE_INFINITY
                        : 8 * quiet;
        return IntStream.range(0, lasting.length)
                .filter(i -> lasting[i] <= limit)
                .mapToObj(blocks::get)
                .toList();
    }

    /** Locked if the mass hardly moved in these blocks, taken together. */
    private static MassReading equivalent(List<MotionBlock> blocks, MeasuredLaw law) {
        List<MotionBlock> moving = blocks.stream().filter(MotionBlock::moving).toList();
        double relative = moving.stream().mapToDouble(MotionBlock::relative).sum();
        double support = blocks.stream().mapToDouble(MotionBlock::support).sum();
        return relative <= TunedMass.LOCKED_MOTION * TunedMass.LOCKED_MOTION * support
                ? new MassReading.Locked()
                : law.equivalent(moving);
    }

    /** A linear reading stands unless that of the latest part differs. */
    private MassObservation checked(MassObservation seen, ClockDrift clock, double share) {
        if (seen.reading() instanceof MassReading.Erratic || narrow.apply(share).cycles() < SHORT_CYCLES) {
            return seen;
        }
        MassFit.Result latest = new MassFit(design, band, seen.tilts())
                .read(narrow.apply(LATEST * share).retimed(clock));
        return changed(seen.reading(), latest.reading()) ? seen.erratic() : seen;
    }

    private static boolean changed(MassReading whole, MassReading latest) {
        if (whole instanceof MassReading.Moving a && latest instanceof MassReading.Moving b) {
            return Math.abs(Math.log(a.frequency() / b.frequency()))
                            > MeasuredLaw.FREQUENCY_CHANGE + 4 * b.frequencySd()
                    || Math.abs(Math.log(a.damping() / b.damping())) > MeasuredLaw.DAMPING_CHANGE + 4 * b.dampingSd();
        }
        if (latest instanceof MassReading.Moving vague && vague.frequencySd() > MeasuredLaw.FREQUENCY_CHANGE) {
            return false;
        }
        return !(latest instanceof MassReading.Unusable) && whole.getClass() != latest.getClass();
    }
}
