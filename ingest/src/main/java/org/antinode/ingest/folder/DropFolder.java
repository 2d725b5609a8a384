package org.antinode.ingest.folder;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The files of a watched folder: which are ready, and where they go afterwards. It looks rather than listens, because
 * network shares send no events. Nothing is ever deleted or written over.
 */
final class DropFolder {
    static final String DONE = "done";
    static final String FAILED = "failed";

    private static final int DEEPEST = 6;
    private static final int MOST_REMEMBERED = 256;
    private static final Pattern TEMPORARY = Pattern.compile(
            "(?is)[.~#].*|.*(~|\\.(tmp|temp|part|partial|filepart|crdownload|download|swp|lock|lck))|thumbs\\.db|desktop\\.ini");

    private final Path root;
    private final Duration settle;

    /** Each file as it was last seen, and since when it has been so. */
    private Map<Path, Sighting> seen = Map.of();

    /** The files that were put away last, by where they now are. */
    private final Map<Path, PutAway> putAway = new LinkedHashMap<>();

    private record Look(
            long size, FileTime modified, @Nullable Object identity) {
        static Look of(BasicFileAttributes file) {
            return new Look(file.size(), file.lastModifiedTime(), file.fileKey());
        }
    }

    private record Sighting(Look look, Instant since) {}

    private record PutAway(Path origin, long size) {}

    DropFolder(Path root, Duration settle) {
        this.root = root;
        this.settle = settle;
    }

    /** The files that have not changed for the settling time, oldest first. That is by our clock, as a share's may be wrong. */
    List<Path> ready(Instant now) throws IOException {
        recallThoseStillWritten();
        Map<Path, Sighting> present = new HashMap<>();
        Files.walkFileTree(root.toRealPath(), Set.of(), DEEPEST, new SimpleFileVisitor<>() {
            private final Path real = root.toRealPath();

            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean ours = folder.equals(real.resolve(DONE)) || folder.equals(real.resolve(FAILED));
                return ours || (!folder.equals(real) && temporary(folder))
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path found, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && attributes.size() > 0 && !temporary(found)) {
                    Path file = root.resolve(real.relativize(found));
                    Sighting before = seen.get(file);
                    Look look = Look.of(attributes);
                    present.put(file, before != null && before.look.equals(look) ? before : new Sighting(look, now));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                if (file.equals(real)) {
                    throw failure;
                }
                // It has just been renamed, or is a folder such as lost+found that is not ours to read.
                return FileVisitResult.CONTINUE;
            }
        });
        seen = present;
        List<Map.Entry<Path, Sighting>> settled = new ArrayList<>(present.entrySet());
        settled.removeIf(file -> now.isBefore(file.getValue().since.plus(settle)));
        settled.sort(Comparator.comparing((Map.Entry<Path, Sighting> file) -> file.getValue().look.modified)
                .thenComparing(Map.Entry::getKey));
        return settled.stream().map(Map.Entry::getKey).toList();
    }

    private static boolean temporary(Path path) {
        return TEMPORARY.matcher(path.getFileName().toString()).matches();
    }

    /** A logger that had only paused goes on writing into the file after it was moved, so that is brought back. */
    private void recallThoseStillWritten() throws IOException {
        for (Iterator<Map.Entry<Path, PutAway>> files = putAway.entrySet().iterator(); files.hasNext(); ) {
            Map.Entry<Path, PutAway> file = files.next();
            Optional<Look> look = look(file.getKey());
            Path origin = file.getValue().origin;
            if (look.isEmpty()) {
                files.remove();
            } else if (look.get().size > file.getValue().size && !exists(origin)) {
                Path moved = file.getKey();
                files.remove();
                Files.createDirectories(origin.getParent());
                Files.move(moved, origin);
            }
        }
    }

    /** Whether a file is still as it was when it was found ready. */
    boolean unchanged(Path file) throws IOException {
        return look(file).equals(Optional.ofNullable(seen.get(file)).map(Sighting::look));
    }

    private static Optional<Look> look(Path file) throws IOException {
        try {
            return Optional.of(
                    Look.of(Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /**
     * Moves a file to {@link #DONE} or {@link #FAILED}, with a note beside it if there is one. Its name may say which sensor
     * and time it is of, so it keeps that, and goes into a numbered folder if another has had it.
     */
    Path putAway(Path file, String shelf, @Nullable String note) throws IOException {
        Path relative = root.relativize(file);
        Path target = root.resolve(shelf).resolve(relative);
        for (int copy = 2; exists(target) || exists(noteOn(target)); copy++) {
            target = root.resolve(shelf).resolve("again-" + copy).resolve(relative);
        }
        Files.createDirectories(target.getParent());
        Files.move(file, target);
        if (note != null) {
            Files.writeString(noteOn(target), note + System.lineSeparator(), StandardOpenOption.CREATE_NEW);
        }
        Sighting read = seen.get(file);
        putAway.put(target, new PutAway(file, read == null ? 0 : read.look.size));
        if (putAway.size() > MOST_REMEMBERED) {
            putAway.remove(putAway.keySet().iterator().next());
        }
        return target;
    }

    private static Path noteOn(Path file) {
        return file.resolveSibling(file.getFileName() + ".note.txt");
    }

    private static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }
}
