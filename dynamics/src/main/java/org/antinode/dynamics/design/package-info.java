/**
 * Places and tunes many dampers on many modes. A {@link org.antinode.dynamics.design.DesignProblem} says what is to be
 * kept still, and {@link org.antinode.dynamics.design.Designer} finds the dampers. Values are in SI units, with
 * frequencies in Hz and damping as a fraction of critical.
 */
@NullMarked
package org.antinode.dynamics.design;

import org.jspecify.annotations.NullMarked;
