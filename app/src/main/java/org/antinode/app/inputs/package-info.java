/** The ways by which samples come in, as options and as running parts. */
@NullMarked
package org.antinode.app.inputs;

import org.jspecify.annotations.NullMarked;
