/** How vibration is felt: frequency weightings, the measures of ISO 2631 and BS 6472, and the limits set on them. */
@NullMarked
package org.antinode.dynamics.comfort;

import org.jspecify.annotations.NullMarked;
