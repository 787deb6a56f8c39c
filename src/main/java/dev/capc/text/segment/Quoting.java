package dev.capc.text.segment;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** How a structured file writes a string. */
public enum Quoting {
    /** With backslash escapes: JSON, and TOML's basic strings. */
    ESCAPED,
    /** TOML's literal strings. */
    VERBATIM,
    YAML_LITERAL,
    YAML_FOLDED,
    YAML_PLAIN,
    YAML_SINGLE,
    YAML_DOUBLE;

    /** @param offsets for each character, and for the end, where it stands in the written form */
    record Unquoted(String text, IntUnaryOperator offsets) {}

    /** @param indent the columns that a YAML block's lines lose */
    Unquoted read(String written, int indent) {
        StringBuilder text = new StringBuilder();
        int[] offsets = new int[written.length() + 1];
        int at = 0;
        while (at < written.length()) {
            int from = text.length();
            int next = step(written, at, indent, text);
            Arrays.fill(offsets, from, text.length(), at);
            at = next;
        }
        offsets[text.length()] = written.length();
        return new Unquoted(text.toString(), index -> offsets[index]);
    }

    private int step(String written, int at, int indent, StringBuilder text) {
        char c = written.charAt(at);
        if (c == '\\' && (this == ESCAPED || this == YAML_DOUBLE) && at + 1 < written.length()) {
            return escape(written, at + 1, text);
        } else if (c == '\n' && this != ESCAPED && this != VERBATIM) {
            return lineBreak(written, at, indent, text);
        }
        text.append(c);
        return at + (c == '\'' && this == YAML_SINGLE ? 2 : 1);
    }

    private static int escape(String written, int at, StringBuilder text) {
        char c = written.charAt(at);
        int digits = c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0;
        if (digits > 0) {
            text.appendCodePoint(Integer.parseInt(written, at + 1, at + 1 + digits, 16));
        } else if (c == '\n') {
            return afterWhiteSpace(written, at);
        } else {
            int known = "ntrfb".indexOf(c);
            text.append(known < 0 ? c : "\n\t\r\f\b".charAt(known));
        }
        return at + 1 + digits;
    }

    private int lineBreak(String written, int at, int indent, StringBuilder text) {
        int word = afterWhiteSpace(written, at);
        int lineStart = written.lastIndexOf('\n', word - 1) + 1;
        int breaks = (int)
                written.substring(at, lineStart).chars().filter(c -> c == '\n').count();
        boolean block = this == YAML_LITERAL || this == YAML_FOLDED;
        boolean folds = this != YAML_LITERAL && !(block && word - lineStart > indent);
        text.append(!folds ? "\n".repeat(breaks) : breaks == 1 ? " " : "\n".repeat(breaks - 1));
        return block ? Math.min(word, lineStart + indent) : word;
    }

    private static int afterWhiteSpace(String written, int from) {
        int at = from;
        while (at < written.length() && " \t\n".indexOf(written.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }
}
