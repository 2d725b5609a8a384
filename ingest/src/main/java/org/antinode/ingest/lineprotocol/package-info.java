/** InfluxDB's line protocol: its syntax, how its fields become sensors, and the routes that Telegraf writes to. */
@NullMarked
package org.antinode.ingest.lineprotocol;

import org.jspecify.annotations.NullMarked;
