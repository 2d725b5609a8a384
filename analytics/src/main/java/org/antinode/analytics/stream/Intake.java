package org.antinode.analytics.stream;

import java.time.Instant;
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
    record Accepted(Site site, Zone zone, SampleRecord record) implements Intake {}

    record Rejected(byte[] record, String reason) implements Intake {}

    /** One outcome, or two for samples with an impossible time: they are set aside, and their sensor is told why. */
    static List<Intake> of(@Nullable String key, byte @Nullable [] value, Sites sites, Instant now) {
        byte[] bytes = value == null ? new byte[0] : value;
        try {
            SampleRecord record = SampleRecord.decode(bytes);
            Site site = sites.get(record.site());
            Zone zone = site.getZone(record.zone());
            if (zone.sensor(record.sensor()).isEmpty()
                    && zone.thermometer(record.sensor()).isEmpty()) {
                throw new BadInputException("Zone " + zone.id() + " has no sensor '" + record.sensor() + "'.");
            }
            if (!Topics.key(site.id(), zone.id()).equals(key)) {
                throw new BadInputException("The record's key must be " + Topics.key(site.id(), zone.id()) + ".");
            }
            Optional<String> fault = fault(record, zone, now);
            if (fault.isPresent()) {
                // Only dropouts that would cost the whole record are looked for here. Its stream finds the others.
                record = blanked(record, zone);
                fault = fault(record, zone, now);
            }
            if (fault.isEmpty()) {
                return List.of(new Accepted(site, zone, record));
            }
            Rejected rejected = new Rejected(bytes, fault.get());
            return fault.equals(BlockRules.timeFault(record, now))
                    ? List.of(
                            rejected,
                            new Accepted(
                                    site, zone, new ClockFault(site.id(), zone.id(), record.sensor(), fault.get())))
                    : List.of(rejected);
        } catch (BadInputException e) {
            return List.of(new Rejected(bytes, String.valueOf(e.getMessage())));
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
