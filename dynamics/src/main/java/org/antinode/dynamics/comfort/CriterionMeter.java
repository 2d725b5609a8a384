package org.antinode.dynamics.comfort;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.antinode.dynamics.signal.AnalogSection;
import org.antinode.dynamics.signal.Band;
import org.antinode.dynamics.signal.Filter;
import org.antinode.dynamics.signal.FilterDesign;
import org.antinode.dynamics.signal.RunningRms;
import org.antinode.dynamics.signal.Stateful;

/** Measures what one criterion limits, for one unbroken signal. Only that criterion's filters are run. */
public final class CriterionMeter implements Stateful {
    /** The corners lie outside each band, so that its ends are read within about 5 %. */
    private static final Band FOOTFALL_CORNERS = new Band(0.7, 20.5);

    private static final Band SWAY_CORNERS = new Band(0.03, 1.4);
    private static final double SWAY_MEMORY_SECONDS = 120;

    private final Criterion criterion;
    private final Axis axis;
    private final double rate;
    private final List<Filter> filters = new ArrayList<>();
    private final List<RunningRms> averages = new ArrayList<>();

    /** The last sway sample, and fading sums of the squares of the samples and of their steps. */
    private final double[] sway = new double[3];

    public CriterionMeter(Criterion criterion, Axis axis, double rate) {
        this.criterion = criterion;
        this.axis = axis;
        this.rate = rate;
        switch (criterion.measure()) {
            case EQUIVALENT_PEAK -> {
                filters.add(
                        FilterDesign.butterworth(FOOTFALL_CORNERS, 4, 8, rate).start());
                averages.add(new RunningRms(2, rate));
            }
            case BAND_VELOCITY -> addVelocityBands();
            case SWAY_PEAK ->
                filters.add(FilterDesign.butterworth(SWAY_CORNERS, 2, 4, rate).start());
            case RESPONSE_FACTOR, DOSE, PEAK -> {}
        }
    }

    /** The frequencies that a measure is defined over. A rate that cannot carry them all may under-read it. */
    public static Band band(Measure measure) {
        return switch (measure) {
            case RESPONSE_FACTOR, DOSE, PEAK -> Weighting.BAND;
            case EQUIVALENT_PEAK -> new Band(1, 18);
            case BAND_VELOCITY -> new Band(8, 80);
            case SWAY_PEAK -> new Band(0.06, 1);
        };
    }

    /** Whether a sensor can be judged by a criterion at all. */
    public static boolean canJudge(Criterion criterion, Axis axis, double rate) {
        return criterion.appliesTo(axis) && band(criterion.measure()).low() <= Band.USABLE * rate;
    }

    private void addVelocityBands() {
        // 1/s, rolled off below 1 Hz so that nothing drifts.
        AnalogSection poles = AnalogSection.lowPass(1, Math.sqrt(0.5));
        AnalogSection integrator = poles.withNumerator(0, poles.d2(), 0);
        filters.add(
                Designs.start(Measure.BAND_VELOCITY, rate, () -> FilterDesign.following(List.of(integrator), rate)));
        // Bands 9 to 19 are centred on 8 to 80 Hz.
        for (int number = 9; number <= 19 && Math.pow(10, number / 10.0) <= Band.USABLE * rate; number++) {
            filters.add(
                    FilterDesign.thirdOctave(Math.pow(10, number / 10.0), rate).start());
            averages.add(new RunningRms(1, rate));
        }
    }

    /**
     * Reads the next stretch.
     *
     * @param acceleration in m/s² without offset; NaN where a sample is missing
     * @param levels the levels of that stretch
     * @param dose the vibration dose value of the day or night, up to the end of the stretch
     */
    public Reading read(double[] acceleration, Levels levels, double dose, boolean night) {
        double value = switch (criterion.measure()) {
            case RESPONSE_FACTOR -> axis.responseFactor(levels.mtvv());
            case DOSE -> dose;
            case PEAK -> levels.peak();
            case EQUIVALENT_PEAK -> Math.sqrt(2) * averages.get(0).greatest(filtered(acceleration));
            case BAND_VELOCITY -> greatestBand(filtered(acceleration));
            case SWAY_PEAK -> swayPeak(filtered(acceleration));
        };
        return new Reading(value, criterion.limitFor(night, swayFrequency()));
    }

    private double[] filtered(double[] acceleration) {
        return filters.get(0).apply(LevelMeter.missingAsZero(acceleration));
    }

    private double greatestBand(double[] velocity) {
        double greatest = 0;
        for (int band = 0; band < averages.size(); band++) {
            greatest = Math.max(
                    greatest, averages.get(band).greatest(filters.get(band + 1).apply(velocity)));
        }
        return greatest;
    }

    private double swayPeak(double[] acceleration) {
        double fade = Math.exp(-1 / (SWAY_MEMORY_SECONDS * rate));
        double peak = 0;
        for (double sample : acceleration) {
            double step = sample - sway[0];
            sway[0] = sample;
            sway[1] = fade * sway[1] + sample * sample;
            sway[2] = fade * sway[2] + step * step;
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    /** Rice's mean frequency: a sine's steps are 2·sin(π·f/rate) times its size. */
    private double swayFrequency() {
        return sway[1] > 0 ? rate / Math.PI * Math.asin(Math.min(1, Math.sqrt(sway[2] / sway[1]) / 2)) : 1;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (Stateful part : parts()) {
            part.save(out);
        }
        Stateful.save(out, sway);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (Stateful part : parts()) {
            part.restore(in);
        }
        Stateful.restore(in, sway);
    }

    private List<Stateful> parts() {
        return Stream.<Stateful>concat(filters.stream(), averages.stream()).toList();
    }
}
