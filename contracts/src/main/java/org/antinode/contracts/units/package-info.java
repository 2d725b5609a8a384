/** Units as people write them, SI or US, and their conversion to the SI values that are used everywhere inside. */
@NullMarked
package org.antinode.contracts.units;

import org.jspecify.annotations.NullMarked;
