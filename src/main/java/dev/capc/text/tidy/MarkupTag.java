package dev.capc.text.tidy;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One tag of HTML or JSX, whose attributes may hold quotes and expressions in braces.
 *
 * @param attributes each as it is written, by its name
 */
record MarkupTag(
        String name, int start, int end, boolean closing, boolean selfClosing, Map<String, String> attributes) {
    private static final Pattern NAME = Pattern.compile("<(/?)([A-Za-z][\\w.-]{0,40}+)(?=[\\s/>])");
    private static final Pattern ATTRIBUTE = Pattern.compile("\\s++([\\w:@.-]++)(\\s*+=\\s*+)?");
    private static final Pattern END = Pattern.compile("\\s*+(/?) ?>");
    /** An image may hold its data. */
    private static final int LONGEST_VALUE = 2_000_000;

    private static final int LONGEST_EXPRESSION = 4000;

    /** Empty when no whole tag starts here. */
    static Optional<MarkupTag> at(String text, int start) {
        Matcher name = NAME.matcher(text).region(start, text.length());
        if (!name.lookingAt()) {
            return Optional.empty();
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        Matcher attribute = ATTRIBUTE.matcher(text);
        int at = name.end();
        while (attribute.region(at, text.length()).lookingAt()) {
            at = attribute.group(2) == null ? attribute.end() : valueEnd(text, attribute.end());
            if (at < 0) {
                return Optional.empty();
            }
            attributes.put(attribute.group(1), text.substring(attribute.end(), at));
        }
        Matcher end = END.matcher(text).region(at, text.length());
        return end.lookingAt()
                ? Optional.of(new MarkupTag(
                        name.group(2),
                        start,
                        end.end(),
                        !name.group(1).isEmpty(),
                        !end.group(1).isEmpty(),
                        attributes))
                : Optional.empty();
    }

    /** Negative when the value never ends. */
    private static int valueEnd(String text, int start) {
        char first = start < text.length() ? text.charAt(start) : ' ';
        boolean quoted = first == '"' || first == '\'';
        int limit = Math.min(text.length(), start + (quoted ? LONGEST_VALUE : LONGEST_EXPRESSION));
        int depth = 0;
        for (int at = quoted ? start + 1 : start; at < limit; at++) {
            char c = text.charAt(at);
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (quoted ? c == first : first == '{' && depth == 0) {
                return at + 1;
            }
            if (!quoted && first != '{' && (c == '>' || Character.isWhitespace(c))) {
                return at;
            }
        }
        return -1;
    }

    /** The attribute's words; empty when it is missing, or is an expression. */
    String words(String attribute) {
        String value =
                attributes.getOrDefault(attribute, "").replaceFirst("(?s)^\\{\\s*+([\"'`].*[\"'`])\\s*+}$", "$1");
        return value.startsWith("{")
                ? ""
                : value.replaceFirst("(?s)^([\"'`])(.*)\\1$", "$2").strip().replaceAll("\\s++", " ");
    }
}
