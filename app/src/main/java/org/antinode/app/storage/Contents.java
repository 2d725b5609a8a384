package org.antinode.app.storage;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a backup holds. It is the archive's last entry, {@code backup.json}.
 *
 * @param taken the moment that a restored site goes back to
 * @param digests the SHA-256 of each other entry
 */
record Contents(int version, Instant taken, List<Topic> topics, Map<String, String> digests) {
    static final int VERSION = 1;
    static final String ENTRY = "backup.json";

    /** The prefix of the data folder's plain files. */
    static final String FILES = "files/";

    /** Takes the settings that were made for the topic itself. */
    record Topic(String name, Map<String, String> settings, List<Partition> partitions) {
        boolean isState() {
            return isState(name);
        }

        static boolean isState(String topic) {
            return topic.endsWith("-changelog");
        }

        String entry(int partition) {
            return "kafka/" + name + "-" + partition;
        }
    }

    /** Takes how many of its records each consumer group had read. */
    record Partition(long records, Map<String, Long> read) {}
}
