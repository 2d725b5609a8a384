/** Reads damper design problems: a YAML file, and the grid of mode shapes that it names. */
@NullMarked
package org.antinode.contracts.problemfile;

import org.jspecify.annotations.NullMarked;
