/** The commands that take a recording: {@code analyze} and {@code replay}. */
@NullMarked
package org.antinode.app.recording;

import org.jspecify.annotations.NullMarked;
