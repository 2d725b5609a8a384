package org.antinode.dynamics.comfort;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.antinode.dynamics.signal.Band;
import org.antinode.dynamics.signal.Filter;
import org.antinode.dynamics.signal.FilterDesign;
import org.antinode.dynamics.signal.Stateful;

/**
 * Measures the steady lateral sway that walkers can fall into step with. They then feed it, and it grows quickly. HiVoSS
 * gives the band, 0.5 to 1.2 Hz, and both it and Sétra the level.
 */
final class LockIn implements Stateful {
    /** In m/s². */
    static final double THRESHOLD = 0.1;

    /** The corners lie outside the band, so that its ends are read within about 5 %. */
    private static final Band CORNERS = new Band(0.37, 1.4);

    /** Walkers need some cycles to fall into step, so one jolt must not count. Our own choice. */
    private static final double AVERAGING_SECONDS = 3;

    private final Filter band;
    private final double smoothing;
    private double meanSquare;

    LockIn(double rate) {
        band = FilterDesign.butterworth(CORNERS, 4, 8, rate).start();
        smoothing = 1 - Math.exp(-1 / (AVERAGING_SECONDS * rate));
    }

    /** Takes the next acceleration, none of it missing, and gives the greatest amplitude of an equivalent sine. */
    Reading read(double[] acceleration) {
        double greatest = 0;
        for (double sample : band.apply(acceleration)) {
            meanSquare += smoothing * (sample * sample - meanSquare);
            greatest = Math.max(greatest, meanSquare);
        }
        return new Reading(Math.sqrt(2 * greatest), THRESHOLD);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        band.save(out);
        out.writeDouble(meanSquare);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        band.restore(in);
        meanSquare = in.readDouble();
    }
}
