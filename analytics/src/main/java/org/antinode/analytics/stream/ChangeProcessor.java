package org.antinode.analytics.stream;

import org.antinode.contracts.advice.Guidance;
import org.antinode.contracts.event.BaselineReset;
import org.antinode.contracts.event.DamperWork;
import org.antinode.contracts.event.Event;
import org.antinode.contracts.kafka.EventStreams;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Sites;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Takes note of what people have done to a zone: work on a damper, a new normal for its frequencies, or an edit of its site file. */
final class ChangeProcessor extends ContextualProcessor<String, Event, String, Event> {
    private final Sites sites;

    ChangeProcessor(Sites sites) {
        this.sites = sites;
    }

    @Override
    public void init(ProcessorContext<String, Event> context) {
        super.init(context);
        EventStreams.onEachRevision(sites, context, now -> Orphans.clear(context, sites, now));
    }

    @Override
    public void process(Record<String, Event> record) {
        Event event = record.value();
        sites.find(event.site())
                .ifPresent(site -> site.zone(event.zone()).ifPresent(zone -> {
                    Inbox.of(context()).release(Topics.key(site.id(), zone.id()));
                    // An analysis that was due before the change knows nothing of it.
                    Rounds.settle(context(), site, zone, null);
                    ZoneState state = new ZoneState(context(), site.id(), zone.id());
                    if (event instanceof DamperWork work) {
                        state.setWork(work);
                        Guidance.Kind done = work.done();
                        if (done != null) {
                            state.remember(work.damper(), memory -> memory.afterWork(done));
                        }
                        state.setSchedule(state.schedule().restarted());
                    } else if (event instanceof BaselineReset reset) {
                        state.watchStructure(watch -> watch.accept(zone, reset.time()))
                                .alerts()
                                .forEach(alert -> context().forward(record.withValue(alert)));
                    }
                }));
    }
}
