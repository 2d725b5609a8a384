/** Samples from an MQTT broker, acknowledged only once Kafka has them. */
@NullMarked
package org.antinode.ingest.mqtt;

import org.jspecify.annotations.NullMarked;
