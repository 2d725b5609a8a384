/** What most likely caused the strongest felt vibration in one sensor's samples. Times are in seconds into them. */
@NullMarked
package org.antinode.dynamics.source;

import org.jspecify.annotations.NullMarked;
