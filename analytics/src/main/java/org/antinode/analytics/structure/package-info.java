/** What is worked out from a zone's sensors together: its spectra, its modes and the health of its dampers. */
@NullMarked
package org.antinode.analytics.structure;

import org.jspecify.annotations.NullMarked;
