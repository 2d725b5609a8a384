package org.antinode.ingest.http;

import org.antinode.contracts.event.SampleBlock;
import org.jspecify.annotations.Nullable;

/** One block of a request, after checking. */
sealed interface Posted {
    record Accepted(SampleBlock block) implements Posted {}

    /** Takes the block's position in the request, from 0. */
    record Refused(int index, @Nullable String sensor, String reason) implements Posted {}
}
