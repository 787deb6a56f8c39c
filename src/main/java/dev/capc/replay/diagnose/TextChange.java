package dev.capc.replay.diagnose;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How two texts differ.
 *
 * @param start characters that they share at the beginning
 * @param end characters that they share at the end, after those
 */
public record TextChange(String before, String after, int start, int end) {
    private static final int LEAD = 40;
    private static final int SHOWN = 140;
    private static final int LONGEST_VALUE = 80;
    private static final Pattern PHRASE = Pattern.compile("\\n|\\. |\",\"");
    private static final Pattern VALUE = Pattern.compile("[\\w-]*\\d[\\w-]*");

    public static TextChange of(String before, String after) {
        int most = Math.min(before.length(), after.length());
        int start = 0;
        while (start < most && before.charAt(start) == after.charAt(start)) {
            start++;
        }
        int end = 0;
        while (end < most - start
                && before.charAt(before.length() - 1 - end) == after.charAt(after.length() - 1 - end)) {
            end++;
        }
        return new TextChange(before, after, start, end);
    }

    /** The share of the new text that comes before the first change. */
    double leadingShare() {
        return (double) start / Math.max(1, after.length());
    }

    /** The share of the new text that the old one holds too. */
    double keptShare() {
        Set<String> phrases = PHRASE.splitAsStream(middle(before)).collect(Collectors.toSet());
        int kept = PHRASE.splitAsStream(middle(after))
                .filter(phrases::contains)
                .mapToInt(phrase -> phrase.length() + 1)
                .sum();
        return Math.min(1, (double) (start + end + kept) / Math.max(1, after.length()));
    }

    /** Whether only numbers or ids differ. */
    boolean isValueOnly() {
        String was = word(before);
        String is = word(after);
        return was.length() <= LONGEST_VALUE
                && is.length() <= LONGEST_VALUE
                && VALUE.matcher(was).find()
                && VALUE.matcher(is).find();
    }

    Miss.Place place(String block) {
        return new Miss.Place(block, start, shown(before), shown(after));
    }

    private String middle(String text) {
        return text.substring(start, text.length() - end);
    }

    /** What differs, widened to whole words. */
    private String word(String text) {
        int from = start;
        int to = text.length() - end;
        while (from > 0 && start - from < LEAD && Character.isLetterOrDigit(text.charAt(from - 1))) {
            from--;
        }
        return text.substring(from, to);
    }

    private String shown(String text) {
        int from = Math.max(0, start - LEAD);
        int to = Math.min(text.length(), Math.min(from + SHOWN, text.length() - end + LEAD));
        from -= from > 0 && from < text.length() && Character.isLowSurrogate(text.charAt(from)) ? 1 : 0;
        to += to < text.length() && Character.isLowSurrogate(text.charAt(to)) ? 1 : 0;
        return (from > 0 ? "…" : "") + text.substring(from, to) + (to < text.length() ? "…" : "");
    }
}
