/** Simulated structures with tuned mass dampers, and the loads that people put on them. All values are in SI units. */
@NullMarked
package org.antinode.dynamics.simulation;

import org.jspecify.annotations.NullMarked;
