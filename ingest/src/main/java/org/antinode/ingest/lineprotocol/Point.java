package org.antinode.ingest.lineprotocol;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line, with its escapes undone.
 *
 * @param fields each one's number, or NaN for a string or a boolean
 * @param stamp in the request's precision, since 1970
 */
record Point(
        String measurement,
        Map<String, String> tags,
        Map<String, Double> fields,
        @Nullable Long stamp) {}
