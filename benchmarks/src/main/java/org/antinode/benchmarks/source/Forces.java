package org.antinode.benchmarks.source;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.antinode.dynamics.simulation.Load;

/** A force in newtons, built up from the things that people and machines do. */
final class Forces {
    final double[] values;
    final Floor floor;
    final SplittableRandom chance;
    private final double rate;

    Forces(Floor floor, double seconds, double rate, SplittableRandom chance) {
        this.floor = floor;
        this.rate = rate;
        this.chance = chance;
        values = new double[(int) (seconds * rate)];
    }

    private void add(double start, double seconds, DoubleUnaryOperator force) {
        for (int i = (int) Math.ceil(Math.max(0, start) * rate);
                i < Math.min(values.length, (start + seconds) * rate);
                i++) {
            values[i] += force.applyAsDouble(i / rate - start);
        }
    }

    void add(Load load) {
        load.addTo(values, 0, rate);
    }

    private void pulse(double start, double seconds, double peak) {
        add(start, seconds, time -> peak * Math.sin(Math.PI * time / seconds));
    }

    /** The harmonics of the body's bounce, and a heel strike at each step, none of them quite on time. */
    void walker(double start) {
        double pace = chance.nextDouble(1.6, 2.3);
        double weight = chance.nextDouble(550, 950);
        double seconds = floor.crossing() * 2 / pace;
        add(new Load.Walking(start, seconds, pace, weight));
        for (double time = 0; time < seconds; time += 1 / pace) {
            double heel = 0.3 * weight * chance.nextDouble(0.7, 1.3) * Math.sin(Math.PI * time / seconds);
            pulse(start + time + chance.nextGaussian(0, 0.01), 0.03, heel);
        }
    }

    void walkers(double from, double to) {
        for (double start = from; start < to; start += floor.crossing() * chance.nextExponential() / 3) {
            walker(start);
        }
    }

    void dance(double start) {
        add(new Load.Dancing(
                start, chance.nextDouble(40, 200), chance.nextDouble(1.6, 3), chance.nextDouble(2e3, 1e4)));
    }

    /** A few people jump to one beat, each landing a little early or late. */
    void jumping(double start) {
        double beat = chance.nextDouble(1.8, 2.9);
        double seconds = chance.nextDouble(20, 90);
        for (int person = chance.nextInt(1, 9); person > 0; person--) {
            double contact = chance.nextDouble(0.45, 0.65);
            double lag = chance.nextGaussian(0, 0.03);
            for (double time = start + lag; time < start + seconds; time += 1 / beat) {
                pulse(
                        time + chance.nextGaussian(0, 0.015),
                        contact / beat,
                        700 * Math.PI / 2 / contact * chance.nextDouble(0.85, 1.15));
            }
            add(start + lag, Math.ceil(seconds * beat) / beat, time -> -700);
        }
    }

    /** An unbalanced rotor with two harmonics, which takes {@code ramp} seconds to reach its speed and to stop. */
    void machine(double start, double seconds, double ramp, double acceleration) {
        double speed = Math.exp(chance.nextDouble(Math.log(2), Math.log(0.38 * floor.rate())));
        double tuning = speed / floor.modes().get(0).frequency();
        double force = acceleration * floor.mass() * Math.hypot(1 - tuning * tuning, 0.1 * tuning) / (tuning * tuning);
        double second = chance.nextDouble(0.4);
        double[] phase = {0};
        add(start, seconds, time -> {
            double share = Math.min(1, Math.min(time, seconds - time) / ramp);
            phase[0] += 2 * Math.PI * speed * share * (1 + 0.0005 * Math.sin(0.1 * time)) / rate;
            return force
                    * share
                    * share
                    * (Math.sin(phase[0]) + second * (Math.sin(2 * phase[0]) + Math.sin(3 * phase[0]) / 3));
        });
    }

    void blow(double time) {
        double seconds = chance.nextDouble(0.015, 0.06);
        pulse(time, seconds, chance.nextDouble(60, 200) * Math.PI / 2 / seconds);
    }

    void blows(double start) {
        for (double time = start; time < start + 30; time += 0.4 + 2.5 * chance.nextExponential()) {
            blow(time);
        }
    }

    /** Noise whose strength drifts, as that of wind or traffic does. */
    void gusts() {
        double period = chance.nextDouble(20, 80);
        double deviation = 0.002 * floor.mass() * Math.sqrt(rate / 2);
        add(
                0,
                values.length / rate,
                time -> deviation * (1 + 0.6 * Math.sin(2 * Math.PI * time / period)) * chance.nextGaussian());
    }
}
