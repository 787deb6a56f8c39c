package dev.capc.text.extract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.TextDecoder;
import java.util.List;
import java.util.regex.Pattern;

/** A Jupyter notebook without its images, which as text cost thousands of tokens and tell a model nothing. */
final class Notebook {
    private static final Pattern MEDIA_TYPE = Pattern.compile("(image|video|audio)/.*|application/pdf");
    private static final Pattern INLINE =
            Pattern.compile("data:(image|video|audio)/[\\w.+-]++;base64,[A-Za-z0-9+/=]++");

    private int images;

    private Notebook() {}

    static TextDecoder.Decoded withoutImages(String source, String json) {
        JsonNode root = Json.parse(source, json);
        Notebook notebook = new Notebook();
        for (JsonNode cell : root.path("cells")) {
            if (cell instanceof ObjectNode object && object.has("attachments")) {
                notebook.images += object.remove("attachments").size();
            }
            cell.path("outputs").forEach(output -> notebook.removeMedia(output.path("data")));
        }
        String text = INLINE.matcher(Json.pretty(root) + "\n").replaceAll(found -> {
            notebook.images++;
            return "";
        });
        return notebook.images == 0
                ? new TextDecoder.Decoded(json, List.of())
                : new TextDecoder.Decoded(
                        text, List.of(source + ": left out " + NumberFormats.count(notebook.images, "image") + "."));
    }

    private void removeMedia(JsonNode data) {
        if (data instanceof ObjectNode bundle
                && bundle.properties()
                        .removeIf(entry -> MEDIA_TYPE.matcher(entry.getKey()).matches())) {
            images++;
        }
    }
}
