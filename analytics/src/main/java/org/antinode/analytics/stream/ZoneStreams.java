package org.antinode.analytics.stream;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antinode.analytics.sensor.Measurement;
import org.antinode.analytics.sensor.Pace;
import org.antinode.analytics.sensor.SavedState;
import org.antinode.analytics.sensor.SensorStream;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SampleRecord;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Zone;
import org.apache.kafka.streams.state.KeyValueStore;

/** The streams of one zone's accelerometers. In the store, each is its last saved state and then the zone's {@link Journal}. */
final class ZoneStreams {
    private final Site site;
    private final Zone zone;
    private final Pace pace;
    private final KeyValueStore<String, byte[]> store;
    private final Journal journal;
    private final Map<String, Heard> sensors = new LinkedHashMap<>();
    private final int setting;

    private static final class Heard {
        final SensorStream stream;

        /** Of its last record. */
        long arrival;

        boolean unsaved;

        Heard(SensorStream stream) {
            this.stream = stream;
        }

        Measurement accept(Arrived<SampleRecord> record, long now) {
            arrival = record.arrival();
            unsaved = true;
            return stream.accept(record.value(), arrival, now);
        }

        long nextTimeOut(Listening listening) {
            long due = stream.nextTimeOut(listening.since());
            return stream.isSending() ? listening.pauseAt(due, arrival) : due;
        }
    }

    /** Reads their saved states. */
    ZoneStreams(Site site, Zone zone, Pace pace, KeyValueStore<String, byte[]> store) {
        this.site = site;
        this.zone = zone;
        this.pace = pace;
        this.store = store;
        for (Sensor sensor : zone.sensors()) {
            byte[] saved = store.get(key(sensor.id()));
            if (saved != null) {
                SavedState.restore(heard(sensor.id()).stream, saved);
            }
        }
        setting = List.of(pace, site.timezone(), zone.sensors(), zone.criterion(), zone.modes(), zone.monitoring())
                .toString()
                .hashCode();
        journal = new Journal(store, Topics.key(site.id(), zone.id()));
    }

    /**
     * Goes through the journal, which must be done before anything else. If the site files have changed since it was written,
     * it may give rows that were still being held back then. So all its rows are published again, which does no harm.
     */
    Readout recover() {
        List<SampleBlock> recovered = new ArrayList<>();
        List<Arrived<Measurement>> remeasured = new ArrayList<>();
        List<Journal.Page> pages = new ArrayList<>();
        List<String> returned = new ArrayList<>();
        for (Sensor sensor : zone.sensors()) {
            journal.parked(sensor.id()).ifPresent(page -> {
                pages.add(page);
                returned.add(sensor.id());
            });
        }
        pages.addAll(journal.read());
        boolean edited = !returned.isEmpty() || pages.stream().anyMatch(page -> page.setting() != setting);
        Map<String, Journal.Page> left = new HashMap<>();
        for (Journal.Page page : pages) {
            for (Arrived<SampleRecord> record : page.records()) {
                String id = record.value().sensor();
                if (zone.sensor(id).isEmpty()) {
                    left.computeIfAbsent(id, absent -> new Journal.Page(page.now(), page.setting(), new ArrayList<>()))
                            .records()
                            .add(record);
                } else if (edited) {
                    remeasured.add(
                            new Arrived<>(heard(id).accept(record, page.now()).withoutStatus(), record.arrival()));
                } else {
                    recovered.addAll(heard(id).accept(record, page.now()).traces());
                }
            }
        }
        returned.forEach(journal::unpark);
        left.forEach(journal::park);
        return edited ? readout(remeasured, true) : new Readout(new Batch<>(site, zone, List.of()), recovered, false);
    }

    /** Whether they were made from this very reading of the site's file. */
    @SuppressWarnings("ReferenceEquality") // To compare sites by value would cost more than a batch does.
    boolean belongTo(Site current) {
        return site == current;
    }

    Readout measure(List<Arrived<SampleRecord>> records, long now) {
        List<Arrived<Measurement>> measurements = new ArrayList<>();
        Journal.Page page = new Journal.Page(now, setting, new ArrayList<>());
        for (Arrived<SampleRecord> record : records) {
            String id = record.value().sensor();
            Measurement measurement;
            if (zone.thermometer(id).isPresent()) {
                measurement = Measurement.ofTemperature(site, zone, record.value());
            } else {
                measurement = heard(id).accept(record, now);
                page.records().add(record);
            }
            // Most single samples only join those that wait.
            if (!measurement.isEmpty()) {
                measurements.add(new Arrived<>(measurement, record.arrival()));
            }
        }
        return readout(measurements, !page.records().isEmpty() && !journal.add(page));
    }

    /** When a sensor next pauses or falls silent, unless it is heard first. */
    long nextTimeOut(Listening listening) {
        long next = Long.MAX_VALUE;
        for (Heard sensor : sensors.values()) {
            next = Math.min(next, sensor.nextTimeOut(listening));
        }
        return next;
    }

    /** Times out the sensors that are due by {@code heardTo}, if any are, and saves all. */
    Readout timeOut(Listening listening, long heardTo, long now) {
        List<Arrived<Measurement>> flushes = new ArrayList<>();
        List<Arrived<Measurement>> pauses = new ArrayList<>();
        for (Heard sensor : sensors.values()) {
            if (sensor.nextTimeOut(listening) <= heardTo) {
                sensor.unsaved = true;
                Measurement measurement = sensor.stream.timeOut(now);
                flushes.add(new Arrived<>(measurement.unpaused(), now));
                if (measurement.paused()) {
                    pauses.add(new Arrived<>(measurement.pauseAlone(), now));
                }
            }
        }
        // Every flushed trace goes ahead of every pause, so that the analysis that a pause sets off has them all.
        flushes.addAll(pauses);
        return readout(flushes, true);
    }

    private Readout readout(List<Arrived<Measurement>> measurements, boolean checkpoint) {
        if (checkpoint) {
            sensors.forEach((id, sensor) -> {
                if (sensor.unsaved) {
                    store.put(key(id), SavedState.of(sensor.stream));
                    sensor.unsaved = false;
                }
            });
            journal.clear();
        }
        return new Readout(new Batch<>(site, zone, measurements), List.of(), checkpoint);
    }

    private Heard heard(String id) {
        Heard known = sensors.get(id);
        if (known == null) {
            known = new Heard(new SensorStream(site, zone, zone.sensor(id).orElseThrow(), pace));
            sensors.put(id, known);
        }
        return known;
    }

    private String key(String sensor) {
        return Topics.key(site.id(), zone.id()) + "/" + sensor;
    }
}
