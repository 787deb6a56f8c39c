package dev.capc.text.search;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Turns a question into search terms with one table of characters, so that a port needs no Unicode rules of its own.
 * A character that the document never uses, in any case or with any accent, parts words as a space does.
 */
public final class Alphabet {
    /** A word is matched by its first characters, at two lengths. That serves for inflection in most languages. */
    public static final int LONG_STEM = 7;

    public static final int SHORT_STEM = 4;

    private static final int LAST_CHARACTER = 0x323AF;
    private static final String SPACE = " ";
    private static final String[] ASCII =
            IntStream.range(0, 128).mapToObj(Alphabet::fold).toArray(String[]::new);

    private final BitSet used = new BitSet();
    private final Map<Integer, String> folded = new ConcurrentHashMap<>();

    Alphabet(String document) {
        BitSet seen = new BitSet();
        for (int i = 0; i < document.length(); i++) {
            seen.set(document.codePointAt(i));
        }
        seen.set('0', 'z' + 1);
        seen.set(' ');
        seen.stream().forEach(character -> fold(character).codePoints().forEach(used::set));
    }

    /** What each character is read as. Any other is a space. */
    public Map<String, String> table() {
        Map<String, String> table = new LinkedHashMap<>();
        for (int character = 0; character <= LAST_CHARACTER; character++) {
            String reading = read(character);
            if (!reading.equals(SPACE)) {
                table.put(Character.toString(character), reading);
            }
        }
        return table;
    }

    /** Each word's stems, and each pair of one-character words: that is how scripts without spaces get words. */
    List<String> terms(String text) {
        List<String> terms = new ArrayList<>();
        StringBuilder spelled = new StringBuilder(text.length() + 1);
        for (int i = 0; i < text.length(); ) {
            int character = text.codePointAt(i);
            i += Character.charCount(character);
            spelled.append(character < ASCII.length ? ASCII[character] : folded.computeIfAbsent(character, this::read));
        }
        String words = spelled.append(' ').toString();
        String single = "";

        for (int start = 0, end; start < words.length(); start = end + 1) {
            end = words.indexOf(' ', start);
            if (end > start) {
                String word = words.substring(start, end);
                boolean isSingle = word.codePointCount(0, word.length()) == 1;
                String stem = Terms.withoutEnding(word);
                terms.add(cut(stem, LONG_STEM));
                if (stem.codePointCount(0, stem.length()) >= SHORT_STEM) {
                    terms.add(cut(stem, SHORT_STEM) + "*");
                }
                if (isSingle && !single.isEmpty()) {
                    terms.add(single + " " + word);
                }
                single = isSingle ? word : "";
            }
        }
        return terms;
    }

    private static String cut(String word, int length) {
        return word.codePointCount(0, word.length()) <= length
                ? word
                : word.substring(0, word.offsetByCodePoints(0, length));
    }

    private String read(int character) {
        String reading = character > LAST_CHARACTER ? SPACE : fold(character);
        return reading.codePoints().allMatch(used::get) ? reading : SPACE;
    }

    /** Lower case, without accents or width; set between spaces where the script has none between its words. */
    private static String fold(int character) {
        if (character == 0xAD || isAccent(character)) {
            return "";
        }
        if (!isLetter(character)) {
            return SPACE;
        }
        String text = Character.toString(character);
        boolean syllable = character >= 0xAC00 && character <= 0xD7A3;
        String plain = syllable
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKD)
                        .toUpperCase(Locale.ROOT)
                        .toLowerCase(Locale.ROOT);
        StringBuilder reading = new StringBuilder();
        plain.codePoints().filter(part -> !isAccent(part) && isLetter(part)).forEach(part -> {
            String edge = isUnspaced(part) ? SPACE : "";
            reading.append(edge).appendCodePoint(part).append(edge);
        });
        return reading.toString();
    }

    private static boolean isLetter(int character) {
        return Character.isLetterOrDigit(character) || (character <= 0xFFFF && Terms.isMark((char) character));
    }

    /** Marks that writers leave out: Latin accents, Hebrew and Arabic vowels, the voicing of kana. */
    private static boolean isAccent(int character) {
        return character <= 0x309A && Terms.isMark((char) character) && (character < 0x700 || character >= 0x3099);
    }

    /** Korean has spaces, but its particles join the word, so it too is best matched by pairs. */
    private static boolean isUnspaced(int character) {
        return character == 'ー'
                || switch (Character.UnicodeScript.of(character)) {
                    case HAN, HIRAGANA, KATAKANA, HANGUL, THAI, LAO, KHMER, MYANMAR -> true;
                    default -> false;
                };
    }
}
