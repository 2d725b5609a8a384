package org.antinode.analytics.stream;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antinode.contracts.event.SampleBlock;

/**
 * Blocks of one sensor's trace, in time order, that are stored as one value. Each keeps its own start and rate, so they
 * read back the same however they were bundled.
 */
final class Bundle {
    /** Versions count down, because a value may also be a single block, whose versions count up. */
    private static final byte FORMAT = -1;

    /** Well within a Kafka record, and too small for the collector to treat as huge. */
    private static final int MOST_BYTES = 128 << 10;

    /** Room up to this is used again. Otherwise every block would live just long enough to burden the collector. */
    private static final int KEPT_BYTES = 32 << 10;

    private static final int BLOCK_HEAD = Long.BYTES + Double.BYTES + Integer.BYTES;

    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private long end;

    boolean isEmpty() {
        return bytes.position() == 0;
    }

    /** False if it is full, or the block is an earlier one. */
    boolean takes(SampleBlock block) {
        return isEmpty() || (block.end() > end && bytes.position() < MOST_BYTES);
    }

    void add(SampleBlock block) {
        if (isEmpty()) {
            byte[] zone = block.zone().getBytes(StandardCharsets.UTF_8);
            reserve(2 + zone.length).put(FORMAT).put((byte) zone.length).put(zone);
        }
        float[] values = block.values();
        reserve(BLOCK_HEAD + Float.BYTES * values.length)
                .putLong(block.start())
                .putDouble(block.rate())
                .putInt(values.length)
                .asFloatBuffer()
                .put(values);
        bytes.position(bytes.position() + Float.BYTES * values.length);
        end = block.end();
    }

    private ByteBuffer reserve(int count) {
        if (bytes.remaining() < count) {
            bytes = ByteBuffer.allocate(bytes.position() * 5 / 4 + 2 * count)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(bytes.flip());
        }
        return bytes;
    }

    long end() {
        return end;
    }

    byte[] encode() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    void clear() {
        bytes = bytes.capacity() > KEPT_BYTES ? ByteBuffer.allocate(0) : bytes.clear();
    }

    static List<SampleBlock> decode(String site, String sensor, byte[] value) {
        if (value[0] != FORMAT) {
            return List.of(SampleBlock.decode(value));
        }
        int length = Byte.toUnsignedInt(value[1]);
        String zone = new String(value, 2, length, StandardCharsets.UTF_8);
        ByteBuffer in = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).position(2 + length);
        List<SampleBlock> blocks = new ArrayList<>();
        while (in.hasRemaining()) {
            long start = in.getLong();
            double rate = in.getDouble();
            float[] values = new float[in.getInt()];
            in.asFloatBuffer().get(values);
            in.position(in.position() + Float.BYTES * values.length);
            blocks.add(new SampleBlock(site, zone, sensor, start, rate, values));
        }
        return blocks;
    }
}
