package dev.capc.text.search;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The words by which passages are compared: lower-cased and lightly stemmed, with CJK text as pairs of characters. */
public final class Terms {
    private static final int STEM_LENGTH = 6;
    private static final int CYRILLIC_STEM_LENGTH = 5;

    /** A word loses the first of these endings that leaves it {@link #SHORTEST_STEM} characters. */
    public static final List<String> ENDINGS = List.of("ing", "ed", "es", "s", "e");

    public static final int SHORTEST_STEM = 3;

    /** Receives each word's place in the text. */
    @FunctionalInterface
    public interface WordSink {
        void word(int start, int end);
    }

    private Terms() {}

    public static List<String> of(String text) {
        List<String> terms = new ArrayList<>();
        words(text, (start, end) -> {
            terms.add(stem(text.substring(start, end)));
            if (isIdeographic(text.charAt(start)) && end < text.length() && isIdeographic(text.charAt(end))) {
                terms.add(text.substring(start, end + 1));
            }
        });
        return terms;
    }

    /** Runs of letters or digits, parted where camelCase turns; each CJK character is a word. */
    public static void words(String text, WordSink sink) {
        int at = 0;
        while (at < text.length()) {
            int start = at++;
            if (Character.isLetterOrDigit(text.charAt(start))) {
                while (at < text.length() && continuesWord(text.charAt(at - 1), text.charAt(at))) {
                    at++;
                }
                sink.word(start, at);
            }
        }
    }

    public static boolean isIdeographic(char c) {
        return c >= 0x3040 && c <= 0x9FFF;
    }

    public static boolean isMark(char c) {
        int type = c < 0x300 ? Character.UNASSIGNED : Character.getType(c);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.ENCLOSING_MARK;
    }

    private static boolean continuesWord(char before, char c) {
        if (c >= 'a' && c <= 'z') {
            return !isIdeographic(before);
        }
        return (Character.isLetterOrDigit(c) || isMark(c))
                && !isIdeographic(before)
                && !isIdeographic(c)
                && !(Character.isLowerCase(before) && Character.isUpperCase(c));
    }

    static String withoutEnding(String word) {
        for (String ending : ENDINGS) {
            if (word.endsWith(ending) && word.codePointCount(0, word.length()) >= ending.length() + SHORTEST_STEM) {
                return word.substring(0, word.length() - ending.length());
            }
        }
        return word;
    }

    private static String stem(String word) {
        if (Character.isDigit(word.charAt(0))) {
            return word;
        }
        String stem = word.toLowerCase(Locale.ROOT);
        for (int i = 0; i < stem.length(); i++) {
            if (isMark(stem.charAt(i))) {
                stem = Normalizer.normalize(stem, Normalizer.Form.NFC);
                break;
            }
        }
        stem = withoutEnding(stem);
        boolean cyrillic = stem.charAt(0) >= 0x400 && stem.charAt(0) < 0x500;
        return stem.substring(0, Math.min(stem.length(), cyrillic ? CYRILLIC_STEM_LENGTH : STEM_LENGTH));
    }
}
