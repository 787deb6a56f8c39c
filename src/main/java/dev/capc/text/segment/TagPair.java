package dev.capc.text.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An opening tag and the one that closes it, by their offsets. */
public record TagPair(String name, int start, int contentStart, int contentEnd, int end) {
    private static final Pattern TAG = Pattern.compile("<(/?)([\\p{L}_][\\p{L}\\d_:.-]{0,60}+)(\\s[^<>]{0,1000}+)?>");

    /** Unclosed tags beyond this many are forgotten, which bounds the search for a partner. */
    private static final int MOST_OPEN = 200;

    private record Open(String name, int start, int end) {}

    /** Properly nested, in the order that they open. Names are in lower case. A tag that is only mentioned has no pair. */
    public static List<TagPair> in(String text) {
        if (!text.contains("</")) {
            return List.of();
        }
        List<TagPair> pairs = new ArrayList<>();
        List<Open> open = new ArrayList<>();
        Matcher tag = TAG.matcher(text);
        while (tag.find()) {
            String name = tag.group(2).toLowerCase(Locale.ROOT);
            boolean quoted = text.startsWith("`", tag.start() - 1) && text.startsWith("`", tag.end());
            if (quoted || text.startsWith("/>", tag.end() - 2)) {
                continue;
            }
            if (tag.group(1).isEmpty()) {
                if (open.size() == MOST_OPEN) {
                    open.remove(MOST_OPEN / 2);
                }
                open.add(new Open(name, tag.start(), tag.end()));
                continue;
            }
            int partner = partner(text, open, name, tag.start());
            if (partner >= 0) {
                pairs.add(new TagPair(name, open.get(partner).start, open.get(partner).end, tag.start(), tag.end()));
                open.subList(partner, open.size()).clear();
            }
        }
        pairs.sort(Comparator.comparingInt(TagPair::start));
        return pairs;
    }

    /** A closing tag that begins its line prefers an opening tag that does, over a mention inside a sentence. */
    private static int partner(String text, List<Open> open, String name, int closer) {
        int nearest = -1;
        for (int i = open.size() - 1; i >= 0; i--) {
            if (open.get(i).name.equals(name)) {
                if (!beginsLine(text, closer)
                        || beginsLine(text, open.get(i).start)
                        || text.startsWith("\n", open.get(i).end)) {
                    return i;
                }
                nearest = Math.max(nearest, i);
            }
        }
        return nearest;
    }

    /** Whether each tag has a line to itself, so that the pair is a section. */
    boolean isBlock(String text) {
        return beginsLine(text, start)
                && endsLine(text, contentStart)
                && beginsLine(text, contentEnd)
                && endsLine(text, end)
                && !holdsCode();
    }

    boolean holdsCode() {
        return name.equals("pre") || name.equals("code");
    }

    private static boolean beginsLine(String text, int offset) {
        int at = offset;
        while (at > 0 && (text.charAt(at - 1) == ' ' || text.charAt(at - 1) == '\t')) {
            at--;
        }
        return at == 0 || text.charAt(at - 1) == '\n';
    }

    private static boolean endsLine(String text, int offset) {
        int at = offset;
        while (at < text.length() && " \t\r".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at == text.length() || text.charAt(at) == '\n';
    }
}
