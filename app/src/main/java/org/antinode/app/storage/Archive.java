package org.antinode.app.storage;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.antinode.app.platform.DataFolder;
import org.antinode.app.platform.Lifetime;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Json;
import org.apache.kafka.common.utils.Utils;

/** A backup that has been read through and found whole. */
final class Archive implements AutoCloseable {
    private static final int MOST_CONTENTS_BYTES = 16 << 20;

    private final ZipFile zip;
    private final Contents contents;

    private Archive(ZipFile zip, Contents contents) {
        this.zip = zip;
        this.contents = contents;
    }

    /** Refuses one that is damaged, or from a newer release. */
    static Archive open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("There is no file " + file + ".");
        }
        Lifetime ifRefused = new Lifetime();
        try {
            ZipFile zip = ifRefused.own(new ZipFile(file.toFile()));
            Archive archive = new Archive(zip, contents(zip, file));
            archive.verify(file);
            return archive;
        } catch (IOException e) {
            ifRefused.close();
            throw new BadInputException(
                    file + " is damaged, or is not a backup of Antinode: " + e.getMessage() + ".", e);
        } catch (BadInputException e) {
            ifRefused.close();
            throw e;
        }
    }

    private static Contents contents(ZipFile zip, Path file) throws IOException {
        byte[] json;
        try (InputStream in = read(zip, Contents.ENTRY)) {
            json = in.readNBytes(MOST_CONTENTS_BYTES);
        }
        CRC32 crc = new CRC32();
        crc.update(json);
        if (crc.getValue() != zip.getEntry(Contents.ENTRY).getCrc()) {
            throw new ZipException(Contents.ENTRY + " is not as it was written");
        }
        JsonNode tree = Json.MAPPER.readTree(json);
        int version = tree.path("version").asInt();
        if (version > Contents.VERSION) {
            throw new BadInputException(file + " was written by a newer Antinode (version " + version
                    + " of backups; this release reads up to " + Contents.VERSION + ").");
        }
        if (!Stream.of("version", "taken", "topics", "digests").allMatch(tree::hasNonNull)) {
            throw new ZipException(Contents.ENTRY + " does not list its contents");
        }
        return Json.MAPPER.treeToValue(tree, Contents.class);
    }

    private void verify(Path file) throws IOException {
        for (Map.Entry<String, String> entry : contents.digests().entrySet()) {
            String name = entry.getKey();
            if (name.contains("\\") || Stream.of(name.split("/", -1)).anyMatch(List.of("", ".", "..")::contains)) {
                throw new ZipException("'" + name + "' is not a name within a folder");
            }
            MessageDigest digest = ArchiveWriter.sha256();
            try (InputStream in = new DigestInputStream(read(name), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
            if (!HexFormat.of().formatHex(digest.digest()).equals(entry.getValue())) {
                throw new ZipException(name + " is not as it was written");
            }
        }
        try (InputStream in = read(Contents.FILES + DataFolder.MANIFEST)) {
            DataFolder.checkManifest(in.readAllBytes(), file.toString());
        }
    }

    Contents contents() {
        return contents;
    }

    InputStream read(String name) throws IOException {
        return read(zip, name);
    }

    private static InputStream read(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it has no " + name);
        }
        return new BufferedInputStream(zip.getInputStream(entry));
    }

    void extract(String name, Path file) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        try (InputStream in = read(name);
                OutputStream out = Files.newOutputStream(ArchiveWriter.createPrivate(file))) {
            in.transferTo(out);
        }
        Utils.flushFileIfExists(file);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
