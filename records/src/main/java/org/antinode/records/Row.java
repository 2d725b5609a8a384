package org.antinode.records;

import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One row of a {@link Table}. Its values are longs, finite doubles, strings, byte arrays or null.
 *
 * @param time in milliseconds since 1970
 */
record Row(long time, int ordinal, @Nullable Object[] values) {
    /** A number that is not finite is left out. */
    static Row of(long time, int ordinal, @Nullable Object... values) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Double number) {
                // Adding zero turns -0.0 into 0.0, which is how SQLite would return it.
                values[i] = Double.isFinite(number) ? (Object) (number + 0.0) : null;
            }
        }
        return new Row(time, ordinal, values);
    }

    /** The row that, when it is written, takes this one away. */
    Row erased() {
        return new Row(time, ordinal, new Object[values.length]);
    }

    boolean isErased() {
        for (Object value : values) {
            if (value != null) {
                return false;
            }
        }
        return true;
    }

    Instant instant() {
        return Instant.ofEpochMilli(time);
    }

    long integer(int column) {
        return values[column] instanceof Long number ? number : 0;
    }

    /** Zero if it was left out, which changes no sum and no maximum. */
    double real(int column) {
        return values[column] instanceof Double number ? number : 0;
    }

    @Nullable
    Double optional(int column) {
        return (Double) values[column];
    }

    @Nullable
    String text(int column) {
        return (String) values[column];
    }

    byte @Nullable [] bytes(int column) {
        return (byte[]) values[column];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Row row
                && time == row.time
                && ordinal == row.ordinal
                && Arrays.deepEquals(values, row.values);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(time) + ordinal;
    }

    @Override
    public String toString() {
        return instant() + " " + ordinal + " " + Arrays.deepToString(values);
    }
}
