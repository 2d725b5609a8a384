package org.antinode.records;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the binary values that roll-ups hold, and reads them back. They are part of the schema. */
final class Packer {
    private ByteBuffer buffer = ByteBuffer.allocate(512);

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * (buffer.capacity() + bytes)).put(buffer.flip());
        }
        return buffer;
    }

    void count(int count) {
        room(4).putInt(count);
    }

    void integer(long value) {
        room(8).putLong(value);
    }

    void bytes(byte[] bytes) {
        room(4 + bytes.length).putInt(bytes.length).put(bytes);
    }

    static byte[] bytes(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }

    void text(String text) {
        bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    static String text(ByteBuffer in) {
        return new String(bytes(in), StandardCharsets.UTF_8);
    }

    void spread(@Nullable Spread spread) {
        count(spread == null ? 0 : Math.toIntExact(spread.count()));
        if (spread != null) {
            room(32).putDouble(spread.mean());
            if (spread.count() > 1) {
                buffer.putDouble(spread.min()).putDouble(spread.max()).putDouble(spread.variance());
            }
        }
    }

    static @Nullable Spread spread(ByteBuffer in) {
        int count = in.getInt();
        if (count <= 1) {
            return count == 0 ? null : Spread.of(in.getDouble());
        }
        return new Spread(count, in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
    }

    void rows(List<Row> rows) {
        count(rows.size());
        for (Row row : rows) {
            room(13).putLong(row.time()).putInt(row.ordinal()).put((byte) row.values().length);
            for (Object value : row.values()) {
                value(value);
            }
        }
    }

    private void value(@Nullable Object value) {
        if (value instanceof Long number) {
            room(9).put((byte) 'i').putLong(number);
        } else if (value instanceof Double number) {
            room(9).put((byte) 'r').putDouble(number);
        } else if (value instanceof String text) {
            room(1).put((byte) 't');
            text(text);
        } else if (value instanceof byte[] bytes) {
            room(1).put((byte) 'b');
            bytes(bytes);
        } else {
            room(1).put((byte) 0);
        }
    }

    static List<Row> rows(ByteBuffer in) {
        List<Row> rows = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            long time = in.getLong();
            int ordinal = in.getInt();
            @Nullable Object[] values = new Object[in.get()];
            for (int i = 0; i < values.length; i++) {
                values[i] = switch (in.get()) {
                    case 'i' -> (Object) in.getLong();
                    case 'r' -> (Object) in.getDouble();
                    case 't' -> text(in);
                    case 'b' -> bytes(in);
                    default -> null;
                };
            }
            rows.add(new Row(time, ordinal, values));
        }
        return rows;
    }

    byte[] packed() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
