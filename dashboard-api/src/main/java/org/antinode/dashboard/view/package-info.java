/** The JSON that the API answers with. */
@NullMarked
package org.antinode.dashboard.view;

import org.jspecify.annotations.NullMarked;
