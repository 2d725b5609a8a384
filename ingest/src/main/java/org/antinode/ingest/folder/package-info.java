/** A watched folder, into which loggers drop recordings. */
@NullMarked
package org.antinode.ingest.folder;

import org.jspecify.annotations.NullMarked;
