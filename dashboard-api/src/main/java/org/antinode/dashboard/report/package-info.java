/** The performance report: what it says of a site and a period, and the page that says it without any script. */
@NullMarked
package org.antinode.dashboard.report;

import org.jspecify.annotations.NullMarked;
