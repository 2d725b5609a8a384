/** JMH timings of the calculations that every sample, block or window goes through. */
@NullMarked
package org.antinode.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
