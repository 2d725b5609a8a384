/** How good and how fast damper design and retuning are. */
@NullMarked
package org.antinode.benchmarks.design;

import org.jspecify.annotations.NullMarked;
