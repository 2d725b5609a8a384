package org.antinode.ingest.recording;

import static org.antinode.contracts.text.Wording.list;
import static org.antinode.contracts.text.Wording.quote;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.antinode.contracts.BadInputException;

/** Tells which files follow one another, and which were recorded side by side. */
record Arrangement(ReadOptions options, Findings findings) {
    static final int MAX_FILES = 10_000;
    static final int MAX_TRACKS = 64;

    /** What a look at a file's first lines shows. */
    private record Part(Path file, boolean dated, boolean stamped, double first, Optional<String> statedStart) {}

    /** What a channel is known by from one file to the next. */
    static String key(Channel channel) {
        return channel.id().toLowerCase(Locale.ROOT);
    }

    /** The tracks that run side by side, each as its files in order. */
    List<List<Path>> tracks(List<Path> files) {
        if (files.isEmpty() || files.size() > MAX_FILES) {
            throw new BadInputException("A recording is from 1 to " + MAX_FILES + " files, not " + files.size());
        }
        if (files.size() == 1) {
            return List.of(files);
        }
        List<List<Path>> tracks = new ArrayList<>();
        for (List<Part> alike : byChannels(files)) {
            arrange(alike)
                    .forEach(track -> tracks.add(track.stream().map(Part::file).toList()));
        }
        if (tracks.size() > MAX_TRACKS) {
            throw new BadInputException("More than the limit of " + MAX_TRACKS + " files were recorded side by side");
        }
        return tracks;
    }

    private List<List<Part>> byChannels(List<Path> files) {
        Map<Set<String>, List<Part>> groups = new LinkedHashMap<>();
        Set<Path> seen = new HashSet<>();
        for (Path file : files) {
            if (Source.isStandardInput(file)
                    || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
                throw new BadInputException(
                        Source.name(file) + " can be read only once, so it cannot be one of several files");
            }
            if (!seen.add(file.toAbsolutePath().normalize())) {
                throw new BadInputException(Source.name(file) + " is given twice");
            }
            try (Table table = Table.open(file, options, new Findings())) {
                Plan plan = table.plan();
                Part part = new Part(
                        file,
                        table.dated(),
                        plan.timing().stamps() != null,
                        table.next() ? table.stamp() : 0,
                        plan.metadata().start());
                groups.computeIfAbsent(
                                plan.channels().stream().map(Arrangement::key).collect(Collectors.toSet()),
                                key -> new ArrayList<>())
                        .add(part);
            }
        }
        return List.copyOf(groups.values());
    }

    private List<List<Part>> arrange(List<Part> parts) {
        if (parts.size() == 1) {
            return List.of(parts);
        }
        boolean dated = parts.stream().allMatch(Part::dated);
        if (!dated
                && parts.stream()
                        .allMatch(part -> part.statedStart().isPresent()
                                && part.statedStart().equals(parts.get(0).statedStart()))) {
            return parts.stream().map(List::of).toList();
        }
        if (dated || parts.stream().allMatch(Part::stamped)) {
            List<List<Part>> byTime = byTime(parts);
            if (dated || byTime.size() == 1) {
                return byTime;
            }
        }
        findings.warn(
                "file-order",
                "Nothing shows when these files were recorded, so they were read one after another as given: "
                        + list(parts.stream()
                                .map(part -> quote(Source.name(part.file())))
                                .toList())
                        + ". Files are read side by side if their columns have different names, or if each is named after its sensor in the site file.");
        return List.of(parts);
    }

    /** A file follows another if it begins after the middle of that one. */
    private List<List<Part>> byTime(List<Part> parts) {
        List<List<Part>> tracks = new ArrayList<>();
        List<Double> middles = new ArrayList<>();
        for (Part part :
                parts.stream().sorted(Comparator.comparingDouble(Part::first)).toList()) {
            int track = 0;
            while (track < tracks.size() && part.first() <= middles.get(track)) {
                track++;
            }
            if (track == tracks.size()) {
                tracks.add(new ArrayList<>());
                middles.add(0.0);
            }
            tracks.get(track).add(part);
            middles.set(track, middle(part));
        }
        return tracks;
    }

    /** Judged by the share of the file's bytes that its first rows take, which spares reading a long file twice. */
    private double middle(Part part) {
        try (Table table = Table.open(part.file(), options, new Findings())) {
            long enough = table.source().bytesRead() * 4;
            double last = part.first();
            while (table.source().bytesRead() < enough && table.next()) {
                last = table.stamp() > last ? table.stamp() : last;
            }
            double share = table.source().bytesRead() < enough
                    ? 1
                    : (double) table.source().bytesRead() / part.file().toFile().length();
            return part.first() + (last - part.first()) / share / 2;
        }
    }
}
