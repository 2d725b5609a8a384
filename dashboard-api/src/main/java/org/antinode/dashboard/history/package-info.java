/** A site's past, read from its records: series for charts, verdicts, events, comparisons and spreadsheets. */
@NullMarked
package org.antinode.dashboard.history;

import org.jspecify.annotations.NullMarked;
