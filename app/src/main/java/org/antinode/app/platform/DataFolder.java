package org.antinode.app.platform;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Json;
import org.apache.kafka.common.utils.Utils;
import org.rocksdb.NativeLibraryLoader;

/** The one folder that holds an installation's data. Only one process may have it open. */
final class DataFolder implements AutoCloseable {
    private static final int VERSION = 1;
    private static final String MANIFEST = "antinode.json";

    private final Path root;
    private final FileChannel lock;
    private final Manifest manifest;

    /** Takes the version of the folder's layout, and the name by which Kafka knows this installation. */
    record Manifest(int version, String instance) {}

    private DataFolder(Path root, FileChannel lock, Manifest manifest) {
        this.root = root;
        this.lock = lock;
        this.manifest = manifest;
    }

    static DataFolder open(Path path) throws IOException {
        Path root = path.toAbsolutePath();
        if (root.toString().contains(",")) {
            throw new BadInputException(
                    "The data folder's path cannot hold a comma, which Kafka takes for a list: " + root);
        }
        try {
            Files.createDirectories(root);
            // A newer folder is refused before even the lock file is made in it.
            Optional<Manifest> existing = readManifest(root);
            FileChannel lock = lock(root);
            return new DataFolder(root, lock, existing.isPresent() ? existing.get() : writeManifest(root));
        } catch (FileSystemException e) {
            String cause = Files.isRegularFile(root)
                    ? "it is a file"
                    : Objects.requireNonNullElse(e.getReason(), "it cannot be written");
            throw new BadInputException("Cannot use " + root + " as the data folder: " + cause + ".", e);
        }
    }

    private static Optional<Manifest> readManifest(Path root) throws IOException {
        Path file = root.resolve(MANIFEST);
        if (!Files.exists(file)) {
            for (String name : List.of("kafka", "state", "native", "records.db")) {
                if (Files.exists(root.resolve(name))) {
                    throw new BadInputException(root + " has a '" + name + "' but no " + MANIFEST
                            + ", so it is not Antinode's data folder. Choose another with --data.");
                }
            }
            return Optional.empty();
        }
        try {
            Manifest manifest = Json.MAPPER.readValue(file.toFile(), Manifest.class);
            if (manifest.version > VERSION) {
                throw new BadInputException(root + " was written by a newer Antinode (folder version "
                        + manifest.version + "; this release reads up to " + VERSION + "). It has not been changed.");
            }
            return Optional.of(manifest);
        } catch (JsonProcessingException e) {
            throw new BadInputException(file + " is damaged: " + e.getOriginalMessage(), e);
        }
    }

    private static Manifest writeManifest(Path root) throws IOException {
        Manifest manifest = new Manifest(VERSION, UUID.randomUUID().toString());
        Path draft = Files.write(root.resolve(MANIFEST + ".new"), Json.bytes(manifest));
        Utils.flushFileIfExists(draft);
        Files.move(draft, root.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
        return manifest;
    }

    private static FileChannel lock(Path root) throws IOException {
        FileChannel channel =
                FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked;
        try {
            locked = channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            locked = false;
        }
        if (!locked) {
            channel.close();
            throw new BadInputException(
                    "Another Antinode is using " + root + ". Stop it, or choose another folder with --data.");
        }
        return channel;
    }

    /** Has RocksDB and SQLite unpack their native code here. In the temporary folder, each crash would leave 15 MB behind. */
    void holdNativeLibraries() throws IOException {
        Path folder = root.resolve("native");
        Utils.delete(folder.toFile());
        Files.createDirectories(folder);
        System.setProperty("org.sqlite.tmpdir", folder.toString());
        NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
    }

    String instance() {
        return manifest.instance;
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    Path state() {
        return root.resolve("state");
    }

    Path records() {
        return root.resolve("records.db");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
