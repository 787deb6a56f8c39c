package dev.capc.text.segment;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what is never cut inside, though it may hold a full stop or a line break: placeholders, JSON, links, code, bold, short tag pairs. */
final class InlineUnits {
    /** A mark that does not close within this many characters opened nothing. */
    private static final int REACH = 2000;

    private static final String[][] MARKS = {{"{{", "}}"}, {"{%", "%}"}, {"{#", "#}"}, {"<!--", "-->"}};
    private static final Pattern JSON = Pattern.compile("\\{\\s*+(?:[\"']|\\w{1,40}+: )|\\[\\s*+[\\[{\"]");
    private static final Pattern WITHIN_A_PARAGRAPH = Pattern.compile(
            "\\[(?:[^\\[\\]]|\\[[^\\[\\]]*+])*+](?:\\((?:[^()]|\\([^()]*+\\))*+\\)|\\[[^\\[\\]]*+])|`[^`]++`|\\*\\*[^*\\s][^*]{0,400}+\\*\\*|\\{[^{}]{1,200}+}|<\\p{L}[^<>]*+>");

    private final String text;
    private final Map<Integer, TagPair> tags;

    /** Characters that may still be spent on brackets that never close. */
    private long patience;

    InlineUnits(String text, Map<Integer, TagPair> tagsByStart) {
        this.text = text;
        tags = tagsByStart;
        patience = 8L * text.length();
    }

    /** Where the unit that starts here ends, which may be past the paragraph; {@code at} when none starts here. */
    int end(int at, int paragraphEnd) {
        char c = text.charAt(at);
        if (c != '{' && c != '[' && c != '<' && c != '`' && c != '*') {
            return at;
        }
        TagPair pair = tags.get(at);
        if (pair != null && (pair.holdsCode() || pair.end() - at <= REACH)) {
            return pair.end();
        }
        int reach = Math.min(text.length(), at + REACH);
        for (String[] mark : MARKS) {
            int close = text.startsWith(mark[0], at) ? text.substring(at, reach).indexOf(mark[1]) : -1;
            if (close > 0) {
                return Math.max(at + close + mark[1].length(), mark[0].equals("{{") ? balanced(at, reach) : at);
            }
        }
        int json = JSON.matcher(text).region(at, reach).lookingAt() ? balanced(at, text.length()) : at;
        Matcher unit = WITHIN_A_PARAGRAPH.matcher(text).region(at, Math.min(reach, paragraphEnd));
        return Math.max(json, unit.lookingAt() ? unit.end() : at);
    }

    private int balanced(int start, int limit) {
        int depth = 0;
        char quote = 0;
        for (int at = start; at < limit && patience-- > 0; at++) {
            char c = text.charAt(at);
            if (quote != 0) {
                at += c == '\\' ? 1 : 0;
                quote = c == quote || c == '\n' ? 0 : quote;
            } else if (c == '"' || (c == '\'' && !Character.isLetter(text.charAt(at - 1)))) {
                quote = c;
            } else if (c == '{' || c == '[') {
                depth++;
            } else if ((c == '}' || c == ']') && --depth == 0) {
                return at + 1;
            }
        }
        return start;
    }
}
