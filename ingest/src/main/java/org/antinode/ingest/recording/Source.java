package org.antinode.ingest.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.antinode.contracts.BadInputException;
import org.antinode.contracts.text.Encoding;
import org.antinode.contracts.text.Wording;

/** The characters of a file or of standard input, whatever its compression and encoding. */
final class Source implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    private record Format(String name, Pattern signature) {
        Format(String name, String signature) {
            this(name, Pattern.compile(signature, Pattern.DOTALL));
        }
    }

    /** Told by content, as names lie. Some are text, and would otherwise be misread as tables. */
    private static final List<Format> FOREIGN = List.of(
            new Format("an Excel workbook or a zip archive", "PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0"),
            new Format("a WAV file", "(RIFF|RF64)....WAVE"),
            new Format("a miniSEED file", "\\d{6}[DRQM][ \\x00][\\w ]{12}[\\x07\\x08\\xb0-\\xff]|MS\\x03"),
            new Format("a LabVIEW LVM file", "LabVIEW Measurement"),
            new Format("a LabVIEW TDMS file", "TDSm"),
            new Format("a Universal File (UFF)", "\\s* {4}-1 *\\r?\\n {2,4}\\d{2,4}b?\\s"),
            new Format("a MATLAB or HDF5 file", "MATLAB \\d|\\x89HDF"),
            new Format("JSON", "\\s*(\\{\\s*\"|\\[\\s*[\\[{])"),
            new Format("XML or a web page", "(?i)\\s*<(\\?xml|!doctype|html)"));

    private final String name;
    private final boolean standardInput;
    private final InputStream file;
    private final Reader reader;
    private long bytesRead;
    private boolean cutShort;

    Source(Path path) {
        standardInput = isStandardInput(path);
        name = name(path);
        file = standardInput ? System.in : open(path);
        try {
            reader = decode(unzip(new BufferedInputStream(counted(file), BUFFER)));
        } catch (IOException e) {
            close();
            throw unreadable(e);
        } catch (BadInputException e) {
            close();
            throw e;
        }
    }

    static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    static String name(Path path) {
        return isStandardInput(path) ? "standard input" : Wording.printable(path.toString());
    }

    /** The file's name without its folder and extensions. */
    static String stem(Path path) {
        return Wording.printable(String.valueOf(path.getFileName()))
                .replaceFirst("(?i)(?<=.)(\\.[a-z]{3})?(\\.gz)?$", "");
    }

    String name() {
        return name;
    }

    long bytesRead() {
        return bytesRead;
    }

    /** Whether compressed data stopped before its end, as when a logger loses power. */
    boolean cutShort() {
        return cutShort;
    }

    int read(char[] buffer, int offset, int length) {
        try {
            return reader.read(buffer, offset, length);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    BadInputException refusal(String reason) {
        return new BadInputException(name + ": " + reason);
    }

    @Override
    public void close() {
        try {
            if (!standardInput) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private InputStream open(Path path) {
        if (Files.isDirectory(path)) {
            throw refusal("this is a folder; name the files in it");
        }
        try {
            return Files.newInputStream(path);
        } catch (NoSuchFileException e) {
            throw new BadInputException(name + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(name + ": permission denied", e);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private BadInputException unreadable(IOException e) {
        String reason = e instanceof EOFException ? "it ends too soon" : e.getMessage();
        return new BadInputException(name + ": cannot be read: " + reason, e);
    }

    private InputStream counted(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = super.read(bytes, offset, length);
                bytesRead += Math.max(0, count);
                return count;
            }

            /** A pipe cannot say, and gzip takes 0 to mean that no further member follows. */
            @Override
            public int available() {
                return 1;
            }
        };
    }

    private InputStream unzip(InputStream in) throws IOException {
        byte[] magic = peek(in, 2);
        if (magic.length < 2 || magic[0] != 0x1f || magic[1] != (byte) 0x8b) {
            return in;
        }
        InputStream unzipped = new GZIPInputStream(in, BUFFER) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    return super.read(bytes, offset, length);
                } catch (EOFException e) {
                    cutShort = true;
                    return -1;
                }
            }
        };
        return new BufferedInputStream(unzipped, BUFFER);
    }

    private Reader decode(InputStream in) throws IOException {
        byte[] head = peek(in, BUFFER);
        String start = new String(head, 0, Math.min(head.length, 512), ISO_8859_1);
        String advice = ", which Antinode does not read; export it as CSV";
        for (Format format : FOREIGN) {
            if (format.signature().matcher(start).lookingAt()) {
                throw refusal("this is " + format.name() + advice);
            }
        }
        Encoding encoding = Encoding.detect(head).orElseThrow(() -> refusal("this is a binary file" + advice));
        in.skipNBytes(encoding.markLength());
        return new InputStreamReader(in, encoding.charset());
    }

    private static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }
}
