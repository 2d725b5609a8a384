package org.antinode.ingest.recording;

import java.util.ArrayList;
import java.util.List;

/** Steps through lines with any kind of line end, in one buffer and without making a string of each. */
final class Lines {
    static final int MAX_LENGTH = 65_536;
    static final int HEAD_LINES = 2_000;

    private final Source source;
    private final char[] buffer = new char[8 * MAX_LENGTH];
    private int filled;
    private boolean exhausted;
    private int start;
    private int end;
    private int next;
    private long number;

    Lines(Source source) {
        this.source = source;
        fill();
    }

    /** The first lines, which {@link #next} will still go through. Call it first. */
    List<String> head() {
        List<String> head = new ArrayList<>();
        while (head.size() < HEAD_LINES && (exhausted || filled - next > MAX_LENGTH + 2) && next()) {
            head.add(text());
        }
        next = 0;
        number = 0;
        return head;
    }

    boolean next() {
        if (!exhausted && filled - next <= MAX_LENGTH + 2) {
            fill();
        }
        if (next >= filled) {
            return false;
        }
        number++;
        start = next;
        int at = start;
        while (at < filled && buffer[at] != '\n' && buffer[at] != '\r') {
            at++;
        }
        if (at - start > MAX_LENGTH) {
            throw source.refusal("line " + number + " is longer than the limit of " + MAX_LENGTH
                    + " characters; a recording has one sample of each channel on a line");
        }
        end = at;
        // Python's csv module on Windows ends lines with CR CR LF.
        for (int k = 0; k < 2 && at + 1 < filled && buffer[at] == '\r'; k++) {
            boolean beforeFeed =
                    buffer[at + 1] == '\n' || (buffer[at + 1] == '\r' && at + 2 < filled && buffer[at + 2] == '\n');
            at += beforeFeed ? 1 : 0;
        }
        next = at + 1;
        return true;
    }

    void splitInto(Cells cells) {
        cells.split(buffer, start, end);
    }

    String text() {
        return new String(buffer, start, end - start);
    }

    /** Counts from 1. */
    long number() {
        return number;
    }

    /** Whether the file ends on this line with no line end, so that the line may have been cut. */
    boolean unfinished() {
        return end == filled;
    }

    private void fill() {
        System.arraycopy(buffer, next, buffer, 0, filled - next);
        filled -= next;
        next = 0;
        while (filled < buffer.length && !exhausted) {
            int count = source.read(buffer, filled, buffer.length - filled);
            exhausted = count < 0;
            // Drop a card's zero padding, the DOS end-of-file mark, and the byte-order marks of joined files.
            for (int i = filled, stop = filled + count; i < stop; i++) {
                char c = buffer[i];
                if (c != 0 && c != 0x1a && c != '\uFEFF') {
                    buffer[filled++] = c;
                }
            }
        }
    }
}
