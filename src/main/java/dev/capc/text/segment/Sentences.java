package dev.capc.text.segment;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds where sentences start, by the Unicode rules, which cover Chinese and Japanese too. Not thread-safe. */
public final class Sentences {
    /** Text with no punctuation is cut at this length, so that it can still be compressed. */
    private static final int LONGEST = 1200;

    private static final Set<String> ABBREVIATIONS = Set.of(
            "Mr", "Mrs", "Ms", "Dr", "Prof", "St", "Jr", "Sr", "No", "Nr", "Fig", "Figs", "Eq", "Art", "vs", "v", "cf",
            "al", "approx", "ca", "Gen", "Lt", "Col", "Rev", "Mt", "bzw", "e.g", "i.e", "U.S", "z.B");

    /** What may stand before the number that opens an item. */
    private static final Set<String> NUMBERED = Set.of("", "Step", "Phase", "Rule", "Stage", "Example");

    private final BreakIterator breaks = BreakIterator.getSentenceInstance(ULocale.ROOT);

    /** Offsets into one paragraph, beginning with 0. Line breaks inside it count as spaces. */
    public List<Integer> starts(String paragraph) {
        String flat = paragraph.replace('\n', ' ').stripTrailing();
        List<Integer> starts = new ArrayList<>(List.of(0));
        breaks.setText(flat);
        int last = 0;
        for (int at = breaks.next(); at != BreakIterator.DONE; at = breaks.next()) {
            while (at - last > LONGEST) {
                int lineStart =
                        last + paragraph.substring(last, last + LONGEST / 2).lastIndexOf('\n') + 1;
                last = lineStart > last ? lineStart : wordStartBefore(flat, last + LONGEST / 2);
                starts.add(last);
            }
            // The rules leave an opening bracket with the sentence before it when no space parts them.
            int next = at > last + 1 && "「『（“《".indexOf(flat.charAt(at - 1)) >= 0 && flat.charAt(at - 2) >= 0x2E80
                    ? at - 1
                    : at;
            if (at < flat.length() && endsSentence(flat, last, next)) {
                starts.add(next);
                last = next;
            }
        }
        return withoutBlanks(starts, flat);
    }

    /** A long run of spaces belongs to the words before it, or else to those after it. */
    private static List<Integer> withoutBlanks(List<Integer> starts, String text) {
        List<Integer> kept = new ArrayList<>(List.of(0));
        int words = text.length() - text.stripLeading().length();
        for (int i = 1; i < starts.size(); i++) {
            int start = starts.get(i);
            int end = i + 1 < starts.size() ? starts.get(i + 1) : text.length();
            if (words < start
                    && start < end
                    && (!Character.isWhitespace(text.charAt(start))
                            || !text.substring(start, end).isBlank())) {
                kept.add(start);
            }
        }
        return kept;
    }

    private static int wordStartBefore(String text, int offset) {
        for (int at = offset; at > offset - LONGEST / 4; at--) {
            if (text.charAt(at - 1) == ' ' && text.charAt(at) != ' ') {
                return at;
            }
        }
        return Character.isLowSurrogate(text.charAt(offset)) ? offset - 1 : offset;
    }

    private static boolean endsSentence(String text, int start, int next) {
        int end = next;
        while (end > start && text.charAt(end - 1) == ' ') {
            end--;
        }
        // With no space after it, ASCII punctuation is inside a URL or an expression.
        if (end == start || (end == next && text.charAt(end - 1) < 128 && text.charAt(next) < 0x2E80)) {
            return false;
        }
        if (text.charAt(end - 1) != '.') {
            return true;
        }
        int wordStart = end - 1;
        while (wordStart > start && text.charAt(wordStart - 1) != ' ' && text.charAt(wordStart - 1) != '(') {
            wordStart--;
        }
        String word = text.substring(wordStart, end - 1);
        boolean initial = word.length() == 1 && Character.isUpperCase(word.charAt(0));
        boolean listNumber = word.length() <= 3
                && NUMBERED.contains(text.substring(start, wordStart).strip())
                && word.chars().allMatch(Character::isDigit);
        return !initial && !listNumber && !ABBREVIATIONS.contains(word);
    }
}
