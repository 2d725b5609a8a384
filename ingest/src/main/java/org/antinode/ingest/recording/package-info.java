/**
 * Reads recordings in delimited text, by general rules, into evenly spaced SI samples. Start at {@link
 * org.antinode.ingest.recording.Recording}.
 *
 * <p>The stages, in order: {@code Source} and {@code Lines} turn bytes into lines. {@code Dialect}, {@code Layout} and
 * {@code Header} find the table in a file's first lines. {@code TimeColumn} and {@code ChannelChoice} decide what its
 * columns mean, and {@code Table} reads its rows. {@code Arrangement} puts files into tracks. In each {@code Track},
 * {@code Cadence} measures the rate, {@code Steps} finds gaps and restarts, {@code Timeline} says when each row was
 * sampled, and {@code Interpolator} reads between rows where that is needed.
 */
@NullMarked
package org.antinode.ingest.recording;

import org.jspecify.annotations.NullMarked;
