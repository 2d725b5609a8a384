/** The sending side of the samples route, as {@code replay} and the demo use it. */
@NullMarked
package org.antinode.ingest.client;

import org.jspecify.annotations.NullMarked;
