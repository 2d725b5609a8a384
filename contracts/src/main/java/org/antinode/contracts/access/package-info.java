/** Who is asking, and what they may do. */
@NullMarked
package org.antinode.contracts.access;

import org.jspecify.annotations.NullMarked;
