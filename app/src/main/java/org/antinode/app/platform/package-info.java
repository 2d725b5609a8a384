/** Starts the services in one process, with a broker of their own if need be, and stops them in order. */
@NullMarked
package org.antinode.app.platform;

import org.jspecify.annotations.NullMarked;
