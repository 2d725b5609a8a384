/** What every reader of a user's text file needs: its encoding, and the words with which to answer a mistake in it. */
@NullMarked
package org.antinode.contracts.text;

import org.jspecify.annotations.NullMarked;
