package dev.capc.text.segment;

import dev.capc.text.segment.Segment.Kind;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts source code between declarations. A function is never cut; a long class is cut between its members. */
final class CodeSegmenter {
    private static final Pattern CONTAINER = Pattern.compile(
            "\\s*+[\\w() ]{0,60}\\b(class|interface|enum|record|impl|trait|object|namespace|module)[ <]");
    private static final Pattern PREAMBLE = Pattern.compile("\\s*+(@|//|/\\*|\\*|#|\\[)");
    private static final Pattern CONTINUES =
            Pattern.compile("\\s*+([}\\])]|</|(end|else|elif|except|finally|fi|done|esac)\\b)");
    private static final int LONG_CONTAINER_LINES = 30;
    private static final int MAX_NESTING = 8;

    private final Lines lines;
    private final SegmentList out;
    /** Bracket depth where each line starts; negative inside a comment or string. */
    private final int[] depths;

    private CodeSegmenter(String text) {
        lines = new Lines(text);
        out = new SegmentList(text.length());
        depths = new int[lines.count() + 1];
        Brackets brackets = new Brackets();
        for (int line = 0; line < lines.count(); line++) {
            brackets.read(lines.get(line));
            depths[line + 1] = brackets.inLongQuote() ? -1 : Math.max(0, brackets.depth());
        }
    }

    static List<Segment> split(String text) {
        CodeSegmenter segmenter = new CodeSegmenter(text);
        segmenter.blocks(0, segmenter.lines.count(), Segment.NO_PARENT, 0);
        return segmenter.out.segments();
    }

    private void blocks(int from, int to, int parent, int nesting) {
        int first = from;
        while (first < to && lines.isBlank(first)) {
            first++;
        }
        int start = first;
        for (int line = first + 1; line <= to; line++) {
            if (line == to || startsSibling(line, first)) {
                block(start, line, parent, nesting);
                start = line;
            }
        }
    }

    private boolean startsSibling(int line, int first) {
        return !lines.isBlank(line)
                && depths[line] == depths[first]
                && lines.indent(line) <= lines.indent(first)
                && (lines.isBlank(line - 1) || lines.get(line - 1).strip().equals("}"))
                && !CONTINUES.matcher(lines.get(line)).lookingAt();
    }

    private void block(int from, int to, int parent, int nesting) {
        int header = from;
        while (header < to
                && (depths[header] != depths[from]
                        || PREAMBLE.matcher(lines.get(header)).lookingAt())) {
            header++;
        }
        int body = header;
        while (body < to && !lines.get(body).endsWith("{") && !lines.get(body).endsWith(":")) {
            body++;
        }
        if (to - body < LONG_CONTAINER_LINES
                || nesting >= MAX_NESTING
                || !CONTAINER.matcher(lines.get(header)).lookingAt()) {
            out.begin(lines.start(from), Kind.CODE, parent);
            return;
        }
        int last = to - 1;
        while (lines.isBlank(last)) {
            last--;
        }
        boolean closed = last > body && lines.get(body).endsWith("{");
        int opener = out.begin(lines.start(from), Kind.HEADING, parent);
        blocks(body + 1, closed ? last : to, opener, nesting + 1);
        if (closed) {
            out.begin(lines.start(last), Kind.CLOSER, opener);
        }
    }
}
