package org.antinode.analytics.sensor;

/**
 * Tells what a sudden leap of the signal is, from the samples that follow it. A structure cannot keep a velocity, so it
 * gives back what a blow gave it, and rings. A glitch leaves the motion as it was, and a step never comes back.
 *
 * <p>The thresholds are our own, set on simulated glitches, hammer blows and end-stop impacts. Samples are read strictly in
 * order, and the first that settles the matter ends the reading, so the verdict does not depend on how many have come.
 */
final class Leap {
    /** A leap is this many times the signal's mean size: about ten standard deviations of noise. */
    static final double OUTLIER_RATIO = 12;

    /** In m/s². It is well above one step of a coarse sensor. */
    static final double MIN_SIZE = 0.2;

    /** A quarter of g, in m/s². A smaller spike may be a tap, and ISO 8041-1's test bursts are smaller. */
    static final double LARGE = 2.45;

    /** This many ordinary samples in a row end a burst. */
    static final int CALM_SAMPLES = 3;

    /** A burst of random values is at most this long. A longer one must keep to one side. */
    static final int MAX_RANDOM_SAMPLES = 16;

    /** A burst that does not keep to one side throughout is at most this long: a radio packet. */
    private static final int MAX_BURST_SAMPLES = 32;

    /** A glitch ends by this factor at least, which no ringing does from one sample to the next. */
    private static final double EDGE_RATIO = 8;

    /** Motion under this share of a leap is too faint to be its ringing, and so is any under {@link #MIN_RINGING} m/s². */
    private static final double FAINT = 0.01;

    private static final double MIN_RINGING = 0.02;

    /** A real blow changes the velocity by no more than this many times its swing before or after. */
    private static final double VELOCITY_MARGIN = 2;

    /** A burst keeps to one side if its sum is this share of the sum of its sizes. */
    private static final double ONE_SIDED = 0.9;

    /** A spike that is not {@link #LARGE} must be this many times the signal's mean size. */
    private static final double SMALL_SPIKE_RATIO = 50;

    /** In m/s². A sensor that rests past 1.5 g is pinned at the end of its range, and may leave it slowly. */
    private static final double RAIL = 14.7;

    /** Stands for a length while the samples that would settle it have yet to come. */
    private static final int UNKNOWN = -1;

    sealed interface Verdict {}

    enum Plain implements Verdict {
        UNDECIDED,
        MOTION
    }

    /** A burst of this many wild samples. */
    record Glitch(int length, boolean large) implements Verdict {}

    /** The signal has moved to a new level, in m/s². */
    record Step(double level) implements Verdict {}

    /**
     * The signal before the leap.
     *
     * @param size its mean distance from its {@code level}
     * @param last that distance for the sample just before, with its sign
     * @param swing of its velocity from peak to peak, in m/s² times samples
     */
    record Before(double level, double size, double last, double swing) {}

    /**
     * Lengths in samples.
     *
     * @param ringing in which a structure must have begun to swing back
     * @param step for which no motion stays on one side
     * @param largeStep the same for motion that is {@link #LARGE}
     */
    record Windows(int ringing, int step, int largeStep) {}

    private final double[] samples;
    private final int start;
    private final boolean ended;
    private final Before before;
    private final Windows windows;
    private final double threshold;

    /** Takes where in the samples it is, and whether to do without any more. */
    Leap(double[] samples, int start, boolean ended, Before before, Windows windows) {
        this.samples = samples;
        this.start = start;
        this.ended = ended;
        this.before = before;
        this.windows = windows;
        threshold = Math.max(OUTLIER_RATIO * before.size, Math.max(FAINT * size(start), MIN_RINGING));
    }

    Verdict judge() {
        int longest = size(start) > LARGE ? windows.largeStep : windows.step;
        double side = Math.signum(away(start));
        int run = 0;
        // A missing sample neither ends the run nor shows that it goes on.
        while (run < longest && has(start + run) && !(side * (samples[start + run] - before.level) < threshold / 2)) {
            run++;
        }
        if (run == longest && !Double.isNaN(samples[start + run - 1])) {
            return Math.abs(before.level) > RAIL || isSudden(run) ? new Step(samples[start + run - 1]) : Plain.MOTION;
        }
        int length = awaits(start + run) ? UNKNOWN : burstLength(start, Math.max(run, MAX_BURST_SAMPLES));
        if (length == UNKNOWN) {
            return Plain.UNDECIDED;
        }
        return length == 0 ? Plain.MOTION : judgeBurst(length);
    }

    /** Slow sway can stay on one side for as long, but it gets there smoothly. */
    private boolean isSudden(int run) {
        double peak = 0;
        double jump = Math.abs(away(start) - before.last);
        for (int i = 0; i < run; i++) {
            peak = Math.max(peak, size(start + i));
            if (i > 0 && i < MAX_RANDOM_SAMPLES) {
                jump = Math.max(jump, size(start + i) - size(start + i - 1));
            }
        }
        return EDGE_RATIO * jump > peak;
    }

    private Verdict judgeBurst(int length) {
        double peak = 0;
        double net = 0;
        double gross = 0;
        for (int i = start; i < start + length; i++) {
            peak = Math.max(peak, size(i));
            net += away(i);
            gross += size(i);
        }
        boolean large = peak > LARGE;
        boolean oneSided = Math.abs(net) > ONE_SIDED * gross;
        boolean sharp = peak > SMALL_SPIKE_RATIO * before.size && size(start) > EDGE_RATIO * Math.abs(before.last);
        boolean wild = large ? oneSided || length <= MAX_RANDOM_SAMPLES : oneSided && sharp;
        if (!wild || gross <= VELOCITY_MARGIN * before.swing) {
            return Plain.MOTION;
        }
        double velocity = 0;
        double least = 0;
        double most = 0;
        for (int i = start + length; i < start + length + windows.ringing; ) {
            boolean outlier = size(i) > threshold;
            int other = awaits(i) ? UNKNOWN : outlier ? burstLength(i, MAX_BURST_SAMPLES) : 0;
            if (other == UNKNOWN) {
                return Plain.UNDECIDED;
            }
            velocity += outlier ? 0 : away(i);
            least = Math.min(least, velocity);
            most = Math.max(most, velocity);
            if ((outlier && other == 0) || gross <= VELOCITY_MARGIN * (most - least)) {
                return Plain.MOTION;
            }
            i += Math.max(1, other);
        }
        return new Glitch(length, large);
    }

    /** Of the outliers that begin here, or 0 if they go on for too long or die away gradually. */
    private int burstLength(int from, int longest) {
        int end = from + 1;
        double after = before.size;
        for (int i = end; i < end + CALM_SAMPLES; i++) {
            if (awaits(i)) {
                return UNKNOWN;
            }
            after = Math.max(after, size(i));
            if (size(i) > threshold) {
                end = i + 1;
                after = before.size;
            }
            if (end - from > longest) {
                return 0;
            }
        }
        // The larger of its last two samples counts, since a random value may happen to be small.
        double edge = Math.max(size(end - 1), size(Math.max(from, end - 2)));
        return edge > EDGE_RATIO * after ? end - from : 0;
    }

    private boolean has(int index) {
        return index < samples.length;
    }

    private boolean awaits(int index) {
        return !has(index) && !ended;
    }

    /** A sample's distance from the level. One that is missing, or will never come, counts as calm. */
    private double away(int index) {
        return has(index) && !Double.isNaN(samples[index]) ? samples[index] - before.level : 0;
    }

    private double size(int index) {
        return Math.abs(away(index));
    }
}
