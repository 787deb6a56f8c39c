package dev.capc.text.segment;

import java.util.stream.IntStream;

/** A text seen line by line. Past the last line there are only empty ones. */
final class Lines {
    private final String text;
    private final int[] starts;

    Lines(String text) {
        this.text = text;
        IntStream.Builder found = IntStream.builder().add(0);
        for (int at = text.indexOf('\n'); at >= 0 && at + 1 < text.length(); at = text.indexOf('\n', at + 1)) {
            found.add(at + 1);
        }
        starts = found.build().toArray();
    }

    int count() {
        return starts.length;
    }

    int start(int line) {
        return line < starts.length ? starts[line] : text.length();
    }

    /** Without the line end. */
    String get(int line) {
        return text.substring(start(line), start(line + 1)).stripTrailing();
    }

    boolean isBlank(int line) {
        return start(line) + indent(line) == start(line + 1);
    }

    int indent(int line) {
        int at = start(line);
        while (at < start(line + 1) && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at - start(line);
    }
}
