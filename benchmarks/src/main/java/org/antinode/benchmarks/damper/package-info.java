/** Scores the damper diagnoses of {@code analyze} against recordings whose truth is known. */
@NullMarked
package org.antinode.benchmarks.damper;

import org.jspecify.annotations.NullMarked;
