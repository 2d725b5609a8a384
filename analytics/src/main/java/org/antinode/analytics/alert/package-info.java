/** When findings become alerts. One trouble is one alert, which is updated while it lasts and clears when it ends. */
@NullMarked
package org.antinode.analytics.alert;

import org.jspecify.annotations.NullMarked;
