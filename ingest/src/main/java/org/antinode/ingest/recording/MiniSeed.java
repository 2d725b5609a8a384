package org.antinode.ingest.recording;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.antinode.dynamics.comfort.Axis;
import org.antinode.ingest.recording.Heading.Meaning;
import org.jspecify.annotations.Nullable;

/** Sorts miniSEED's records into channels. A damaged record is left out, and so becomes a gap. */
final class MiniSeed {
    private static final int MAX_BYTES_WITHOUT_RECORD = 4 << 20;

    /** A digitiser may state its rate afresh in each record, as it measures it. */
    private static final double SAME_RATE = 1e-3;

    private static final int SIGNATURE_LENGTH = 24;

    private final Source source;
    private final InputStream in;
    private final Traces file;
    private final Findings findings;
    private final Map<String, List<Trace>> channels = new HashMap<>();
    private @Nullable String firstDamage;

    MiniSeed(Source source, Traces file, Findings findings) {
        this.source = source;
        this.in = source.bytes();
        this.file = file;
        this.findings = findings;
    }

    Traces.Form read() throws IOException {
        int version = 2;
        for (long number = 1; findRecord(number); number++) {
            try {
                SeedRecord record = SeedRecord.read(in);
                version = record.version();
                add(record);
            } catch (SeedRecord.Damaged e) {
                damaged(number, String.valueOf(e.getMessage()));
            } catch (EOFException e) {
                Traces.warnCutShort(source, findings);
                break;
            }
        }
        if (channels.isEmpty() && firstDamage != null) {
            throw source.refusal("this is miniSEED with no sound record: " + firstDamage);
        }
        return new Traces.Form("miniSEED " + version, 0, 1);
    }

    /** Passes over padding, and over whatever else stands between records. */
    private boolean findRecord(long number) throws IOException {
        boolean rubbish = false;
        byte[] next = Source.peek(in, SIGNATURE_LENGTH);
        for (int passed = 0; next.length > 0 && !Format.MINISEED.begins(next); passed++) {
            if (passed == MAX_BYTES_WITHOUT_RECORD) {
                throw source.refusal(
                        "more than the limit of 4 MB in a row, after record " + (number - 1) + ", is not miniSEED");
            }
            // A noise record is a sequence number and blanks.
            rubbish |= next[0] != 0 && next[0] != ' ' && !Character.isDigit(next[0]);
            in.skipNBytes(1);
            next = Source.peek(in, SIGNATURE_LENGTH);
        }
        if (rubbish) {
            damaged(number, "does not begin as a record does");
        }
        return next.length > 0;
    }

    private void damaged(long number, String why) {
        firstDamage = firstDamage == null ? "record " + number + " " + why : firstDamage;
        findings.count(
                "bad-records",
                "A damaged record was left out",
                () -> "record " + number + " of " + source.name() + ", which " + why);
    }

    private void add(SeedRecord record) throws SeedRecord.Damaged {
        if (!record.isSeries()) {
            if (record.count() > 0) {
                file.leaveOut(record.id(), "a log");
            }
            return;
        }
        if (!record.isDecodable()) {
            throw new SeedRecord.Damaged(
                    "is in encoding " + record.encoding() + ", not Steim 1 or 2, integers or floating point");
        }
        if (record.rate() > Cadence.MAX_RATE || record.rate() < 1e-6) {
            throw new SeedRecord.Damaged("has an impossible rate");
        }
        double[] samples = record.samples();
        List<Trace> alike = channels.computeIfAbsent(record.id(), id -> new ArrayList<>());
        Trace trace = alike.stream()
                .filter(known -> Math.abs(known.rate() / record.rate() - 1) < SAME_RATE
                        && known.heading().isRaw() == record.isCounts())
                .findFirst()
                .orElse(null);
        if (trace == null) {
            trace = file.add(heading(record), record.rate());
            alike.add(trace);
        }
        trace.resumeAt(record.start());
        Arrays.stream(samples).forEach(trace::add);
    }

    /** A channel code's second letter is the instrument, and its third the direction (SEED manual, appendix A). */
    private static Heading heading(SeedRecord record) {
        String id = record.id();
        String code = id.substring(id.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
        char instrument = code.length() == 3 ? code.charAt(1) : 'X';
        Meaning meaning = switch (instrument) {
            case 'N', 'G', 'L' -> Meaning.ACCELERATION;
            case 'H', 'P', 'X', 'Y', 'Z' -> Meaning.UNKNOWN;
            default -> Meaning.OTHER;
        };
        Axis axis = switch (code.isEmpty() ? ' ' : code.charAt(code.length() - 1)) {
            case 'Z' -> Axis.Z;
            case 'E', 'X', '1', 'R' -> Axis.X;
            case 'N', 'Y', '2', 'T' -> Axis.Y;
            default -> null;
        };
        String doubt = "HPL".indexOf(instrument) >= 0
                ? "is a seismometer's by its channel code, and most of those measure velocity. It was read as an acceleration."
                : meaning == Meaning.OTHER ? "is no accelerometer's by its channel code, but was read as one." : null;
        return Heading.stated(id, id, record.isCounts() ? "counts" : "", meaning, axis, doubt);
    }
}
