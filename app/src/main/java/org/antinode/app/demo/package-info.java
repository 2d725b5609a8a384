/** A simulated building that feeds the real platform through its real route. */
@NullMarked
package org.antinode.app.demo;

import org.jspecify.annotations.NullMarked;
