package dev.capc.text.segment;

import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a structured file as segments, of which only prose in strings and whole records can go. Any selection stays valid. */
public final class DocumentBuilder {
    private final StringBuilder text = new StringBuilder();
    private final List<Segment> segments = new ArrayList<>();
    private final List<Document.Ending> endings = new ArrayList<>();
    private final Map<Integer, String> wordings = new HashMap<>();
    private final List<Part> parts = new ArrayList<>();
    private int written;

    /**
     * A string as its file writes it, without its quotes.
     *
     * @param indent the columns that the lines of a YAML block lose
     */
    public record Prose(String written, Quoting quoting, int indent, Part.Purpose purpose) {}

    /** @param gap what parts it from the next record, such as a comma; empty for the last */
    public record Row(String written, String gap) {}

    public void structure(String written) {
        text.append(written);
    }

    /** Ends the present run of structure, so that a selection or a search does not span it. */
    public void flush() {
        close(
                Segment.Kind.STRUCTURE,
                Segment.NO_PARENT,
                text.length(),
                !text.isEmpty() && text.charAt(text.length() - 1) == '\n' ? 1 : 0);
    }

    /** How many segments there are so far. */
    public int size() {
        return segments.size();
    }

    /** A string that is never left empty. */
    public void prose(Prose prose) {
        sentences(prose, Segment.NO_PARENT);
    }

    /** A property that goes altogether, from {@code opening} to {@code closing}, when none of its sentences is kept. */
    public void optionalProse(String opening, Prose prose, String closing) {
        int opener = add(opening, Segment.Kind.HEADING, Segment.NO_PARENT);
        sentences(prose, opener);
        if (!closing.isEmpty()) {
            add(closing, Segment.Kind.CLOSER, opener);
        }
    }

    /** @param header what the rows mean nothing without; empty when there is none */
    public void records(String header, List<Row> rows) {
        flush();
        int parent = header.isEmpty() ? Segment.NO_PARENT : add(header, Segment.Kind.HEADING, Segment.NO_PARENT);
        int first = size();
        for (Row row : rows) {
            text.append(row.written).append(row.gap);
            close(
                    header.isEmpty() ? Segment.Kind.CODE : Segment.Kind.TABLE_ROW,
                    parent,
                    text.length() - row.gap.length(),
                    1);
        }
        parts.add(new Part(first, size(), Part.Purpose.RECORDS, false));
    }

    private void sentences(Prose prose, int parent) {
        Quoting.Unquoted plain = prose.quoting.read(prose.written, prose.indent);
        if (plain.text().isBlank()) {
            structure(prose.written);
            return;
        }
        flush();
        int first = size();
        int start = text.length();
        for (Segment segment : ProseSegmenter.split(plain.text())) {
            Document.Ending ending = Document.Ending.of(plain.text(), segment);
            text.append(prose.written, text.length() - start, plain.offsets().applyAsInt(segment.end()));
            wordings.put(size(), plain.text().substring(segment.start(), ending.bodyEnd()));
            // Not every sentence could begin a YAML value, so the others stand under the first.
            int outer =
                    parent != Segment.NO_PARENT && prose.quoting != Quoting.ESCAPED && size() > first ? first : parent;
            close(
                    segment.kind(),
                    segment.parent() == Segment.NO_PARENT ? outer : first + segment.parent(),
                    start + plain.offsets().applyAsInt(ending.bodyEnd()),
                    ending.lineBreaks());
        }
        parts.add(new Part(first, size(), prose.purpose, parent == Segment.NO_PARENT));
    }

    private int add(String piece, Segment.Kind kind, int parent) {
        flush();
        text.append(piece);
        close(kind, parent, text.length(), piece.endsWith("\n") ? 1 : 0);
        return size() - 1;
    }

    private void close(Segment.Kind kind, int parent, int bodyEnd, int lineBreaks) {
        if (text.length() > written) {
            segments.add(new Segment(written, text.length(), kind, parent));
            endings.add(new Document.Ending(bodyEnd, lineBreaks));
            written = text.length();
        }
    }

    public Document document(String name, Syntax syntax) {
        flush();
        return new Document(new SourceText(name, text.toString(), syntax), segments, endings, wordings, parts);
    }
}
