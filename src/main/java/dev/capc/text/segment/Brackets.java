package dev.capc.text.segment;

/** Follows bracket depth through lines of code or JSON, passing over strings and comments. */
final class Brackets {
    private static final String[][] LONG_QUOTES = {{"\"\"\"", "\"\"\""}, {"'''", "'''"}, {"/*", "*/"}, {"`", "`"}};

    private int depth;
    private String awaited = "";

    int depth() {
        return depth;
    }

    boolean inLongQuote() {
        return !awaited.isEmpty();
    }

    void read(String line) {
        int at = 0;
        while (at < line.length()) {
            if (inLongQuote()) {
                int close = line.indexOf(awaited, at);
                if (close < 0) {
                    return;
                }
                at = close + awaited.length();
                awaited = "";
            } else if (line.startsWith("//", at) || line.startsWith("# ", at)) {
                return;
            } else {
                at = step(line, at);
            }
        }
    }

    private int step(String line, int at) {
        for (String[] quote : LONG_QUOTES) {
            if (line.startsWith(quote[0], at)) {
                awaited = quote[1];
                return at + quote[0].length();
            }
        }
        char c = line.charAt(at);
        if (c == '"' || c == '\'') {
            for (int end = at + 1; end < line.length(); end += line.charAt(end) == '\\' ? 2 : 1) {
                if (line.charAt(end) == c) {
                    return end + 1;
                }
            }
        }
        depth += "{[(".indexOf(c) >= 0 ? 1 : "}])".indexOf(c) >= 0 ? -1 : 0;
        return at + 1;
    }
}
