package org.antinode.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.antinode.contracts.Json;

/** A data folder that the first release wrote from half an hour of a simulated floor, and what that release said of it. */
public final class FirstRelease {
    private static final Path FILES =
            Path.of("src/test/resources/format-1/installation").toAbsolutePath();

    public static final Path SITE = FILES.resolve("site.yaml");

    private FirstRelease() {}

    public static Path unpack(Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(FILES.resolve("data.zip").toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
        return folder;
    }

    public static JsonNode answers() throws IOException {
        return Json.MAPPER.readTree(FILES.resolve("answers.json").toFile());
    }
}
