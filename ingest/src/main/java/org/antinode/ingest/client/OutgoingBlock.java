package org.antinode.ingest.client;

import java.time.Instant;

/** Samples in their sensor's own unit. NaN marks a missing one. */
public record OutgoingBlock(String sensor, Instant start, double rate, double[] values) {}
