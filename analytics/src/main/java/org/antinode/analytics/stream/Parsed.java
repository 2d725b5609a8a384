package org.antinode.analytics.stream;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.antinode.contracts.Json;

/** Remembers what stored JSON last read as, so that it is not parsed for every batch. The store still has the last word. */
final class Parsed {
    private final Map<String, Known> known = new HashMap<>();

    private record Known(byte[] json, Object value) {}

    <T> T read(String key, byte[] json, Class<T> type) {
        Known last = known.get(key);
        if (last == null || !Arrays.equals(last.json, json)) {
            last = new Known(json, Json.read(json, type));
            known.put(key, last);
        }
        return type.cast(last.value);
    }

    /** Only for a value that its JSON gives back exactly. */
    byte[] write(String key, Object value) {
        byte[] json = Json.bytes(value);
        known.put(key, new Known(json, value));
        return json;
    }
}
