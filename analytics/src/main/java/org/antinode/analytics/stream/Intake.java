package org.antinode.analytics.stream;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.event.BlockRules;
import org.antinode.contracts.event.ClockFault;
import org.antinode.contracts.event.Dropouts;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.event.SampleRecord;
import org.antinode.contracts.event.StampedSamples;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Sensor;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.site.Zone;
import org.jspecify.annotations.Nullable;

/** A record of the samples topic, after checking. Programs other than ingest may write there, so it is checked again. */
sealed interface Intake {
    record Accepted(Batch<SampleRecord> batch) implements Intake {}

    record Rejected(byte[] record, long arrival, String reason) implements Intake {}

    /** Takes the records of one key. Samples with an impossible time are set aside, and their sensor is told why. */
    static List<Intake> of(@Nullable String key, List<Arrived<byte[]>> records, Sites sites, Instant now) {
        List<Intake> outcomes = new ArrayList<>();
        Batch<SampleRecord> batch = null;
        for (Arrived<byte[]> each : records) {
            try {
                SampleRecord record = SampleRecord.decode(each.value());
                if (batch == null
                        || !record.site().equals(batch.site().id())
                        || !record.zone().equals(batch.zone().id())) {
                    batch = batchFor(key, record, sites);
                }
                checkSensor(record, batch.zone());
                Optional<String> fault = fault(record, batch.zone(), now);
                if (fault.isPresent()) {
                    // Only dropouts that would cost the whole record are looked for here. Its stream finds the others.
                    record = blanked(record, batch.zone());
                    fault = fault(record, batch.zone(), now);
                }
                if (fault.isEmpty()) {
                    batch.items().add(new Arrived<>(record, each.arrival()));
                    continue;
                }
                outcomes.add(new Rejected(each.value(), each.arrival(), fault.get()));
                if (fault.equals(BlockRules.timeFault(record, now))) {
                    ClockFault note = new ClockFault(record.site(), record.zone(), record.sensor(), fault.get());
                    batch.items().add(new Arrived<>(note, each.arrival()));
                }
            } catch (BadInputException e) {
                outcomes.add(new Rejected(each.value(), each.arrival(), String.valueOf(e.getMessage())));
            }
        }
        if (batch != null && !batch.items().isEmpty()) {
            outcomes.add(new Accepted(batch));
        }
        return outcomes;
    }

    /** An empty batch for the record's zone. Only one zone can match the key. */
    private static Batch<SampleRecord> batchFor(@Nullable String key, SampleRecord record, Sites sites) {
        Site site = sites.get(record.site());
        Zone zone = site.getZone(record.zone());
        checkSensor(record, zone);
        if (!Topics.key(site.id(), zone.id()).equals(key)) {
            throw new BadInputException("The record's key must be " + Topics.key(site.id(), zone.id()) + ".");
        }
        return new Batch<>(site, zone, new ArrayList<>());
    }

    private static void checkSensor(SampleRecord record, Zone zone) {
        if (zone.sensor(record.sensor()).isEmpty()
                && zone.thermometer(record.sensor()).isEmpty()) {
            throw new BadInputException("Zone " + zone.id() + " has no sensor '" + record.sensor() + "'.");
        }
    }

    private static SampleRecord blanked(SampleRecord record, Zone zone) {
        Optional<Dropouts> dropouts =
                zone.sensor(record.sensor()).map(Sensor::unit).map(Dropouts::of);
        if (dropouts.isPresent() && record instanceof SampleBlock block) {
            return dropouts.get().blanked(block, () -> Dropouts.Range.UNKNOWN);
        }
        return dropouts.isPresent() && record instanceof StampedSamples stamped
                ? dropouts.get().blanked(stamped, () -> Dropouts.Range.UNKNOWN)
                : record;
    }

    private static Optional<String> fault(SampleRecord record, Zone zone, Instant now) {
        if (record instanceof SampleBlock block) {
            return BlockRules.fault(block, zone, now);
        }
        return record instanceof StampedSamples stamped ? BlockRules.fault(stamped, now) : Optional.empty();
    }
}
