/**
 * A monitored building as its site file describes it, in SI units with damping as a fraction of critical. An id has 1 to
 * 64 letters, digits, dots, hyphens and underscores and begins with a letter or digit, so it is safe in a key or a URL.
 */
@NullMarked
package org.antinode.contracts.site;

import org.jspecify.annotations.NullMarked;
