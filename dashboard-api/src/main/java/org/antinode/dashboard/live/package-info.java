/** What is happening now: the last minutes of each sensor in memory, and the stream of events to open pages. */
@NullMarked
package org.antinode.dashboard.live;

import org.jspecify.annotations.NullMarked;
