package dev.capc.text.segment;

import dev.capc.support.Hashes;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A text cut into segments that, joined, give it back. */
public final class Document {
    private final SourceText source;
    private final List<Segment> segments;
    private final List<Part> parts;
    private final List<Ending> endings;

    /** Only for the segments whose wording is not their body. */
    private final Map<Integer, String> wordings;

    private final int[] paragraphStarts;
    private final int[] partLasts;

    /**
     * Where a segment's own text ends.
     *
     * @param lineBreaks in what follows it: 0, 1, or 2 for more
     */
    record Ending(int bodyEnd, int lineBreaks) {
        static Ending of(String text, Segment segment) {
            int end = segment.end();
            int breaks = 0;
            while (end > segment.start() && Character.isWhitespace(text.charAt(end - 1))) {
                breaks += text.charAt(--end) == '\n' ? 1 : 0;
            }
            return new Ending(end, Math.min(2, breaks));
        }
    }

    public Document(SourceText source, List<Segment> segments) {
        this(
                source,
                segments,
                segments.stream()
                        .map(segment -> Ending.of(source.text(), segment))
                        .toList(),
                Map.of(),
                List.of(new Part(
                        0,
                        segments.size(),
                        source.syntax() == Syntax.CODE ? Part.Purpose.CODE : Part.Purpose.TEXT,
                        false)));
    }

    Document(
            SourceText source,
            List<Segment> segments,
            List<Ending> endings,
            Map<Integer, String> wordings,
            List<Part> parts) {
        this.source = source;
        this.segments = List.copyOf(segments);
        this.endings = List.copyOf(endings);
        this.wordings = wordings;
        this.parts = List.copyOf(parts);
        paragraphStarts = new int[segments.size()];
        for (int i = 1; i < paragraphStarts.length; i++) {
            paragraphStarts[i] = lineBreaksAfter(i - 1) > 0 ? i : paragraphStarts[i - 1];
        }
        partLasts = IntStream.range(0, segments.size()).toArray();
        parts.forEach(part -> Arrays.fill(partLasts, part.first(), part.end(), part.end() - 1));
    }

    /** Cut as code or as prose, whatever its format. {@code Formats} knows the structured ones. */
    public static Document of(SourceText source) {
        return new Document(source, segments(source));
    }

    public static List<Segment> segments(SourceText source) {
        return source.syntax() == Syntax.CODE
                ? CodeSegmenter.split(source.text())
                : ProseSegmenter.split(source.text());
    }

    /** Differs when the same text is cut otherwise. */
    public long cutsHash() {
        long hash = Hashes.of(source.syntax().name());
        for (int i = 0; i < size(); i++) {
            hash = Hashes.chain(hash, ((long) segments.get(i).end() << Integer.SIZE) + bodyEnd(i));
            hash = Hashes.chain(
                    hash, ((long) parent(i) << Integer.SIZE) + kind(i).name().hashCode());
        }
        return hash;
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

    /** The stretches that can be shortened, in order. Between them is only a file's own structure. */
    public List<Part> parts() {
        return parts;
    }

    public int size() {
        return segments.size();
    }

    public Segment.Kind kind(int segment) {
        return segments.get(segment).kind();
    }

    public int parent(int segment) {
        return segments.get(segment).parent();
    }

    public String text(int segment) {
        return text().substring(
                        segments.get(segment).start(), segments.get(segment).end());
    }

    /** Where the segment's own text ends, and what parts it from the next begins. */
    public int bodyEnd(int segment) {
        return endings.get(segment).bodyEnd;
    }

    public String body(int segment) {
        return text().substring(segments.get(segment).start(), bodyEnd(segment));
    }

    /** The body as a model reads it, without the escapes of the file that holds it. */
    public String wording(int segment) {
        String wording = wordings.get(segment);
        return wording == null ? body(segment) : wording;
    }

    /** 0, 1, or 2 for more. */
    public int lineBreaksAfter(int segment) {
        return endings.get(segment).lineBreaks;
    }

    public boolean startsParagraph(int segment) {
        return paragraphStarts[segment] == segment || kind(segment - 1) == Segment.Kind.HEADING;
    }

    /** The segment after the last one that stands under this one. */
    public int sectionEnd(int segment) {
        int end = segment + 1;
        while (end < size() && parent(end) >= segment) {
            end++;
        }
        return end;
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
     * What stands between two kept segments. It is always borrowed from the text, so that it is escaped and indented as
     * its place requires, no paragraph runs into the next, and no comma follows a last record.
     *
     * @param next negative at the end of the text
     */
    public String separator(int segment, int next) {
        int donor = segment;
        if (next < 0 || next > partLasts[segment]) {
            donor = partLasts[segment];
        } else if (paragraphStarts[next] > segment
                && lineBreaksAfter(paragraphStarts[next] - 1) > lineBreaksAfter(segment)) {
            donor = paragraphStarts[next] - 1;
        }
        return text().substring(bodyEnd(donor), segments.get(donor).end());
    }

    /** The chosen segments, verbatim and in order. */
    public String join(BitSet kept) {
        StringBuilder out = new StringBuilder();
        for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
            out.append(text(), segments.get(i).start(), bodyEnd(i)).append(separator(i, kept.nextSetBit(i + 1)));
        }
        return out.toString();
    }
}
