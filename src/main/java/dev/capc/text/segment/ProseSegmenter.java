package dev.capc.text.segment;

import dev.capc.text.segment.Segment.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts plain text and Markdown into headings, sentences, list items, table rows and whole code or JSON blocks. */
final class ProseSegmenter {
    private static final Pattern HEADING = Pattern.compile(" {0,3}(#{1,6})[ \t]");
    private static final Pattern UNDERLINE = Pattern.compile("={3,}|-{3,}");
    private static final Pattern FENCE = Pattern.compile("\\s*+(?:[-*+] )?(`{3,}+(?!.*`)|~{3,}+)");
    private static final Pattern ITEM = Pattern.compile("\\s*+([-*+•◦▪]|\\d{1,3}[.)])[ \t]");
    private static final Pattern TABLE_RULE = Pattern.compile("(?=.*\\|)(?=.*-)[\\s|:-]+");
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+(\"|$)|\\[\\s*+([\\[{\"]|$))");
    private static final Pattern CODE_LINE = Pattern.compile("[;{}=]|\\w\\(|^\\s*+\\$ ");
    private static final Pattern SPEAKER = Pattern.compile("\\p{Lu}[\\p{L}\\d .'-]{0,40}: ");
    /** A longer list item is cut into sentences that all depend on its first. */
    private static final int LONGEST_ITEM = 400;

    private final String text;
    private final Lines lines;
    private final SegmentList out;
    private final Sentences sentences = new Sentences();
    private final Deque<OpenHeading> headings = new ArrayDeque<>();
    /** The line that closes YAML front matter, which underlines no heading; 0 when there is none. */
    private final int frontMatterEnd;

    private int unbalancedUntil;

    private record OpenHeading(int level, int segment) {}

    private ProseSegmenter(String text) {
        this.text = text;
        lines = new Lines(text);
        out = new SegmentList(text.length());
        frontMatterEnd = lines.get(0).equals("---")
                ? IntStream.range(1, lines.count())
                        .filter(line -> lines.get(line).equals("---"))
                        .findFirst()
                        .orElse(0)
                : 0;
    }

    static List<Segment> split(String text) {
        ProseSegmenter segmenter = new ProseSegmenter(text);
        for (int line = 0; line < segmenter.lines.count(); ) {
            line = segmenter.lines.isBlank(line) ? line + 1 : segmenter.block(line);
        }
        return segmenter.out.segments();
    }

    /** Reads the block that starts on this line, and returns the line after it. */
    private int block(int line) {
        String first = lines.get(line);
        int codeEnd = codeEnd(line, first);
        if (codeEnd > line) {
            out.begin(lines.start(line), Kind.CODE, section());
            return codeEnd;
        }
        Matcher heading = HEADING.matcher(first);
        if (heading.lookingAt() && first.length() < LONGEST_ITEM) {
            heading(line, heading.group(1).length());
            return line + 1;
        }
        String second = lines.get(line + 1);
        if (first.contains("|") && TABLE_RULE.matcher(second).matches()) {
            return table(line);
        }
        boolean item = ITEM.matcher(first).lookingAt();
        if (!item
                && line + 1 != frontMatterEnd
                && first.length() < 120
                && UNDERLINE.matcher(second).matches()) {
            heading(line, second.startsWith("=") ? 1 : 2);
            return line + 2;
        }
        int end = line + 1;
        while (wraps(end, item)) {
            end++;
        }
        paragraph(lines.start(line), lines.start(end), item);
        return end;
    }

    private void paragraph(int start, int end, boolean item) {
        int first = out.begin(start, item ? Kind.LIST_ITEM : Kind.SENTENCE, section());
        if (!item || end - start > LONGEST_ITEM) {
            List<Integer> starts = sentences.starts(text.substring(start, end));
            for (int offset : starts.subList(1, starts.size())) {
                out.begin(start + offset, Kind.SENTENCE, item ? first : section());
            }
        }
    }

    /** Whether this line only continues the one above, as in hard-wrapped text and PDFs. */
    private boolean wraps(int line, boolean inItem) {
        if (lines.isBlank(line)) {
            return false;
        }
        String next = lines.get(line);
        if (Stream.of(HEADING, FENCE, ITEM, JSON_START, SPEAKER)
                        .anyMatch(start -> start.matcher(next).lookingAt())
                || next.startsWith("|")
                || next.startsWith("<")) {
            return false;
        }
        String above = lines.get(line - 1);
        char last = above.charAt(above.length() - 1);
        if (inItem && lines.indent(line) > 0) {
            return true;
        }
        boolean fullWidth = above.length() >= (last >= 0x2E80 ? 20 : 50) && above.length() <= 160;
        return ".!?:。！？>".indexOf(last) < 0 && fullWidth;
    }

    private void heading(int line, int level) {
        while (!headings.isEmpty() && headings.getFirst().level >= level) {
            headings.pop();
        }
        headings.push(new OpenHeading(level, out.begin(lines.start(line), Kind.HEADING, section())));
    }

    private int table(int line) {
        int header = out.begin(lines.start(line), Kind.HEADING, section());
        int row = line + 2;
        for (; lines.get(row).contains("|"); row++) {
            out.begin(lines.start(row), Kind.TABLE_ROW, header);
        }
        return row;
    }

    /** The line after the fenced, JSON or indented block that starts here; this line when none does. */
    private int codeEnd(int line, String first) {
        Matcher fence = FENCE.matcher(first);
        if (fence.lookingAt()) {
            int end = line + 1;
            while (end < lines.count() && !closes(lines.get(end).strip(), fence.group(1))) {
                end++;
            }
            return end + 1;
        }
        if (line >= unbalancedUntil && JSON_START.matcher(first).lookingAt()) {
            return jsonEnd(line);
        }
        int end = line;
        if (isIndented(line)
                && (line == 0 || lines.isBlank(line - 1))
                && !ITEM.matcher(first).lookingAt()
                && CODE_LINE.matcher(first).find()) {
            while (end < lines.count() && (lines.isBlank(end) || isIndented(end))) {
                end++;
            }
        }
        return end;
    }

    private static boolean closes(String line, String fence) {
        return line.startsWith(fence) && line.chars().allMatch(c -> c == fence.charAt(0));
    }

    private boolean isIndented(int line) {
        return lines.indent(line) >= 4 || text.startsWith("\t", lines.start(line));
    }

    private int jsonEnd(int line) {
        Brackets brackets = new Brackets();
        for (int end = line; end < lines.count(); end++) {
            String row = lines.get(end);
            brackets.read(row);
            if (brackets.depth() <= 0) {
                return end > line || row.matches(".*[}\\]],?") ? end + 1 : line;
            }
        }
        // Remembered, or every later bracket would scan to the end again.
        unbalancedUntil = lines.count();
        return line;
    }

    private int section() {
        return headings.isEmpty() ? Segment.NO_PARENT : headings.getFirst().segment;
    }
}
