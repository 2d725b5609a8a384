package org.antinode.app.storage;

import java.nio.file.Path;
import org.antinode.contracts.site.Sites;
import org.antinode.records.Records;
import picocli.CommandLine.Command;

/** Where the records are kept, and for how long. */
@Command
public final class StorageOptions {
    /** Opens the records. {@code sqlite} is their file in the data folder. */
    public Records open(Path sqlite, Sites sites) {
        return new Records(sqlite, sites);
    }
}
