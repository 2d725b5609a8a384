package org.antinode.records;

import java.sql.SQLException;

/** The database could not be read or written. */
public final class RecordsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RecordsException(String message, SQLException cause) {
        super(message + ": " + cause.getMessage(), cause);
    }
}
