package org.antinode.analytics.stream;

import java.util.ArrayList;
import java.util.List;
import org.antinode.analytics.alert.ComfortWatch;
import org.antinode.analytics.alert.Step;
import org.antinode.analytics.sensor.Measurement;
import org.antinode.contracts.event.Alert;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.event.SensorStatus;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Raises, updates and clears comfort and sensor alerts. */
final class AlertProcessor extends ContextualProcessor<String, Readout, String, Event> {
    private final Parsed parsed = new Parsed();

    @Override
    public void process(Record<String, Readout> record) {
        Batch<Measurement> batch = record.value().batch();
        ZoneState state =
                new ZoneState(context(), batch.site().id(), batch.zone().id(), parsed);
        List<Alert> alerts = new ArrayList<>(
                state.watchComfort(watch -> comfort(watch, batch)).alerts());
        for (Arrived<Measurement> item : batch.items()) {
            SensorStatus status = item.value().status();
            if (status != null) {
                alerts.addAll(state.watchSensor(status.sensor(), watch -> watch.next(status))
                        .alerts());
            }
        }
        alerts.forEach(alert -> context().forward(record.withValue(alert)));
    }

    private static Step<ComfortWatch> comfort(ComfortWatch before, Batch<Measurement> batch) {
        ComfortWatch watch = before;
        List<Alert> alerts = new ArrayList<>();
        for (Arrived<Measurement> item : batch.items()) {
            Step<ComfortWatch> step = watch.next(
                    batch.site().id(),
                    batch.zone(),
                    item.value().sensor(),
                    item.value().seconds());
            watch = step.state();
            alerts.addAll(step.alerts());
        }
        return new Step<>(watch, alerts);
    }
}
