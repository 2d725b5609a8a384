package org.antinode.analytics.stream;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Holds a task's records until it commits, and then hands them on zone by zone. Nobody sees a result before the commit, so
 * that delays nothing. It lets a zone's state be read, stored and logged once for all its records, and the further behind
 * the task is, the more of them there are.
 *
 * <p>Kafka Streams has no public hook before a commit. So this poses as a store with a cache, which is flushed inside the
 * transaction, and forwards from there as Kafka's own caches do. No other class uses Kafka's internals.
 */
final class Inbox implements StateStore, CachedStateStore<Void, Void> {
    static final String NAME = "inbox";

    private final Map<@Nullable String, List<Arrived<byte[]>>> held = new LinkedHashMap<>();
    private final Workload workload = new Workload();
    private @Nullable Outlet outlet;
    private boolean open;

    /** Whether a batch was only partly worked. The task must then go back to its last commit, and make no other. */
    private boolean broken;

    private record Outlet(
            InternalProcessorContext<@Nullable String, List<Arrived<byte[]>>> context,
            ProcessorNode<?, ?, ?, ?> node) {}

    static Inbox of(ProcessingContext context) {
        return context.getStateStore(NAME);
    }

    /** The processor that fills the inbox, and from which each key's records come out. */
    static final class Gate extends ContextualProcessor<String, byte[], String, List<Arrived<byte[]>>> {
        @Override
        public void init(ProcessorContext<String, List<Arrived<byte[]>>> context) {
            super.init(context);
            var internal = (InternalProcessorContext<String, List<Arrived<byte[]>>>) context;
            of(context).outlet = new Outlet(internal, internal.currentNode());
        }

        @Override
        public void process(Record<String, byte[]> record) {
            of(context()).add(record.key(), record.value() == null ? new byte[0] : record.value(), record.timestamp());
        }
    }

    void add(@Nullable String key, byte[] value, long arrival) {
        held.computeIfAbsent(key, absent -> new ArrayList<>()).add(new Arrived<>(value, arrival));
        if (workload.isFullWith(value.length)) {
            release();
            requireNonNull(outlet).context.commit();
        }
    }

    Workload workload() {
        return workload;
    }

    /** Hands on one zone's records now, because something else is about to happen to that zone. */
    void release(String key) {
        List<Arrived<byte[]>> records = held.remove(key);
        if (records != null) {
            forward(key, records);
        }
    }

    private void release() {
        workload.workOff(() -> {
            for (var zones = held.entrySet().iterator(); zones.hasNext(); ) {
                var zone = zones.next();
                zones.remove();
                forward(zone.getKey(), zone.getValue());
            }
        });
    }

    private void forward(@Nullable String key, List<Arrived<byte[]>> records) {
        var context = requireNonNull(outlet).context;
        ProcessorNode<?, ?, ?, ?> node = context.currentNode();
        ProcessorRecordContext origin = context.recordContext();
        long arrival = records.get(records.size() - 1).arrival();
        context.setCurrentNode(outlet.node);
        context.setRecordContext(new ProcessorRecordContext(arrival, -1, -1, null, new RecordHeaders()));
        try {
            context.forward(new Record<>(key, records, arrival));
        } catch (RuntimeException e) {
            broken = true;
            throw e;
        } finally {
            context.setCurrentNode(node);
            context.setRecordContext(origin);
        }
    }

    @Override
    public void flushCache() {
        if (broken) {
            throw new TaskCorruptedException(
                    Set.of(requireNonNull(outlet).context.taskId()));
        }
        release();
    }

    /** What is dropped was never committed, and will be read again. */
    @Override
    public void clearCache() {
        held.clear();
        broken = false;
        workload.reset();
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    @Override
    public void close() {
        clearCache();
        open = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    /** It has no changelog, since it is empty at every commit. */
    static final class Builder implements StoreBuilder<Inbox> {
        @Override
        public Inbox build() {
            return new Inbox();
        }

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public Builder withCachingEnabled() {
            return this;
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            throw new UnsupportedOperationException("The inbox has nothing to log");
        }

        @Override
        public Builder withLoggingDisabled() {
            return this;
        }
    }
}
