package org.antinode.dynamics.design.hardware;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.antinode.dynamics.design.Range;
import org.antinode.dynamics.design.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * One thing that can be adjusted on a damper, in whole clicks from where it is now.
 *
 * @param stride the clicks that make a coarse adjustment
 */
record Knob(int least, int most, int stride, IntFunction<Change> turn) {
    /** Where no limit is given, a mass or length is not taken beyond half or double. */
    private static final double SENSIBLE = 2;

    /** A dashpot is set in steps of 2 %: neither its dial nor its measurement is finer. */
    private static final double DASHPOT_CLICK = 0.02;

    private static final int MOST_CLICKS = 1_000_000;

    static List<Knob> of(Hardware hardware, Tuning now) {
        List<Knob> knobs = new ArrayList<>();
        if (hardware instanceof SpringDashpot spring) {
            Double plate = spring.plate();
            if (plate != null) {
                knobs.add(linear(now.mass(), spring.mass(), plate, Change::ofPlates));
            }
            addDashpot(knobs, now.dashpot(), spring.dashpot());
        } else if (hardware instanceof Pendulum pendulum) {
            double length = Pendulum.lengthFor(now.frequency());
            double click = roundStep(length);
            knobs.add(linear(length, pendulum.length(), click, clicks -> Change.ofLength(clicks * click)));
            addDashpot(knobs, now.dashpot(), pendulum.dashpot());
        } else if (hardware instanceof Sandwich sandwich) {
            double click = roundStep(now.mass());
            knobs.add(linear(
                    sandwich.tipMass(), sandwich.tipMassRange(), click, clicks -> Change.ofTipMass(clicks * click)));
        } else if (hardware instanceof SloshingTank tank) {
            double depth = tank.depthAt(now.frequency());
            double click = roundStep(depth);
            knobs.add(linear(depth, tank.depth(), click, clicks -> Change.ofDepth(clicks * click)));
        }
        return knobs;
    }

    /** The power of ten from 0.02 % to 0.2 % of a value: 10 mm on an 11 m pendulum, 10 g on a 30 kg tip. */
    private static double roundStep(double value) {
        return Math.pow(10, Math.floor(Math.log10(value / 500)));
    }

    private static Knob linear(double now, Range range, double click, IntFunction<Change> turn) {
        Range reach = Setting.reach(range, now);
        double low = reach.low() > 0 ? reach.low() : now / SENSIBLE;
        double high = Double.isFinite(reach.high()) ? reach.high() : now * SENSIBLE;
        double slack = Setting.ROUNDING * now / 2;
        return new Knob(
                (int) Math.max(-MOST_CLICKS, Math.ceil((low - now - slack) / click)),
                (int) Math.min(MOST_CLICKS, Math.floor((high - now + slack) / click)),
                (int) Math.max(1, Math.min(MOST_CLICKS, 0.05 * now / click)),
                turn);
    }

    private static void addDashpot(List<Knob> knobs, double now, @Nullable Range range) {
        if (range != null) {
            Range reach = Setting.reach(range, now);
            knobs.add(new Knob(
                    (int) Math.floor(Math.log(Math.max(0.01, reach.low() / now)) / DASHPOT_CLICK),
                    (int) Math.ceil(Math.log(Math.min(100, reach.high() / now)) / DASHPOT_CLICK),
                    8,
                    clicks -> Change.ofDashpot(reach.clamp(now * Math.exp(clicks * DASHPOT_CLICK)) - now)));
        }
    }
}
