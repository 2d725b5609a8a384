/** What is remembered of a damper over weeks, to decide what one window cannot. Nothing here knows of Kafka. */
@NullMarked
package org.antinode.analytics.memory;

import org.jspecify.annotations.NullMarked;
