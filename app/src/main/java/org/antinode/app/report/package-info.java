/** The performance report as a command. */
@NullMarked
package org.antinode.app.report;

import org.jspecify.annotations.NullMarked;
