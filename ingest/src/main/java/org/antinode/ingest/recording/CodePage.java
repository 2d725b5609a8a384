package org.antinode.ingest.recording;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Bytes do not say which code page they are in, but a heading that is a known word in only one of them does. */
final class CodePage {
    private static final List<String> OTHERS =
            List.of("windows-1250", "windows-1251", "GBK", "windows-31j", "x-windows-949");
    private static final Pattern WORD = Pattern.compile("\\p{IsLatin}++|[\\p{L}&&\\P{IsLatin}]++");
    private static final int LOOKED_AT = 8192;

    private CodePage() {}

    /** The one that was assumed, unless another makes more words for time, acceleration or temperature. */
    static Charset likeliest(byte[] head, Charset assumed) {
        return Stream.concat(
                        Stream.of(assumed),
                        OTHERS.stream().filter(Charset::isSupported).map(Charset::forName))
                .max(Comparator.comparingLong((Charset page) -> knownWords(head, page))
                        .thenComparing(assumed::equals))
                .orElseThrow();
    }

    private static long knownWords(byte[] head, Charset page) {
        return WORD.matcher(new String(head, 0, Math.min(head.length, LOOKED_AT), page).toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .filter(word -> word.length() < 40 && word.chars().anyMatch(c -> c > 0x7f))
                .filter(word -> Stream.of(Vocabulary.TIME, Vocabulary.ACCELERATION, Vocabulary.TEMPERATURE)
                        .anyMatch(vocabulary -> vocabulary.matcher(word).matches()))
                .count();
    }
}
