/** Notifications: who is owed which news, the durable queue of it, and its sending by webhook and e-mail. */
@NullMarked
package org.antinode.dashboard.notify;

import org.jspecify.annotations.NullMarked;
