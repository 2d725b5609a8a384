package org.antinode.dynamics.design;

import org.jspecify.annotations.Nullable;

/** One scenario's share of the ratio, as a smooth function of the dampers. An instance serves one thread. */
interface Index {
    /** The value. Its derivatives are added to the gradient, if there is one. */
    double evaluate(Layout dampers, @Nullable Gradient gradient);
}
