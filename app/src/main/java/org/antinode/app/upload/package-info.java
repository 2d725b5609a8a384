/** The page and the route that analyse uploaded recordings, as the {@code analyze} command does. Nothing is kept. */
@NullMarked
package org.antinode.app.upload;

import org.jspecify.annotations.NullMarked;
