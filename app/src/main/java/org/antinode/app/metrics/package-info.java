/** What a process tells Prometheus. Anyone may read it, so it names no site, zone, sensor or user. */
@NullMarked
package org.antinode.app.metrics;

import org.jspecify.annotations.NullMarked;
