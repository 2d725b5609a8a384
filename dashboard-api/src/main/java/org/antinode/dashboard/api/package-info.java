/** The routes under {@code /api/v1/sites}. */
@NullMarked
package org.antinode.dashboard.api;

import org.jspecify.annotations.NullMarked;
