/** How often the source of simulated vibration is named rightly. */
@NullMarked
package org.antinode.benchmarks.source;

import org.jspecify.annotations.NullMarked;
