/** How fast long histories are read, and how much disk they take. */
@NullMarked
package org.antinode.benchmarks.records;

import org.jspecify.annotations.NullMarked;
