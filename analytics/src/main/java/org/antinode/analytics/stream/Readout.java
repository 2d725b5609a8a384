package org.antinode.analytics.stream;

import java.util.List;
import org.antinode.analytics.sensor.Measurement;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SampleBlock;

/**
 * What a zone's sensors gave.
 *
 * @param recovered traces from before a restart, which may never have been stored. All else that came with them is published
 * @param checkpoint whether the zone's {@link Journal} has been emptied, so that every trace so far must now be stored
 */
record Readout(Batch<Measurement> batch, List<SampleBlock> recovered, boolean checkpoint) {
    List<Event> events() {
        return Measurement.events(batch.items().stream().map(Arrived::value).toList());
    }
}
