package org.antinode.dynamics.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.SplineInterpolator;

/**
 * An accelerometer and its link, with their faults. For one that tilts, see {@link Motion#tiltingWith}.
 *
 * @param noise in m/s² per √Hz
 * @param clockDrift how fast its clock gains, as a fraction. A clock that gains stamps each event late
 * @param packetLoss the share of its packets that never arrive
 * @param rattle the size of the knocks of a loose part beside it, as a multiple of the motion's RMS
 */
@API(status = API.Status.INTERNAL)
public record SimulatedSensor(double noise, double clockDrift, double packetLoss, double rattle) {
    public static final int PACKET_SAMPLES = 25;

    /** A knock rings at this share of the sample rate, and keeps this share of its size from one sample to the next. */
    private static final double KNOCK_FREQUENCY = 0.33;

    private static final double KNOCK_DECAY = 0.5;
    private static final int KNOCK_SAMPLES = 10;

    /** With noise and no other fault. */
    public static SimulatedSensor withNoise(double noise) {
        return new SimulatedSensor(noise, 0, 0, 0);
    }

    public SimulatedSensor withClockDrift(double other) {
        return new SimulatedSensor(noise, other, packetLoss, rattle);
    }

    public SimulatedSensor withPacketLoss(double other) {
        return new SimulatedSensor(noise, clockDrift, other, rattle);
    }

    public SimulatedSensor withRattle(double other) {
        return new SimulatedSensor(noise, clockDrift, packetLoss, other);
    }

    /** What it delivers of a whole recording, with its clock right at the start. A lost sample is NaN. */
    public double[] read(double[] acceleration, double rate, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] reading = clockDrift == 0 ? acceleration.clone() : byOwnClock(acceleration);
        if (rattle > 0) {
            addKnocks(reading, random.split());
        }
        double deviation = noise * Math.sqrt(rate / 2);
        for (int i = 0; i < reading.length; i++) {
            reading[i] += deviation * random.nextGaussian();
        }
        for (int start = 0; start < reading.length; start += PACKET_SAMPLES) {
            if (random.nextDouble() < packetLoss) {
                Arrays.fill(reading, start, Math.min(reading.length, start + PACKET_SAMPLES), Double.NaN);
            }
        }
        return reading;
    }

    private double[] byOwnClock(double[] acceleration) {
        double[] indices =
                IntStream.range(0, acceleration.length).asDoubleStream().toArray();
        UnivariateFunction motion = new SplineInterpolator().interpolate(indices, acceleration);
        return Arrays.stream(indices)
                .map(index -> motion.value(Math.min(indices.length - 1, index / (1 + clockDrift))))
                .toArray();
    }

    /** A loose part falls across its play each time the acceleration changes sign. */
    private void addKnocks(double[] reading, SplittableRandom random) {
        double[] motion = reading.clone();
        double rms = Math.sqrt(Arrays.stream(motion).map(a -> a * a).average().orElse(0));
        for (int i = 1; i < motion.length; i++) {
            if (motion[i - 1] * motion[i] < 0) {
                double size = Math.copySign(rattle * rms * random.nextDouble(0.5, 1.5), motion[i]);
                for (int k = 0; k < Math.min(KNOCK_SAMPLES, motion.length - i); k++) {
                    reading[i + k] += size * Math.pow(KNOCK_DECAY, k) * Math.cos(2 * Math.PI * KNOCK_FREQUENCY * k);
                }
            }
        }
    }
}
