/** Where events travel: the topics, and what every service needs to reach them. */
@NullMarked
package org.antinode.contracts.kafka;

import org.jspecify.annotations.NullMarked;
