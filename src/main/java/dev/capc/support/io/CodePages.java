package dev.capc.support.io;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Guesses the legacy code page of bytes that are not Unicode. A guess can be wrong, so callers name it to the user. */
final class CodePages {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SAMPLE_BYTES = 64 * 1024;
    private static final String LATIN = "ISO-8859-[129]|windows-125[024]";
    /** Short samples give no statistics. These are then tried in turn, each on the letters that its users write. */
    private static final List<Map.Entry<String, Pattern>> USUAL_LETTERS = List.of(
            Map.entry("windows-1251", Pattern.compile("[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+|[«»–—№…]")),
            Map.entry(
                    "windows-31j",
                    Pattern.compile("\\p{IsHan}*+[\\u3000-\\u30FF][\\p{IsHan}\\u3000-\\u30FF\\uFF01-\\uFF5E]*+")),
            Map.entry("EUC-KR", Pattern.compile("\\p{IsHangul}+")),
            Map.entry("GB2312", Pattern.compile("[\\p{IsHan}\\p{P}]+")));

    private static final int SURE = 50;

    private CodePages() {}

    static Charset guess(byte[] bytes) {
        int first = 0;
        while (first < bytes.length && bytes[first] >= 0) {
            first++;
        }
        int from = Math.max(0, first - 1024);
        byte[] sample = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + SAMPLE_BYTES));
        boolean latin = looksLatin(sample);
        Optional<CharsetMatch> detected = Arrays.stream(
                        new CharsetDetector().setText(sample).detectAll())
                .filter(match -> match.getName().matches(LATIN) == latin
                        && !match.getName().matches("UTF.*|IBM.*|ISO-2022.*"))
                .filter(match -> Charset.isSupported(match.getName())
                        && decoded(sample, match.getName()).isPresent())
                .findFirst();
        if (latin) {
            return detected.filter(match ->
                            match.getConfidence() >= 25 && !match.getName().equals("ISO-8859-1"))
                    .map(match -> Charset.forName(match.getName()))
                    .orElse(WESTERN);
        }
        return detected.filter(match -> match.getConfidence() >= SURE)
                .map(CharsetMatch::getName)
                .or(() -> USUAL_LETTERS.stream()
                        .filter(page -> fits(sample, page))
                        .map(Map.Entry::getKey)
                        .findFirst())
                .or(() -> detected.map(CharsetMatch::getName))
                .map(Charset::forName)
                .orElse(WESTERN);
    }

    /** Accents stand among plain letters, and signs stand alone; other scripts fill whole words. */
    private static boolean looksLatin(byte[] sample) {
        int foreign = 0;
        int all = 0;
        int high = 0;
        int plain = 0;
        for (int i = 0; i <= sample.length; i++) {
            if (i < sample.length && (sample[i] < 0 || sample[i] >= '@')) {
                high += sample[i] < 0 ? 1 : 0;
                plain += sample[i] < 0 ? 0 : 1;
            } else {
                foreign += high > 2 && high >= plain ? high : 0;
                all += high;
                high = 0;
                plain = 0;
            }
        }
        return foreign * 2 < all;
    }

    private static boolean fits(byte[] sample, Map.Entry<String, Pattern> page) {
        return decoded(sample, page.getKey())
                .map(text -> Pattern.compile("[^\\x00-\\x7F]+")
                        .matcher(text)
                        .results()
                        .map(MatchResult::group)
                        .toList())
                .filter(words -> words.stream()
                                        .filter(page.getValue().asMatchPredicate())
                                        .count()
                                * 10
                        >= words.size() * 8L)
                .isPresent();
    }

    /** Empty if the bytes are not valid in the code page. The last character may have been cut by the sampling. */
    private static Optional<String> decoded(byte[] sample, String charset) {
        String text = new String(sample, Charset.forName(charset));
        int damage = text.indexOf('\uFFFD');
        return damage < 0 || damage == text.length() - 1 ? Optional.of(text) : Optional.empty();
    }
}
