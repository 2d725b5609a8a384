/** Where the commands write their self-contained pages. */
@NullMarked
package org.antinode.app.page;

import org.jspecify.annotations.NullMarked;
