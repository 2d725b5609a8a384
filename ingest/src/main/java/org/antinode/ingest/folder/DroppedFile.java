package org.antinode.ingest.folder;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.Nanos;
import org.antinode.contracts.event.SampleBlock;
import org.antinode.contracts.site.Site;
import org.antinode.ingest.live.Batch;
import org.antinode.ingest.live.Target;
import org.antinode.ingest.live.Targets;
import org.antinode.ingest.recording.Frames;
import org.antinode.ingest.recording.ReadOptions;
import org.antinode.ingest.recording.Recording;

/** One recording on its way to Kafka. It is read through once first, so that a bad file sends nothing at all. */
record DroppedFile(Path file, Site site, Clock clock) {
    private static final int SAMPLES_A_BATCH = 400_000;

    /** In seconds. No slow clock leaves more than jitter after a block this short. */
    private static final double LONGEST_WHOLE = 3.2;

    sealed interface Outcome {}

    /** Takes what was understood of it, and whether any of that was assumed or is in doubt. */
    record Sent(List<String> account, boolean remarkable) implements Outcome {}

    record Refused(String reason) implements Outcome {}

    record KafkaIsAway() implements Outcome {}

    /** Takes the way to Kafka, which says whether a batch got there. */
    Outcome send(Predicate<Batch> kafka) {
        try {
            Outcome rehearsal = read(batch -> !Thread.currentThread().isInterrupted());
            return rehearsal instanceof Sent ? read(kafka) : rehearsal;
        } catch (BadInputException e) {
            Batch refusal = new Batch();
            refusal.refused(e);
            return kafka.test(refusal) ? new Refused(String.valueOf(e.getMessage())) : new KafkaIsAway();
        }
    }

    /** An exact join shows analytics that the rate is true, so that the same pause after every file is no slow clock. */
    private static List<SampleBlock> withAJoin(SampleBlock block) {
        int length = block.values().length;
        return length / block.rate() > LONGEST_WHOLE
                ? List.of(block.slice(0, length / 2), block.slice(length / 2, length))
                : List.of(block);
    }

    private Outcome read(Predicate<Batch> kafka) {
        ReadOptions options = new ReadOptions(null, null, null, null, null, null, null, site);
        try (Recording recording = Recording.open(List.of(file), options)) {
            Optional<Instant> dated = recording.start();
            Instant start =
                    dated.orElseGet(() -> NamedStart.of(file.getFileName().toString(), site.timezone()));
            List<Target> targets = recording.channels().stream()
                    .map(channel -> Targets.of(site).get(channel.id()))
                    .toList();
            Batch batch = new Batch();
            boolean first = true;
            for (Frames frames = recording.next(); frames != null; frames = recording.next()) {
                if (batch.samples() >= SAMPLES_A_BATCH) {
                    if (!kafka.test(batch)) {
                        return new KafkaIsAway();
                    }
                    batch = new Batch();
                }
                Instant time = start.plusNanos(Nanos.ofSeconds(frames.time()));
                for (int channel = 0; channel < targets.size(); channel++) {
                    SampleBlock block = targets.get(channel)
                            .block(time, recording.rate(), frames.values()[channel], clock.instant());
                    (first ? withAJoin(block) : List.of(block)).forEach(batch::add);
                }
                first = false;
            }
            List<String> account = new ArrayList<>(recording.description());
            if (dated.isEmpty()) {
                account.add("Start: " + start + ", from the file's name");
            }
            recording.warnings().forEach(warning -> account.add("Note: " + warning.message()));
            return kafka.test(batch)
                    ? new Sent(account, dated.isEmpty() || !recording.warnings().isEmpty())
                    : new KafkaIsAway();
        }
    }
}
