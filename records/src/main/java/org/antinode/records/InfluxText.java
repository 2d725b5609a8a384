package org.antinode.records;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** Text as line protocol and InfluxQL need it. */
final class InfluxText {
    private static final String EMPTY = "%";

    private InfluxText() {}

    /**
     * A name with nothing in it that either language gives a meaning to. Escapes would not do: a tag cannot be empty, hold
     * a newline or end in a backslash. The ids of a site file come through as they are.
     */
    static String name(String text) {
        return text.isEmpty() ? EMPTY : URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    static String unname(String name) {
        return name.equals(EMPTY) ? "" : URLDecoder.decode(name, StandardCharsets.UTF_8);
    }

    /** A string field's value. A line break becomes a space; JSON has none. */
    static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace('\n', ' ')
                        .replace('\r', ' ')
                + '"';
    }

    /** The condition that a tag or field has a name as its value. */
    static String is(String key, String text) {
        return '"' + key + "\" = '" + name(text) + "'";
    }

    static String during(long from, long to) {
        return "time >= " + from + "ms AND time < " + to + "ms";
    }
}
