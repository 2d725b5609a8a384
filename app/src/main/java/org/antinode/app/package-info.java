/** The {@code antinode} command. */
@NullMarked
package org.antinode.app;

import org.jspecify.annotations.NullMarked;
