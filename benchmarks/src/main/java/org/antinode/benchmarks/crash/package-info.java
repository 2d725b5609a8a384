/** Kills real processes under load, and compares the results with those of an undisturbed run. */
@NullMarked
package org.antinode.benchmarks.crash;

import org.jspecify.annotations.NullMarked;
