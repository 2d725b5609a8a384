package org.antinode.analytics.stream;

import java.time.Instant;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.event.BlockRules;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.kafka.Topics;
import org.antinode.contracts.site.Site;
import org.antinode.contracts.site.Sites;
import org.antinode.contracts.site.Zone;
import org.jspecify.annotations.Nullable;

/** A record of the samples topic, after checking. Programs other than ingest may write there, so it is checked again. */
sealed interface Intake {
    record Accepted(Site site, Zone zone, SampleBlock block) implements Intake {}

    record Rejected(byte[] record, String reason) implements Intake {}

    static Intake of(@Nullable String key, byte @Nullable [] value, Sites sites, Instant now) {
        byte[] record = value == null ? new byte[0] : value;
        try {
            SampleBlock block = SampleBlock.decode(record);
            Site site = sites.get(block.site());
            Zone zone = site.getZone(block.zone());
            if (zone.sensor(block.sensor()).isEmpty()
                    && zone.thermometer(block.sensor()).isEmpty()) {
                return new Rejected(record, "Zone " + zone.id() + " has no sensor '" + block.sensor() + "'.");
            }
            if (!Topics.key(site.id(), zone.id()).equals(key)) {
                return new Rejected(record, "The record's key must be " + Topics.key(site.id(), zone.id()) + ".");
            }
            return BlockRules.fault(block, zone, now)
                    .<Intake>map(reason -> new Rejected(record, reason))
                    .orElse(new Accepted(site, zone, block));
        } catch (BadInputException e) {
            return new Rejected(record, String.valueOf(e.getMessage()));
        }
    }
}
