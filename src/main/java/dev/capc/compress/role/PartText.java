package dev.capc.compress.role;

import dev.capc.text.segment.Document;
import dev.capc.text.segment.Part;
import dev.capc.text.segment.Segment;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The segments of one part as a model reads them, numbered from 0. */
final class PartText {
    private static final Pattern TAG = Pattern.compile("\\s*+<([^\\s>]++)");

    private final Document document;
    private final Part part;
    private final String text;
    private final int[] starts;
    private final String[] sentences;
    private final Wording[] wordings;

    PartText(Document document, Part part) {
        this.document = document;
        this.part = part;
        sentences = new String[size()];
        wordings = new Wording[size()];
        starts = new int[size() + 1];
        StringBuilder joined = new StringBuilder();
        for (int i = 0; i < size(); i++) {
            sentences[i] = document.wording(part.first() + i);
            wordings[i] = Wording.of(sentences[i]);
            starts[i + 1] = joined.append(sentences[i])
                    .append(breaksAfter(i) == 0 ? ' ' : '\n')
                    .length();
        }
        text = joined.toString();
    }

    int size() {
        return part.end() - part.first();
    }

    Part.Purpose purpose() {
        return part.purpose();
    }

    boolean isRequired() {
        return part.required();
    }

    /** The whole part. */
    String text() {
        return text;
    }

    String text(int segment) {
        return sentences[segment];
    }

    Wording wording(int segment) {
        return wordings[segment];
    }

    Segment.Kind kind(int segment) {
        return document.kind(part.first() + segment);
    }

    /** Negative when it has none within the part. */
    int parent(int segment) {
        return Math.max(-1, document.parent(part.first() + segment) - part.first());
    }

    int sectionEnd(int segment) {
        return Math.min(size(), document.sectionEnd(part.first() + segment) - part.first());
    }

    int breaksAfter(int segment) {
        return document.lineBreaksAfter(part.first() + segment);
    }

    boolean startsLine(int segment) {
        return segment == 0 || breaksAfter(segment - 1) > 0;
    }

    /** The segment after the next run of this many line breaks, or the next heading or tag if that comes first. */
    int after(int segment, int lineBreaks) {
        int end = segment + 1;
        while (end < size() && breaksAfter(end - 1) < lineBreaks && kind(end).isContent()) {
            end++;
        }
        return end;
    }

    int characters(int from, int to) {
        return starts[to] - starts[from];
    }

    /** The segment that holds this character of {@link #text()}. */
    int at(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }

    /** The name, in lower case, of the pair of tags that this segment opens; empty when it opens none. */
    String tag(int segment) {
        if (kind(segment) != Segment.Kind.HEADING) {
            return "";
        }
        Matcher tag = TAG.matcher(sentences[segment]);
        return tag.lookingAt() ? tag.group(1).toLowerCase(Locale.ROOT) : "";
    }

    boolean isTableHeader(int segment) {
        return kind(segment) == Segment.Kind.HEADING
                && segment + 1 < size()
                && kind(segment + 1) == Segment.Kind.TABLE_ROW;
    }

    /** Whether it announces what follows, as "Use these codes:" does. */
    boolean leadsIn(int segment) {
        String sentence = sentences[segment];
        int end = sentence.length();
        while (end > 1 && (sentence.charAt(end - 1) == '*' || sentence.charAt(end - 1) == '_')) {
            end--;
        }
        return kind(segment).isContent() && end > 0 && ":：".indexOf(sentence.charAt(end - 1)) >= 0;
    }
}
