/** What people do and report: written through Kafka, and read back from the records. */
@NullMarked
package org.antinode.dashboard.logbook;

import org.jspecify.annotations.NullMarked;
