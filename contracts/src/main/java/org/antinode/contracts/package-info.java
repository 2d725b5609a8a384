/** What the services and outside programs agree on. */
@NullMarked
package org.antinode.contracts;

import org.jspecify.annotations.NullMarked;
