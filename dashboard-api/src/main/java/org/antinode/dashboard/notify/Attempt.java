package org.antinode.dashboard.notify;

import org.antinode.contracts.text.Wording;
import org.jspecify.annotations.Nullable;

/** How one try at sending went. An e-mail that reached only some of its recipients is delivered, and has an error too. */
public record Attempt(boolean delivered, @Nullable String error) {
    static final Attempt DELIVERED = new Attempt(true, null);
    private static final int LONGEST_ERROR = 300;

    /** The words can come from the other side, so they are made short and printable. */
    public Attempt {
        error = error == null
                ? null
                : Wording.printable(error.substring(0, Math.min(LONGEST_ERROR, error.length())))
                        .strip();
    }

    static Attempt failed(String error) {
        return new Attempt(false, error);
    }
}
