/** How fast the {@code analyze} command is, as a whole process. */
@NullMarked
package org.antinode.benchmarks.analyze;

import org.jspecify.annotations.NullMarked;
