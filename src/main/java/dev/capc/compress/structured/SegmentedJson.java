package dev.capc.compress.structured;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.DocumentBuilder;
import dev.capc.text.segment.Part;
import dev.capc.text.segment.Quoting;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes a request or a tool catalogue as segments, and remembers what each piece of prose describes. */
final class SegmentedJson {
    private final DocumentBuilder out = new DocumentBuilder();
    private final Map<Integer, String> owners = new HashMap<>();

    void structure(String json) {
        out.structure(json);
    }

    /** A string that is never left empty. */
    void prose(String value, Part.Purpose purpose, String owner) {
        structure("\"");
        describing(owner, () -> out.prose(written(value, purpose)));
        structure("\"");
    }

    /** A description that goes altogether when none of its sentences is kept; its commas go with it. */
    void optionalProse(String opening, String value, String closing, String owner) {
        describing(
                owner,
                () -> out.optionalProse(opening + "\"", written(value, Part.Purpose.DESCRIPTION), "\"" + closing));
    }

    private void describing(String owner, Runnable write) {
        flush();
        int first = out.size();
        write.run();
        IntStream.range(first, out.size()).forEach(segment -> owners.put(segment, owner));
    }

    void flush() {
        out.flush();
    }

    private static DocumentBuilder.Prose written(String value, Part.Purpose purpose) {
        String quoted = TextNode.valueOf(value).toString();
        return new DocumentBuilder.Prose(quoted.substring(1, quoted.length() - 1), Quoting.ESCAPED, 0, purpose);
    }

    Document document(String name) {
        return out.document(name, Syntax.PROMPT_JSON);
    }

    /** For each segment of prose, the tool or parameter that it describes. */
    Map<Integer, String> owners() {
        return owners;
    }
}
