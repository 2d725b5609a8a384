/** Where the records are kept, and the commands that look after them. */
@NullMarked
package org.antinode.app.storage;

import org.jspecify.annotations.NullMarked;
