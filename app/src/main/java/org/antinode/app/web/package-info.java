/** The web server that the services' routes share: its settings, its error documents and its health checks. */
@NullMarked
package org.antinode.app.web;

import org.jspecify.annotations.NullMarked;
