/** What every live input shares: the checks on a sensor's samples, their way into Kafka's records, and its own state. */
@NullMarked
package org.antinode.ingest.live;

import org.jspecify.annotations.NullMarked;
