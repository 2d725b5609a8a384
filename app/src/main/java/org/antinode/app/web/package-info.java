/** The web server that the services' routes share: its settings, guards, TLS, error documents and health checks. */
@NullMarked
package org.antinode.app.web;

import org.jspecify.annotations.NullMarked;
