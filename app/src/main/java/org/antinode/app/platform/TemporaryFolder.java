package org.antinode.app.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder that is removed, with all in it, when closed. */
public final class TemporaryFolder implements AutoCloseable {
    private final Path path;

    public TemporaryFolder() throws IOException {
        path = Files.createTempDirectory("antinode-");
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        org.apache.kafka.common.utils.Utils.delete(path.toFile());
    }
}
