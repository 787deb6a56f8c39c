package dev.capc.text.template;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text as its sentences and lines, each of which stays or varies. */
public final class Phrases {
    private static final Pattern OPENING_TAG = Pattern.compile("<([\\p{L}_][\\p{L}\\d_.:-]{0,60})(\\s[^<>]{0,300})?>");
    private static final Pattern LEAD_IN = Pattern.compile("[^:\\n]{1,60}:\\**");
    /** So little fixed text between two slots is a separator, and moves with them. */
    private static final int SEPARATOR = 24;

    private Phrases() {}

    /** @param text with the white space that follows it; empty for a slot that this text leaves empty */
    public record Phrase(String text, boolean varies) {}

    /** Joined, they give the text back. */
    public static List<String> split(String text) {
        List<String> phrases = new ArrayList<>();
        int start = 0;
        for (int at = 0; at < text.length(); ) {
            int space = at;
            int lineEnd = -1;
            while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
                lineEnd = text.charAt(at++) == '\n' ? at : lineEnd;
            }
            if (lineEnd > 0 || (at > space && space > 0 && ".!?。".indexOf(text.charAt(space - 1)) >= 0)) {
                int end = lineEnd > 0 ? lineEnd : at;
                phrases.add(text.substring(start, end));
                start = end;
            }
            at += at == space ? 1 : 0;
        }
        if (start < text.length()) {
            phrases.add(text.substring(start));
        }
        return phrases;
    }

    /** Each run of phrases that vary becomes one slot, with the tags or the heading that frame it. */
    public static TextTemplate template(List<Phrase> given) {
        List<Phrase> phrases = new ArrayList<>(given);
        for (int i = 0; i < phrases.size(); i++) {
            int end = i;
            while (end < phrases.size() && phrases.get(end).varies) {
                end++;
            }
            if (end > i) {
                widen(phrases, i, end);
                i = end - 1;
            }
        }
        List<String> fixed = new ArrayList<>();
        StringBuilder run = new StringBuilder();
        for (Phrase phrase : phrases) {
            if (!phrase.varies) {
                run.append(phrase.text);
                continue;
            }
            if (fixed.isEmpty() || run.toString().strip().length() > SEPARATOR) {
                fixed.add(run.toString());
            }
            run.setLength(0);
            fixed.set(fixed.size() - 1, keepingLineBreaks(fixed.get(fixed.size() - 1), phrase.text));
        }
        fixed.add(run.toString());
        return new TextTemplate(fixed, Collections.nCopies(fixed.size() - 1, ""));
    }

    private static void widen(List<Phrase> phrases, int from, int to) {
        String before = from == 0 ? "" : phrases.get(from - 1).text.strip();
        String after = to == phrases.size() ? "" : phrases.get(to).text.strip();
        Matcher tag = OPENING_TAG.matcher(before);
        boolean tagged = tag.matches() && after.equals("</" + tag.group(1) + ">");
        boolean endsParagraph = after.isEmpty() || lineBreaks(phrases.get(to - 1).text) > 1;
        if (tagged
                || (before.startsWith("#") && (after.isEmpty() || after.startsWith("#")))
                || (endsParagraph && LEAD_IN.matcher(before).matches())) {
            phrases.set(from - 1, new Phrase(phrases.get(from - 1).text, true));
        }
        if (tagged) {
            phrases.set(to, new Phrase(phrases.get(to).text, true));
        }
    }

    /** When the end of a paragraph leaves, the text before it takes over its line breaks. */
    public static String keepingLineBreaks(String before, String leaving) {
        return !before.isBlank() && lineBreaks(leaving) > lineBreaks(before)
                ? before.stripTrailing()
                        + leaving.substring(leaving.stripTrailing().length())
                : before;
    }

    private static long lineBreaks(String text) {
        int breaks = 0;
        for (int at = text.length() - 1; at >= 0 && Character.isWhitespace(text.charAt(at)); at--) {
            breaks += text.charAt(at) == '\n' ? 1 : 0;
        }
        return breaks;
    }
}
