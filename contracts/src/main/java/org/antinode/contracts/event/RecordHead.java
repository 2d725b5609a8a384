package org.antinode.contracts.event;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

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
        byte[][] ids = {utf8(record.site()), utf8(record.zone()), utf8(record.sensor())};
        int idBytes = ids.length + ids[0].length + ids[1].length + ids[2].length;
        ByteBuffer out = ByteBuffer.allocate(1 + idBytes + size).put(format);
        for (byte[] id : ids) {
            out.put((byte) id.length).put(id);
        }
        body.accept(out);
        return out.array();
    }

    private static byte[] utf8(String id) {
        return id.getBytes(StandardCharsets.UTF_8);
    }
}
