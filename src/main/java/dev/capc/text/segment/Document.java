package dev.capc.text.segment;

import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.BitSet;
import java.util.List;

/** A text cut into segments that, joined, give it back. */
public final class Document {
    private final SourceText source;
    private final List<Segment> segments;
    private final int[] bodyEnds;
    private final int[] paragraphs;

    public Document(SourceText source, List<Segment> segments) {
        this.source = source;
        this.segments = List.copyOf(segments);
        bodyEnds = new int[segments.size()];
        paragraphs = new int[segments.size()];
        for (int i = 0; i < bodyEnds.length; i++) {
            bodyEnds[i] = findBodyEnd(segments.get(i));
            paragraphs[i] = i == 0 ? 0 : paragraphs[i - 1] + Math.min(1, lineBreaksAfter(i - 1));
        }
    }

    private int findBodyEnd(Segment segment) {
        int end = segment.end();
        while (end > segment.start() && !isJsonStructure(segment)) {
            if (Character.isWhitespace(text().charAt(end - 1))) {
                end--;
            } else if (source.syntax() == Syntax.PROMPT_JSON && endsWithEscapedLineBreak(segment.start(), end)) {
                end -= 2;
            } else {
                break;
            }
        }
        return end;
    }

    private boolean endsWithEscapedLineBreak(int start, int end) {
        int backslashes = 0;
        while (end - 2 - backslashes >= start && text().charAt(end - 2 - backslashes) == '\\') {
            backslashes++;
        }
        return text().charAt(end - 1) == 'n' && backslashes % 2 == 1;
    }

    /** Such a segment may end outside a string, where no white space may be escaped. */
    private boolean isJsonStructure(Segment segment) {
        return source.syntax() == Syntax.PROMPT_JSON
                && (segment.kind() == Segment.Kind.CLOSER || segment.kind() == Segment.Kind.STRUCTURE);
    }

    public static Document of(SourceText source) {
        return new Document(
                source,
                source.syntax() == Syntax.CODE
                        ? CodeSegmenter.split(source.text())
                        : ProseSegmenter.split(source.text()));
    }

    public SourceText source() {
        return source;
    }

    public String text() {
        return source.text();
    }

    public List<Segment> segments() {
        return segments;
    }

    public int size() {
        return segments.size();
    }

    public String text(int segment) {
        return text().substring(
                        segments.get(segment).start(), segments.get(segment).end());
    }

    /** Where the segment's own text ends and its trailing white space begins. */
    public int bodyEnd(int segment) {
        return bodyEnds[segment];
    }

    public String body(int segment) {
        return text().substring(segments.get(segment).start(), bodyEnds[segment]);
    }

    public boolean startsParagraph(int segment) {
        return segment == 0
                || lineBreaksAfter(segment - 1) > 0
                || segments.get(segment - 1).kind() == Segment.Kind.HEADING;
    }

    /** The segment that holds this character. */
    public int segmentAt(int offset) {
        int low = 0;
        int high = size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (segments.get(middle).start() <= offset) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /**
     * The white space between two kept segments, so that dropping the end of a paragraph does not run it into the next.
     *
     * @param next negative at the end of the text
     */
    public String separator(int segment, int next) {
        if (isJsonStructure(segments.get(segment))) {
            return "";
        }
        int donor = next > segment + 1 && lineBreaksAfter(next - 1) > lineBreaksAfter(segment) ? next - 1 : segment;
        if (next > 0 && paragraphs[next] != paragraphs[segment] && lineBreaksAfter(donor) == 0) {
            return source.syntax() == Syntax.PROMPT_JSON ? "\\n" : "\n";
        }
        return text().substring(bodyEnds[donor], segments.get(donor).end());
    }

    /** The chosen segments, verbatim and in order. */
    public String join(BitSet kept) {
        StringBuilder out = new StringBuilder();
        for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
            out.append(text(), segments.get(i).start(), bodyEnds[i]).append(separator(i, kept.nextSetBit(i + 1)));
        }
        return out.toString();
    }

    private int lineBreaksAfter(int segment) {
        int breaks = 0;
        for (int i = bodyEnds[segment]; i < segments.get(segment).end() && breaks < 2; i++) {
            breaks += text().charAt(i) == '\n' || text().charAt(i) == '\\' ? 1 : 0;
        }
        return breaks;
    }
}
