package org.antinode.records;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.antinode.records.Table.Column;
import org.antinode.records.Table.Content;
import org.jspecify.annotations.Nullable;

/** A zone's modes, whose points are analyses. Only tracked modes are summed up, for the mean of strays means nothing. */
final class ZoneAnalyses extends Quantity<ZoneAnalyses.Sum> {
    static final ZoneAnalyses MODES = new ZoneAnalyses();

    /** Takes the rows of the last analysis too, from which a long history is thinned. */
    record Sum(long analyses, SortedMap<String, ModeSummary> tracks, List<Row> last) {
        List<ModeSummary> byFrequency() {
            return tracks.values().stream()
                    .sorted(Comparator.comparingDouble(mode -> mode.frequency().mean()))
                    .toList();
        }
    }

    private ZoneAnalyses() {
        super(
                "modes",
                "zone",
                true,
                Table.columns(
                        Column.of(Content.TEXT, "track"),
                        Column.of(Content.REAL, "frequency", "frequency_sd", "damping", "damping_sd", "temperature")),
                Table.columns(Column.of(Content.INTEGER, "analyses"), Column.of(Content.BYTES, "summary")));
    }

    static Point point(Instant time, List<ModeRecord> modes) {
        long millis = Document.millis(time);
        List<Row> rows = new ArrayList<>();
        for (ModeRecord mode : modes) {
            Row row = Row.of(
                    millis,
                    rows.size(),
                    mode.track(),
                    mode.frequency(),
                    mode.frequencySd(),
                    mode.damping(),
                    mode.dampingSd(),
                    mode.temperature());
            if (!row.isErased()) {
                rows.add(row);
            }
        }
        return new Point(millis, rows);
    }

    static ModeRecord mode(Row row) {
        return new ModeRecord(
                row.instant(), row.text(0), row.real(1), row.real(2), row.real(3), row.real(4), row.optional(5));
    }

    @Override
    Sum none() {
        return new Sum(0, Collections.emptySortedMap(), List.of());
    }

    @Override
    Sum summarise(Point point) {
        SortedMap<String, ModeSummary> tracks = new TreeMap<>();
        for (Row row : point.rows()) {
            String track = row.text(0);
            Spread frequency = Spread.of(row.optional(1));
            if (track != null && frequency != null) {
                ModeSummary mode = new ModeSummary(
                        track,
                        frequency,
                        Spread.of(row.optional(2)),
                        Spread.of(row.optional(3)),
                        Spread.of(row.optional(4)),
                        Spread.of(row.optional(5)));
                tracks.merge(track, mode, ModeSummary::plus);
            }
        }
        return new Sum(1, tracks, point.rows());
    }

    @Override
    Sum plus(Sum earlier, Sum later) {
        if (earlier.analyses == 0 || later.analyses == 0) {
            return earlier.analyses == 0 ? later : earlier;
        }
        SortedMap<String, ModeSummary> tracks = new TreeMap<>(earlier.tracks);
        later.tracks.forEach((track, mode) -> tracks.merge(track, mode, ModeSummary::plus));
        boolean inOrder = later.last.get(0).time() > earlier.last.get(0).time();
        return new Sum(earlier.analyses + later.analyses, tracks, inOrder ? later.last : earlier.last);
    }

    @Override
    @Nullable
    Object[] columns(Sum sum) {
        Packer out = new Packer();
        out.count(sum.tracks.size());
        for (ModeSummary mode : sum.tracks.values()) {
            out.text(mode.track());
            out.spread(mode.frequency());
            out.spread(mode.frequencySd());
            out.spread(mode.damping());
            out.spread(mode.dampingSd());
            out.spread(mode.temperature());
        }
        out.rows(sum.last);
        return new Object[] {sum.analyses, out.packed()};
    }

    @Override
    Sum summary(Row row) {
        ByteBuffer in = ByteBuffer.wrap(requireNonNull(row.bytes(1)));
        SortedMap<String, ModeSummary> tracks = new TreeMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            ModeSummary mode = new ModeSummary(
                    Packer.text(in),
                    requireNonNull(Packer.spread(in)),
                    Packer.spread(in),
                    Packer.spread(in),
                    Packer.spread(in),
                    Packer.spread(in));
            tracks.put(mode.track(), mode);
        }
        return new Sum(row.integer(0), tracks, Packer.rows(in));
    }
}
