package dev.capc.prompt.structured;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import dev.capc.text.segment.Segment.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes JSON as segments, of which only prose inside strings can be dropped. Whatever is kept stays valid. */
final class SegmentedJson {
    private final StringBuilder text = new StringBuilder();
    private final List<Segment> segments = new ArrayList<>();
    private final Map<Integer, String> owners = new HashMap<>();
    private int written;

    void structure(String json) {
        text.append(json);
    }

    /** @param keptFirst whether the first sentence must stay */
    void prose(String value, String owner, boolean keptFirst) {
        structure("\"");
        sentences(value, owner, Segment.NO_PARENT, keptFirst);
        structure("\"");
    }

    /** A property that goes altogether when none of its sentences is kept; its commas go with it. */
    void optionalProse(String opening, String value, String closing, String owner) {
        int opener = add(opening + "\"", Kind.HEADING, Segment.NO_PARENT);
        sentences(value, owner, opener, false);
        add("\"" + closing, Kind.CLOSER, opener);
    }

    private void sentences(String value, String owner, int parent, boolean keptFirst) {
        if (value.isBlank()) {
            add(escaped(value), Kind.SENTENCE, parent);
            return;
        }
        Document prose = Document.of(new SourceText(owner, value, Syntax.PROSE));
        int[] indexes = new int[prose.size()];
        for (int i = 0; i < indexes.length; i++) {
            Segment segment = prose.segments().get(i);
            indexes[i] = add(
                    escaped(prose.text(i)),
                    keptFirst && i == 0 ? Kind.STRUCTURE : segment.kind(),
                    segment.parent() == Segment.NO_PARENT || (keptFirst && segment.parent() == 0)
                            ? parent
                            : indexes[segment.parent()]);
            owners.put(indexes[i], owner);
        }
    }

    private int add(String json, Kind kind, int parent) {
        flush();
        text.append(json);
        close(kind, parent);
        return segments.size() - 1;
    }

    /** Ends the present run of structure, so that a selection or a search does not span it. */
    void flush() {
        close(Kind.STRUCTURE, Segment.NO_PARENT);
    }

    private void close(Kind kind, int parent) {
        if (text.length() > written) {
            segments.add(new Segment(written, text.length(), kind, parent));
            written = text.length();
        }
    }

    private static String escaped(String value) {
        String quoted = TextNode.valueOf(value).toString();
        return quoted.substring(1, quoted.length() - 1);
    }

    Document document(String name) {
        flush();
        return new Document(new SourceText(name, text.toString(), Syntax.PROMPT_JSON), segments);
    }

    /** For each segment of prose, the tool, parameter or part that it describes. */
    Map<Integer, String> owners() {
        return owners;
    }
}
