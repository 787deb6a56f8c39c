package dev.capc.support.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON as people keep it: in a Markdown fence, with comments, or with a comma after the last item. */
public final class LooseJson {
    private static final Pattern START = Pattern.compile(
            "\\s*+(?:(?://[^\\n]*+|/\\*(?s:.*?)\\*/)\\s*+){0,200}+(\\{\\s*+[\"}/]|\\[\\s*+[\\[{\"/\\d-])");
    private static final Pattern FENCE = Pattern.compile("(?m)^ {0,3}(`{3,}+|~{3,}+)[ \\t]*+(?i:json\\w*+)?[ \\t]*+$");

    private LooseJson() {}

    /**
     * What is inside a fence that holds the whole text, or else the text. Line numbers stay as they are.
     *
     * @param amongWords whether words may stand around the fence, as when a chat's answer was saved as a JSON file
     */
    public static String unfenced(String text, boolean amongWords) {
        Matcher fence = FENCE.matcher(text);
        if (begins(text) || (!amongWords && !text.stripLeading().matches("(?s)(```|~~~).*")) || !fence.find()) {
            return text;
        }
        int start = fence.end();
        if (!fence.find() || (!amongWords && !text.substring(fence.end()).isBlank())) {
            return text;
        }
        return text.substring(0, start).replaceAll("[^\n]", "") + text.substring(start, fence.start());
    }

    public static boolean begins(String text) {
        return START.matcher(text).lookingAt();
    }

    /**
     * Without comments and trailing commas, and otherwise as it was written.
     *
     * @throws InputException when it is not one JSON value, or several in a row
     */
    public static String clean(String source, String text) {
        try (JsonParser parser = Json.MAPPER
                .reader()
                .withFeatures(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .createParser(text)) {
            while (parser.nextToken() != null) {
                parser.skipChildren();
            }
        } catch (JsonProcessingException e) {
            throw Json.problem(source, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        StringBuilder out = new StringBuilder();
        int comma = -1;
        for (int at = 0; at < text.length(); ) {
            char c = text.charAt(at);
            if (c == '/') {
                at = afterComment(text, at, out);
                continue;
            }
            if ((c == '}' || c == ']') && comma >= 0) {
                out.deleteCharAt(comma);
            }
            comma = c == ',' ? out.length() : Character.isWhitespace(c) ? comma : -1;
            int end = c == '"' ? afterString(text, at) : at + 1;
            out.append(text, at, end);
            at = end;
        }
        return out.toString().stripLeading();
    }

    /** A comment takes the white space before it, and so its line if it had one to itself. */
    private static int afterComment(String text, int start, StringBuilder out) {
        int end = text.charAt(start + 1) == '*' ? text.indexOf("*/", start + 2) + 2 : text.indexOf('\n', start);
        while (!out.isEmpty() && " \t".indexOf(out.charAt(out.length() - 1)) >= 0) {
            out.setLength(out.length() - 1);
        }
        if (!out.isEmpty() && out.charAt(out.length() - 1) == '\n' && (end < 0 || text.startsWith("\n", end))) {
            out.setLength(out.length() - 1);
        }
        return end < 0 ? text.length() : end;
    }

    private static int afterString(String text, int start) {
        int at = start + 1;
        while (text.charAt(at) != '"') {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at + 1;
    }

    /** Without the white space that is outside its strings; empty unless the text is strictly JSON. Values in a row get a line each. */
    public static Optional<String> compact(String text) {
        try (JsonParser parser = Json.MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                if (!parser.currentToken().isStructStart()) {
                    return Optional.empty();
                }
                parser.skipChildren();
            }
        } catch (IOException notJson) {
            return Optional.empty();
        }
        StringBuilder out = new StringBuilder();
        int depth = 0;
        for (int at = 0, end; at < text.length(); at = end) {
            char c = text.charAt(at);
            end = c == '"' ? afterString(text, at) : at + 1;
            if (!Character.isWhitespace(c)) {
                out.append(depth == 0 && !out.isEmpty() ? "\n" : "").append(text, at, end);
                depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
            }
        }
        return Optional.of(out.toString()).filter(json -> !json.isEmpty());
    }
}
