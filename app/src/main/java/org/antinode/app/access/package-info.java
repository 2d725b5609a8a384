/** Users, device tokens and signing in. */
@NullMarked
package org.antinode.app.access;

import org.jspecify.annotations.NullMarked;
