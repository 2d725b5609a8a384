/** The {@code design} command: solves a problem file, and reports as a table, as JSON or as a web page. */
@NullMarked
package org.antinode.app.design;

import org.jspecify.annotations.NullMarked;
