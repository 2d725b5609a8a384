/** What travels between the services. Values are in SI units, and times are sample times unless said otherwise. */
@NullMarked
package org.antinode.contracts.event;

import org.jspecify.annotations.NullMarked;
