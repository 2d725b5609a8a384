/** The raw samples that are kept around alerts and complaints, and the answers to complaints. */
@NullMarked
package org.antinode.dashboard.evidence;

import org.jspecify.annotations.NullMarked;
