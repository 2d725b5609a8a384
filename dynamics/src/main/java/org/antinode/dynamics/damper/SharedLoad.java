package org.antinode.dynamics.damper;

import static org.antinode.dynamics.damper.DrivenModel.BACKGROUND;
import static org.antinode.dynamics.damper.DrivenModel.HUMP;
import static org.antinode.dynamics.damper.DrivenModel.NOISE;
import static org.antinode.dynamics.damper.DrivenModel.SKIRT;
import static org.antinode.dynamics.damper.DrivenModel.TILT;

/** What the shared parameters give for every driven frame: the inverse filter, and the shapes of the load by cell. */
final class SharedLoad {
    final InverseFilter filter;
    final LineShape shape;
    final double noise;
    final double[] logFrequency;
    final double[] background;
    final double[] tilt;
    /** The share of the background that is the hump. */
    final double[] hump;

    final double[] humpOffset;
    final double humpWidth;

    SharedLoad(DrivenModel model, double[] p, DrivenFrames record) {
        filter = new InverseFilter(model, p, record);
        shape = new LineShape(p, SKIRT);
        noise = Math.exp(p[NOISE]);
        logFrequency = new double[record.cells()];
        background = new double[record.cells()];
        tilt = new double[record.cells()];
        hump = new double[record.cells()];
        humpOffset = new double[record.cells()];
        humpWidth = Math.exp(p[HUMP + 2]);
        for (int c = 0; c < tilt.length; c++) {
            double x = Math.log(record.frequency(c));
            logFrequency[c] = x;
            background[c] = Math.exp(p[BACKGROUND] + x * (p[BACKGROUND + 1] + x * p[BACKGROUND + 2]));
            humpOffset[c] = (x - p[HUMP + 1]) / humpWidth;
            double raised = Math.exp(p[HUMP] - humpOffset[c] * humpOffset[c] / 2);
            background[c] *= 1 + raised;
            hump[c] = raised / (1 + raised);
            tilt[c] = Math.exp(x * (p[TILT] + x * p[TILT + 1]));
        }
    }
}
