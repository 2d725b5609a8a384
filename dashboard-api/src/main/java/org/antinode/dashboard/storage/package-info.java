/** Tells clients how the records are faring. */
@NullMarked
package org.antinode.dashboard.storage;

import org.jspecify.annotations.NullMarked;
