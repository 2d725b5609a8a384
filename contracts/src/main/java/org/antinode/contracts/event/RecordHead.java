package org.antinode.contracts.event;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The ids with which every {@link SampleRecord} begins, after its format version. */
record RecordHead(String site, String zone, String sensor) {
    static RecordHead read(ByteBuffer in) {
        return new RecordHead(readId(in), readId(in), readId(in));
    }

    private static String readId(ByteBuffer in) {
        byte[] id = new byte[Byte.toUnsignedInt(in.get())];
        in.get(id);
        return new String(id, StandardCharsets.UTF_8);
    }

    /** A record's head, followed by a body of so many bytes. */
    static byte[] write(byte format, SampleRecord record, int size, Consumer<ByteBuffer> body) {
        List<byte[]> ids = Stream.of(record.site(), record.zone(), record.sensor())
                .map(id -> id.getBytes(StandardCharsets.UTF_8))
                .toList();
        int idBytes = ids.stream().mapToInt(id -> 1 + id.length).sum();
        ByteBuffer out = ByteBuffer.allocate(1 + idBytes + size).put(format);
        ids.forEach(id -> out.put((byte) id.length).put(id));
        body.accept(out);
        return out.array();
    }
}
