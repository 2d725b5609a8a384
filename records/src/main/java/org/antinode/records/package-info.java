/** Long-term storage. Every write is idempotent, so events may be stored again after a crash. */
@NullMarked
package org.antinode.records;

import org.jspecify.annotations.NullMarked;
