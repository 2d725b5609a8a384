/** The Kafka Streams topology. Its processors only move state in and out of stores; the analysers do the work. */
@NullMarked
package org.antinode.analytics.stream;

import org.jspecify.annotations.NullMarked;
