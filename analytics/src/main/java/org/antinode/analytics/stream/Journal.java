package org.antinode.analytics.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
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
    private int entries;

    /** One batch, with the wall clock at which it was measured. */
    record Page(long now, List<Arrived<SampleRecord>> records) {}

    /** Its keys lie among those of the zone's sensors, under an empty id. */
    Journal(KeyValueStore<String, byte[]> store, String zoneKey) {
        this.store = store;
        prefix = zoneKey + "//";
        longest = SHORTEST + Math.floorMod(zoneKey.hashCode(), SHORTEST + 1);
    }

    /** All that is stored. It must be read before it is added to. */
    List<Page> read() {
        List<Page> pages = new ArrayList<>();
        for (byte[] value; (value = store.get(prefix + entries)) != null; entries++) {
            pages.add(decode(ByteBuffer.wrap(value)));
        }
        return pages;
    }

    /** Takes how many sensors the page is from. False if it is time to save their states instead. */
    boolean add(Page page, int sensors) {
        int room = Math.min(MOST_BYTES, WORTH_A_STATE * sensors);
        int size = 1 + Long.BYTES;
        List<byte[]> records = new ArrayList<>();
        for (Arrived<SampleRecord> each : page.records) {
            byte[] record = each.value().encode();
            size += Long.BYTES + Integer.BYTES + record.length;
            if (size > room || entries >= longest) {
                return false;
            }
            records.add(record);
        }
        ByteBuffer out = ByteBuffer.allocate(size).put(FORMAT).putLong(page.now);
        for (int i = 0; i < records.size(); i++) {
            out.putLong(page.records.get(i).arrival())
                    .putInt(records.get(i).length)
                    .put(records.get(i));
        }
        store.put(prefix + entries++, out.array());
        return true;
    }

    void clear() {
        while (entries > 0) {
            store.put(prefix + --entries, null);
        }
    }

    private Page decode(ByteBuffer in) {
        byte format = in.get();
        if (format != FORMAT) {
            throw new IllegalStateException(
                    "The journal " + prefix + " has version " + format + ", from a newer release");
        }
        Page page = new Page(in.getLong(), new ArrayList<>());
        while (in.hasRemaining()) {
            long arrival = in.getLong();
            byte[] record = new byte[in.getInt()];
            in.get(record);
            page.records.add(new Arrived<>(SampleRecord.decode(record), arrival));
        }
        return page;
    }
}
