package org.antinode.analytics.stream;

/** Something that came of one record, with the time in milliseconds at which that record reached Kafka. */
record Arrived<T>(T value, long arrival) {}
