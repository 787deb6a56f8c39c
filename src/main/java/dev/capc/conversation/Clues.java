package dev.capc.conversation;

/** Finds the lines and names in a text that a later tool call may have to repeat exactly. */
final class Clues {
    private static final int SHORTEST_LINE = 20;
    private static final int SHORTEST_NAME = 6;
    /** Longer runs are encoded data. */
    private static final int LONGEST_NAME = 120;

    interface Found {
        void at(String text, int from, int to);
    }

    private Clues() {}

    /** In the order of the text. A dotted name also gives its parts. */
    static void all(String text, Found found) {
        for (int from = 0; from < text.length(); ) {
            int to = lineEnd(text, from);
            line(text, from, to, found);
            names(text, from, to, true, found);
            from = to + 1;
        }
    }

    static void lines(String text, Found found) {
        for (int from = 0; from < text.length(); from = lineEnd(text, from) + 1) {
            line(text, from, lineEnd(text, from), found);
        }
    }

    static void names(String text, Found found) {
        names(text, 0, text.length(), false, found);
    }

    static int hash(String text, int from, int to) {
        int hash = 0x811c9dc5;
        for (int i = from; i < to; i++) {
            hash = (hash ^ text.charAt(i)) * 0x01000193;
        }
        return hash;
    }

    private static int lineEnd(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }

    /** Without its indentation, or the line number that a file viewer put before it. */
    private static void line(String text, int from, int to, Found found) {
        int start = afterSpace(text, from, to);
        int number = start;
        while (number < to && isDigit(text.charAt(number))) {
            number++;
        }
        if (number > start && number < to && "→\t:|".indexOf(text.charAt(number)) >= 0) {
            start = afterSpace(text, number + 1, to);
        }
        int end = to;
        while (end > start && text.charAt(end - 1) <= ' ') {
            end--;
        }
        if (end - start >= SHORTEST_LINE) {
            found.at(text, start, end);
        }
    }

    private static int afterSpace(String text, int from, int to) {
        int at = from;
        while (at < to && text.charAt(at) <= ' ') {
            at++;
        }
        return at;
    }

    private static void names(String text, int from, int to, boolean withParts, Found found) {
        int start = from;
        for (int i = from; i <= to; i++) {
            char c = i < to ? text.charAt(i) : ' ';
            if (!isLower(c) && !isUpper(c) && !isDigit(c) && !isJoiner(c)) {
                if (i - start >= SHORTEST_NAME
                        && i - start <= LONGEST_NAME
                        && name(text, start, i, found)
                        && withParts) {
                    parts(text, start, i, found);
                }
                start = i + 1;
            }
        }
    }

    private static void parts(String text, int from, int to, Found found) {
        int start = from;
        for (int i = from; i <= to; i++) {
            if (i == to ? start > from : text.charAt(i) == '.') {
                name(text, start, i, found);
                start = i + 1;
            }
        }
    }

    /** An ordinary word could be guessed, so a name has camelCase, an inner mark, a digit or only capitals. */
    private static boolean name(String text, int from, int to, Found found) {
        int start = from;
        int end = to;
        while (start < end && isJoiner(text.charAt(start))) {
            start++;
        }
        while (end > start && isJoiner(text.charAt(end - 1))) {
            end--;
        }
        boolean telling = false;
        for (int i = start; i < end && !telling; i++) {
            char c = text.charAt(i);
            telling = !isLower(c) && (i > start || isDigit(c));
        }
        if (telling && end - start >= SHORTEST_NAME) {
            found.at(text, start, end);
        }
        return telling;
    }

    private static boolean isLower(char c) {
        return c >= 'a' && c <= 'z';
    }

    private static boolean isUpper(char c) {
        return c >= 'A' && c <= 'Z';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isJoiner(char c) {
        return c == '_' || c == '.' || c == '-';
    }
}
