/** A sensor's last two minutes by frequency: bands against the zone's criterion, and a spectrogram. */
@NullMarked
package org.antinode.dashboard.signal;

import org.jspecify.annotations.NullMarked;
