package dev.capc.text.segment;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells text that is made of lines, as a listing, a log or a search's output is, from prose that was wrapped. */
final class RecordLines {
    private static final int FEWEST = 3;

    /** A longer line is cut like prose, so that a file of a few vast lines can still be compressed. */
    private static final int LONGEST = 2000;

    /** A path, a place in a file, a date or time, a file's mode, a hash, an address, or a log's level. */
    private static final Pattern OPENING = Pattern.compile(
            "[^\\s/]*+/[^\\s/.:]*+[/.:]\\S|[^\\s:]++:\\d|\\[?\\d{4}[-/]\\d\\d[-/]\\d\\d|\\[?[A-Z][a-z]{2} {1,2}\\d{1,2} \\d\\d:|[-dlbcps][-rwxsStT]{9}|(?=[a-f]*+\\d)[\\da-f]{7,64}+\\s|\\d{1,3}(\\.\\d{1,3}){3}\\s|\\[?(TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL|PASS|PASSED|FAIL|FAILED)\\b|[│├└]|[\\w.]++=\\S");

    private static final Pattern WORD = Pattern.compile("[(\"“]?[\\p{L}'’-]++[.,;:!?)\"”]*+");

    private RecordLines() {}

    /** Whether a run of such lines begins here. An indented line after one is a part of it, as in a stack trace. */
    static boolean begin(Lines lines, int line) {
        int at = line;
        for (int found = 0; found < FEWEST; found++) {
            if (!isOne(lines.get(at))) {
                return false;
            }
            at = after(lines, at);
        }
        return true;
    }

    /** The line after the record that starts on this one. */
    static int after(Lines lines, int line) {
        int end = line + 1;
        while (!lines.isBlank(end)
                && lines.indent(end) > lines.indent(line)
                && !OPENING.matcher(lines.get(end).strip()).lookingAt()
                && !hasColumns(lines.get(end).strip())
                && lines.start(end) - lines.start(line) < LONGEST) {
            end++;
        }
        return end;
    }

    static boolean isOne(String line) {
        String text = line.strip();
        return !text.isEmpty()
                && text.length() <= LONGEST
                && (OPENING.matcher(text).lookingAt() || hasColumns(text));
    }

    /** Justified prose has wide gaps too, but nearly only words between them. */
    private static boolean hasColumns(String text) {
        if (text.indexOf('\t') < 0 && !text.contains("  ")) {
            return false;
        }
        String[] cells = text.split("\\s+", -1);
        return text.chars().filter(c -> c == '\t').count() > 1
                || (text.replace(".  ", "").split("\\s{2,}|\\t", -1).length > 1
                        && Stream.of(cells).filter(WORD.asMatchPredicate()).count() * 3 < cells.length * 2L);
    }
}
