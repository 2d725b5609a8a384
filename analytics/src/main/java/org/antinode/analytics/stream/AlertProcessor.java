package org.antinode.analytics.stream;

import java.util.ArrayList;
import java.util.List;
import org.antinode.analytics.sensor.Measurement;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SensorStatus;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Raises, updates and clears comfort and sensor alerts. */
final class AlertProcessor extends ContextualProcessor<String, Measurement, String, Event> {
    private final Parsed parsed = new Parsed();

    @Override
    public void process(Record<String, Measurement> record) {
        Measurement measurement = record.value();
        ZoneState state = new ZoneState(
                context(), measurement.site().id(), measurement.zone().id(), parsed);
        List<Alert> alerts = new ArrayList<>();
        if (!measurement.seconds().isEmpty()) {
            alerts.addAll(state.watchComfort(watch -> watch.next(
                            measurement.site().id(), measurement.zone(), measurement.sensor(), measurement.seconds()))
                    .alerts());
        }
        SensorStatus status = measurement.status();
        if (status != null) {
            alerts.addAll(state.watchSensor(status.sensor(), watch -> watch.next(status))
                    .alerts());
        }
        alerts.forEach(alert -> context().forward(record.withValue(alert)));
    }
}
