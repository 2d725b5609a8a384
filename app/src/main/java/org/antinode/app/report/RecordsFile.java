package org.antinode.app.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.antinode.app.platform.DataFolder;
import org.antinode.app.platform.Lifetime;
import org.antinode.app.platform.TemporaryFolder;
import org.antinode.contracts.BadInputException;
import org.antinode.records.Records;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a SQLite file of records that can be opened without changing a data folder, whose server may be running. */
final class RecordsFile {
    private static final Logger LOG = LoggerFactory.getLogger(RecordsFile.class);
    private static final String NAME = DataFolder.RECORDS;

    private RecordsFile() {}

    /** The folder's own file; or a copy, if it is from an earlier release and opening it would upgrade it. */
    static Path toRead(Path data, Lifetime lifetime) throws IOException {
        Path file = data.resolve(NAME);
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("There are no records in " + data + ": it has no " + NAME
                    + ". Name the server's folder with --data, or its database with --influx.");
        }
        Path scratch = lifetime.own(new TemporaryFolder()).path().resolve(NAME);
        // A new file shows which version this release writes.
        new Records(scratch).close();
        try (Connection source = open(file)) {
            try (Connection fresh = open(scratch)) {
                if (version(source) >= version(fresh)) {
                    return file;
                }
            }
            LOG.info("{} is from an earlier release. A temporary copy is upgraded, and it is left as it is.", file);
            Path copy = scratch.resolveSibling("copy.db");
            try (PreparedStatement vacuum = source.prepareStatement("VACUUM INTO ?")) {
                vacuum.setString(1, copy.toString());
                vacuum.execute();
            }
            return copy;
        } catch (SQLException e) {
            throw new BadInputException("Cannot read the records in " + file + ": " + e.getMessage(), e);
        }
    }

    private static Connection open(Path file) throws SQLException {
        return DriverManager.getConnection(
                "jdbc:sqlite:" + file.toAbsolutePath().toUri());
    }

    private static int version(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("PRAGMA user_version")) {
            return row.getInt(1);
        }
    }
}
