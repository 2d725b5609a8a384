/** Load tests of the whole pipeline: live, from HTTP to a browser's events, and draining a backlog beside its ceiling. */
@NullMarked
package org.antinode.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
