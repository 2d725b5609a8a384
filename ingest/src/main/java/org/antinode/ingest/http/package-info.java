/** Samples over HTTP: read, checked, converted to SI, and acknowledged only once Kafka has them. */
@NullMarked
package org.antinode.ingest.http;

import org.jspecify.annotations.NullMarked;
