/** Filters, resampling and spectra of evenly sampled signals. Frequencies and rates are in Hz. */
@NullMarked
package org.antinode.dynamics.signal;

import org.jspecify.annotations.NullMarked;
