package dev.capc.conversation;

import java.util.Arrays;

/** Finds the lines and names in a text that a later tool call may have to repeat exactly. */
final class Clues {
    private static final int SHORTEST_LINE = 20;
    private static final int SHORTEST_NAME = 6;
    /** Longer runs are encoded data. */
    private static final int LONGEST_NAME = 120;

    private static final byte LOWER = 1;
    private static final byte UPPER = 2;
    private static final byte DIGIT = 3;
    private static final byte JOINER = 4;
    /** Of each ASCII character; 0 for one that no name has. Every character of a transcript passes through here. */
    private static final byte[] KINDS = new byte[128];

    static {
        Arrays.fill(KINDS, 'a', 'z' + 1, LOWER);
        Arrays.fill(KINDS, 'A', 'Z' + 1, UPPER);
        Arrays.fill(KINDS, '0', '9' + 1, DIGIT);
        "_.-".chars().forEach(mark -> KINDS[mark] = JOINER);
    }

    interface Found {
        void at(char[] text, int from, int to);
    }

    private Clues() {}

    /** In the order of the text. A dotted name also gives its parts. */
    static void all(String text, Found found) {
        char[] chars = text.toCharArray();
        for (int from = 0; from < chars.length; ) {
            int to = namesInLine(chars, from, true, found);
            line(chars, from, to, found);
            from = to + 1;
        }
    }

    static void lines(String text, Found found) {
        text.lines().forEach(line -> line(line.toCharArray(), 0, line.length(), found));
    }

    static void names(String text, Found found) {
        text.lines().forEach(line -> namesInLine(line.toCharArray(), 0, false, found));
    }

    static int hash(char[] text, int from, int to) {
        int hash = 0x811c9dc5;
        for (int i = from; i < to; i++) {
            hash = (hash ^ text[i]) * 0x01000193;
        }
        return hash;
    }

    /** Without its indentation, or the line number that a file viewer put before it. */
    private static void line(char[] text, int from, int to, Found found) {
        int start = afterSpace(text, from, to);
        int number = start;
        while (number < to && kind(text[number]) == DIGIT) {
            number++;
        }
        if (number > start && number < to && "→\t:|".indexOf(text[number]) >= 0) {
            start = afterSpace(text, number + 1, to);
        }
        int end = to;
        while (end > start && text[end - 1] <= ' ') {
            end--;
        }
        if (end - start >= SHORTEST_LINE) {
            found.at(text, start, end);
        }
    }

    private static int afterSpace(char[] text, int from, int to) {
        int at = from;
        while (at < to && text[at] <= ' ') {
            at++;
        }
        return at;
    }

    /** Returns where the line ends. */
    private static int namesInLine(char[] text, int from, boolean withParts, Found found) {
        int at = from;
        while (at < text.length && text[at] != '\n') {
            int start = at;
            while (at < text.length && kind(text[at]) != 0) {
                at++;
            }
            if (at == start) {
                at++;
            } else if (at - start >= SHORTEST_NAME
                    && at - start <= LONGEST_NAME
                    && name(text, start, at, found)
                    && withParts) {
                parts(text, start, at, found);
            }
        }
        return at;
    }

    private static void parts(char[] text, int from, int to, Found found) {
        int start = from;
        for (int i = from; i <= to; i++) {
            if (i == to ? start > from : text[i] == '.') {
                name(text, start, i, found);
                start = i + 1;
            }
        }
    }

    /** An ordinary word could be guessed, so a name has camelCase, an inner mark, a digit or only capitals. */
    private static boolean name(char[] text, int from, int to, Found found) {
        int start = from;
        int end = to;
        while (start < end && kind(text[start]) == JOINER) {
            start++;
        }
        while (end > start && kind(text[end - 1]) == JOINER) {
            end--;
        }
        boolean telling = start < end && kind(text[start]) == DIGIT;
        for (int i = start + 1; i < end && !telling; i++) {
            telling = kind(text[i]) != LOWER;
        }
        if (telling && end - start >= SHORTEST_NAME) {
            found.at(text, start, end);
        }
        return telling;
    }

    private static byte kind(char c) {
        return c < KINDS.length ? KINDS[c] : 0;
    }
}
