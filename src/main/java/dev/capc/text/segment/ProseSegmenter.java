package dev.capc.text.segment;

import dev.capc.text.segment.Segment.Kind;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts plain text and Markdown into headings, tagged sections, sentences, list items, table rows and whole code or JSON blocks. */
final class ProseSegmenter {
    private static final Pattern HEADING = Pattern.compile(" {0,3}(#{1,6})[ \t]");
    private static final Pattern UNDERLINE = Pattern.compile("={3,}|-{3,}");
    private static final Pattern FENCE = Pattern.compile("\\s*+(?:[-*+] )?(`{3,}+(?!.*`)|~{3,}+)");
    private static final Pattern ITEM =
            Pattern.compile("(\\s*+([-*+•◦▪]|\\d{1,3}[.)]|[a-z]\\))|\\s++\\d{1,2}(\\.\\d{1,2}){1,4}\\.?)[ \t]");
    private static final Pattern TABLE_RULE = Pattern.compile("(?=.*\\|)(?=.*-)[\\s|:-]+");
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+(\"|$)|\\[\\s*+([\\[{\"]|$))");
    private static final Pattern CODE_LINE = Pattern.compile("[;{}=]|\\w\\(|^\\s*+\\$ ");
    private static final Pattern SETTING = Pattern.compile("#|[\"\\w$-]++ ?[:=]");
    private static final Pattern SPEAKER = Pattern.compile("\\p{Lu}[\\p{L}\\d .'-]{0,40}: ");
    /** A longer list item is cut into sentences that all depend on its first. */
    private static final int LONGEST_ITEM = 400;

    private final String text;
    private final Lines lines;
    private final SegmentList out;
    private final Sentences sentences = new Sentences();
    private final Deque<OpenHeading> headings = new ArrayDeque<>();
    private final Map<Integer, TagPair> tags = new HashMap<>();
    private final InlineUnits units;
    private int openTags;
    private int unbalancedUntil;

    /** @param closesAt where its closing tag stands; negative for a heading, which the next of its level closes */
    private record OpenHeading(int level, int segment, int closesAt) {}

    private ProseSegmenter(String text) {
        this.text = text;
        lines = new Lines(text);
        out = new SegmentList(text.length());
        TagPair.in(text).forEach(pair -> tags.put(pair.start(), pair));
        units = new InlineUnits(text, tags);
    }

    static List<Segment> split(String text) {
        ProseSegmenter segmenter = new ProseSegmenter(text);
        for (int line = segmenter.frontMatter(); line < segmenter.lines.count(); ) {
            line = segmenter.lines.isBlank(line) ? line + 1 : segmenter.block(line);
        }
        return segmenter.out.segments();
    }

    /** Returns the line after it. */
    private int frontMatter() {
        String fence = lines.get(0);
        if ((fence.equals("---") || fence.equals("+++"))
                && SETTING.matcher(lines.get(1)).lookingAt()) {
            for (int line = 1; line < lines.count(); line++) {
                if (lines.get(line).equals(fence)) {
                    out.begin(0, Kind.FRONT_MATTER, Segment.NO_PARENT);
                    return line + 1;
                }
            }
        }
        return 0;
    }

    /** Opens or closes a tagged section, if this line does. Returns the line after it; this line when it does not. */
    private int tag(int line) {
        int at = lines.start(line) + lines.indent(line);
        Optional<OpenHeading> open = openTags == 0
                ? Optional.empty()
                : headings.stream().filter(heading -> heading.closesAt >= 0).findFirst();
        if (open.isPresent() && open.get().closesAt <= at) {
            while (headings.pop().closesAt < 0) {
                // Headings inside a pair of tags end with it.
            }
            openTags--;
            if (open.get().closesAt < at) {
                return tag(line);
            }
            out.begin(lines.start(line), Kind.CLOSER, open.get().segment);
            return line + 1;
        }
        TagPair pair = tags.get(at);
        if (pair == null || !pair.isBlock(text)) {
            return line;
        }
        openTags++;
        headings.push(new OpenHeading(0, out.begin(lines.start(line), Kind.HEADING, section()), pair.contentEnd()));
        return lineFrom(line, pair.contentStart());
    }

    /** The first line, from this one on, that starts at or after the offset. */
    private int lineFrom(int line, int offset) {
        int found = line;
        while (lines.start(found) < offset) {
            found++;
        }
        return found;
    }

    /** Reads the block that starts on this line, and returns the line after it. */
    private int block(int line) {
        int afterTag = tag(line);
        if (afterTag > line) {
            return afterTag;
        }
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
        if (!item && first.length() < 120 && UNDERLINE.matcher(second).matches()) {
            heading(line, second.startsWith("=") ? 1 : 2);
            return line + 2;
        }
        return !item && !opensBlock(first) && RecordLines.begin(lines, line) ? records(line) : paragraph(line, item);
    }

    private int records(int first) {
        int line = first;
        do {
            out.begin(lines.start(line), Kind.SENTENCE, section());
            line = RecordLines.after(lines, line);
        } while (RecordLines.isOne(lines.get(line)) && !opensBlock(lines.get(line)));
        return line;
    }

    private static boolean opensBlock(String line) {
        return Stream.of(HEADING, FENCE, ITEM, JSON_START, SPEAKER)
                        .anyMatch(start -> start.matcher(line).lookingAt())
                || line.startsWith("|")
                || line.stripLeading().startsWith("<");
    }

    private int paragraph(int line, boolean item) {
        int start = lines.start(line);
        BitSet uncut = new BitSet();
        int end = line;
        for (int at = start; end == line || wraps(end, item); ) {
            do {
                end++;
            } while (wraps(end, item));
            for (; at < lines.start(end); at++) {
                int unitEnd = units.end(at, lines.start(end));
                if (unitEnd > at) {
                    uncut.set(at - start + 1, unitEnd - start);
                    end = lineFrom(end, unitEnd);
                    at = unitEnd - 1;
                }
            }
        }
        TagPair pair = tags.get(start + lines.indent(line));
        boolean code = pair != null
                && pair.holdsCode()
                && text.substring(pair.end(), Math.max(pair.end(), lines.start(end)))
                        .isBlank();
        int first = out.begin(start, code ? Kind.CODE : item ? Kind.LIST_ITEM : Kind.SENTENCE, section());
        if (!item || lines.start(end) - start > LONGEST_ITEM) {
            for (int offset : sentences.starts(text.substring(start, lines.start(end)))) {
                if (offset > 0 && !uncut.get(offset)) {
                    out.begin(start + offset, Kind.SENTENCE, item ? first : section());
                }
            }
        }
        return end;
    }

    /** Whether this line only continues the one above, as in hard-wrapped text and PDFs. */
    private boolean wraps(int line, boolean inItem) {
        if (lines.isBlank(line)) {
            return false;
        }
        String next = lines.get(line);
        if (opensBlock(next) || (!inItem && RecordLines.begin(lines, line))) {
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
        headings.push(new OpenHeading(level, out.begin(lines.start(line), Kind.HEADING, section()), -1));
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
                && !first.stripLeading().startsWith("{{")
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
