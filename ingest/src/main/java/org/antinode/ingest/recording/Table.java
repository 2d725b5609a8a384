package org.antinode.ingest.recording;

/** The rows of one file, each with a time and a value for every channel, whatever the file's format. */
sealed interface Table extends AutoCloseable permits TextTable, TraceTable {
    static Table open(RecordingFile file, ReadOptions options, Findings findings) {
        Source source = Source.open(file);
        try {
            if (source.format() == Format.ZIP) {
                source = Parts.choose(source, options.sheet(), findings);
            }
            if (source.format() == Format.TEXT) {
                return new TextTable(source, file.stem(), options, findings);
            }
            if (source.format().holdsTraces()) {
                return new TraceTable(source, Traces.decode(source, options, findings), file.stem(), options, findings);
            }
            throw source.refusal(
                    source.format() == Format.ZIP
                            ? "this is an archive or workbook within an archive, past the limit of one level; unpack it first"
                            : source.format().refusal());
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    Plan plan();

    Source source();

    /** Moves to the next row, if there is one. */
    boolean next();

    /** The row's time in seconds, since 1970 if the file is dated. NaN if its stamp is missing, which the first's is not. */
    double stamp();

    /** The row's value of a channel, in SI, or NaN. */
    double value(int channel);

    /** How many of the file's bytes the rows so far stand for. */
    long bytesRead();

    default boolean dated() {
        return !Double.isNaN(plan().timing().date());
    }

    @Override
    void close();
}
