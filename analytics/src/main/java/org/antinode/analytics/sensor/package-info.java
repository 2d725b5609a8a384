/** What is worked out for each sensor alone, in its own sample time: order, offset, levels, doses and health. */
@NullMarked
package org.antinode.analytics.sensor;

import org.jspecify.annotations.NullMarked;
