package org.antinode.analytics.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antinode.contracts.event.SampleRecord;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The records that a zone's sensors have had since their states were saved. A live block is a third the size of its
 * sensor's state, and both the state and the block's trace can be made from it again. So it alone is logged at first.
 */
final class Journal {
    private static final byte FORMAT = 1;

    /** Past this, saving a sensor's state costs less than logging its records. */
    private static final int WORTH_A_STATE = 4 << 10;

    private static final int MOST_BYTES = 256 << 10;

    /** Each zone's length is its own, from this to twice this, so that few are emptied at the same moment. */
    private static final int SHORTEST = 12;

    private final KeyValueStore<String, byte[]> store;
    private final String prefix;
    private final int longest;
    private int pages;

    /**
     * One batch.
     *
     * @param now the wall clock at which it was measured
     * @param setting a hash of all in the site files that it was measured by
     */
    record Page(long now, int setting, List<Arrived<SampleRecord>> records) {}

    /** Its keys lie among those of the zone's sensors, under an empty id. */
    Journal(KeyValueStore<String, byte[]> store, String zoneKey) {
        this.store = store;
        prefix = zoneKey + "//";
        longest = SHORTEST + Math.floorMod(zoneKey.hashCode(), SHORTEST + 1);
    }

    /** All that is stored. It must be read before it is added to. */
    List<Page> read() {
        List<Page> found = new ArrayList<>();
        for (byte[] value; (value = store.get(prefix + pages)) != null; pages++) {
            found.add(decode(value));
        }
        return found;
    }

    /** False if it is time to save the sensors' states instead. */
    boolean add(Page page) {
        if (pages >= longest) {
            return false;
        }
        Map<String, Integer> sizes = new HashMap<>();
        List<byte[]> records = new ArrayList<>();
        int size = 0;
        for (Arrived<SampleRecord> each : page.records) {
            byte[] record = each.value().encode();
            records.add(record);
            size += record.length;
            if (size > MOST_BYTES || sizes.merge(each.value().sensor(), record.length, Integer::sum) > WORTH_A_STATE) {
                return false;
            }
        }
        store.put(prefix + pages++, encode(page, records));
        return true;
    }

    void clear() {
        while (pages > 0) {
            store.put(prefix + --pages, null);
        }
    }

    /** Keeps the records of a sensor that has left the site file, in case it comes back. */
    void park(String sensor, Page page) {
        store.put(
                parking(sensor),
                encode(
                        page,
                        page.records.stream().map(each -> each.value().encode()).toList()));
    }

    Optional<Page> parked(String sensor) {
        return Optional.ofNullable(store.get(parking(sensor))).map(this::decode);
    }

    void unpark(String sensor) {
        store.put(parking(sensor), null);
    }

    private String parking(String sensor) {
        return prefix + "left/" + sensor;
    }

    private static byte[] encode(Page page, List<byte[]> records) {
        int size = 1 + Long.BYTES + Integer.BYTES;
        for (byte[] record : records) {
            size += Long.BYTES + Integer.BYTES + record.length;
        }
        ByteBuffer out = ByteBuffer.allocate(size).put(FORMAT).putLong(page.now).putInt(page.setting);
        for (int i = 0; i < records.size(); i++) {
            out.putLong(page.records.get(i).arrival())
                    .putInt(records.get(i).length)
                    .put(records.get(i));
        }
        return out.array();
    }

    private Page decode(byte[] value) {
        ByteBuffer in = ByteBuffer.wrap(value);
        byte format = in.get();
        if (format != FORMAT) {
            throw new IllegalStateException(
                    "The journal " + prefix + " has version " + format + ", from a newer release");
        }
        Page page = new Page(in.getLong(), in.getInt(), new ArrayList<>());
        while (in.hasRemaining()) {
            long arrival = in.getLong();
            byte[] record = new byte[in.getInt()];
            in.get(record);
            page.records.add(new Arrived<>(SampleRecord.decode(record), arrival));
        }
        return page;
    }
}
