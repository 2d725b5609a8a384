package org.antinode.ingest.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antinode.contracts.text.Encoding;

/** What a file is, told by its content, as names lie. Some that are not read are text, and would be misread as tables. */
enum Format {
    ZIP("a zip archive", "PK(\\x03\\x04|\\x05\\x06)"),
    WAV("WAV", "(RIFF|RF64|BW64)....WAVE"),
    MINISEED("miniSEED", "[\\d \\x00]{6}[DRQM][ \\x00][\\x00 -~]{12}([\\x07\\x08].|.[\\x07\\x08])|MS\\x03"),
    LVM("LabVIEW LVM", "(?i)([^\\r\\n]*+\\R){0,5}?[\" ]*LabVIEW Measurement\"?[\\t,; ]*\\R"),
    UFF("Universal File 58", "\\s* {4}-1 *[\\r\\n]+ {2,4}\\d{2,4}[bB]?\\s"),

    OLD_EXCEL(
            "an Excel 97-2003 workbook (.xls), or one with a password",
            "\\xd0\\xcf\\x11\\xe0",
            "save it as .xlsx with no password, or as CSV"),
    TDMS("a LabVIEW TDMS file", "TDS[mh]", "export it from LabVIEW or DIAdem as LVM or CSV"),
    MATLAB("a MATLAB file (.mat)", "MATLAB \\d\\.\\d MAT", "write the samples as CSV with writematrix"),
    HDF5("an HDF5 or NetCDF file", "\\x89HDF|CDF[\\x01\\x02\\x05]"),
    NUMPY("a NumPy array", "\\x93NUMPY", "write it as CSV with numpy.savetxt"),
    PARQUET("a Parquet file", "PAR1\\x15"),
    SQLITE("an SQLite database", "SQLite format 3"),
    FULL_SEED("a full SEED volume", "\\d{6}V 0(05|08|10)", "extract its data records as miniSEED"),
    WRAPPED_ACCELEROGRAM(
            "a PEER or K-NET accelerogram, with several samples to a line",
            "(?i)\\s*(PEER (NGA )?STRONG|PACIFIC ENGINEERING|Origin Time +\\d{4}/)",
            "write it as CSV, with one sample to a line"),
    PDF("a PDF document", "%PDF-", "give the logger's own file, or a CSV export of it"),
    IMAGE(
            "an image",
            "\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a|II\\*\\x00|MM\\x00\\*|RIFF....WEBP|....ftyp(hei[cx]|avif|mif1)",
            "give the samples themselves, as the app or logger exports them"),
    OTHER_AUDIO(
            "audio or video other than WAV",
            "fLaC|OggS\\x00|ID3[\\x02-\\x04]|FORM....AIF|RIFX....WAVE|....ftyp",
            "give it as an uncompressed WAV file"),
    OTHER_ARCHIVE(
            "a tar, 7z, RAR, bzip2, xz or Zstandard archive",
            ".{257}ustar[ \\x00]|7z\\xbc\\xaf|Rar!\\x1a|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd",
            "unpack it first"),
    INNER_GZIP("a gzip file within other compression, past the limit of one level", "\\x1f\\x8b", "unpack it first"),
    JSON("JSON", "\\s*(\\{\\s*\"|\\[\\s*[\\[{])"),
    XML("XML or a web page", "(?i)\\s*<(\\?xml|!doctype|html)"),

    TEXT("delimited text", "(?!)"),
    BINARY("a binary file of an unknown kind", "(?!)");

    private static final int SIGNATURE_LENGTH = 1024;

    private final String title;
    private final Pattern signature;
    private final String advice;

    Format(String title, String signature) {
        this(title, signature, "export it as CSV");
    }

    Format(String title, String signature, String advice) {
        this.title = title;
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
        this.advice = advice;
    }

    /** Takes a file's first bytes, and their encoding if they are text. */
    static Format of(byte[] head, Optional<Encoding> encoding) {
        byte[] start = Arrays.copyOf(head, Math.min(head.length, SIGNATURE_LENGTH));
        List<String> readings = Stream.concat(
                        Stream.of(new String(start, ISO_8859_1)), encoding.map(text -> text.decode(start)).stream())
                .toList();
        return Stream.of(values())
                .filter(format -> readings.stream()
                        .anyMatch(reading -> format.signature.matcher(reading).lookingAt()))
                .findFirst()
                .orElse(encoding.isPresent() ? TEXT : BINARY);
    }

    boolean begins(byte[] bytes) {
        return signature.matcher(new String(bytes, ISO_8859_1)).lookingAt();
    }

    String title() {
        return title;
    }

    /** Whether the file itself says what its channels and their rates are. */
    boolean holdsTraces() {
        return this == WAV || this == MINISEED || this == LVM || this == UFF;
    }

    /** For a format that is not read: what it is, and what to do. */
    String refusal() {
        return "this is " + title + ", which Antinode does not read; " + advice;
    }
}
