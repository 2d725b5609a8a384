/** The stream's analysers, run straight over a recording in one pass. */
@NullMarked
package org.antinode.analytics.recording;

import org.jspecify.annotations.NullMarked;
