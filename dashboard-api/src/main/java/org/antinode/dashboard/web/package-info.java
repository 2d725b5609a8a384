/** The web pages: served to a browser, or written as one file. Their scripts and styles are this package's resources. */
@NullMarked
package org.antinode.dashboard.web;

import org.jspecify.annotations.NullMarked;
