package dev.capc.text.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.text.InputException;
import dev.capc.text.Limits;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * One of our own JSON files, marked with its kind and version so that a newer or foreign file is never misread.
 *
 * @param noun what users call such a file
 */
public record StoredFormat(String id, String noun, int version) {
    private static final long LARGEST_BYTES = 500 * Limits.MEGABYTE;

    public <T> T read(Path file, Class<T> type) {
        String source = file.toString();
        JsonNode root = Json.parse(
                source,
                TextDecoder.decode(source, UserFiles.bytes(file, LARGEST_BYTES)).text());
        int found = root.path("version").asInt();
        if (!root.path("format").asText().equals(id) || found < 1) {
            throw new InputException(source, "is not a CAPC Workbench " + noun);
        }
        if (found > version) {
            throw new InputException(
                    source,
                    "was saved by a newer CAPC Workbench (" + noun + " version " + found + "; this one reads up to "
                            + version + ")");
        }
        return Json.bind(source + ": damaged " + noun, root, type);
    }

    public void write(Path file, Object content) {
        ObjectNode root = Json.object().put("format", id).put("version", version);
        root.setAll(Json.MAPPER.<ObjectNode>valueToTree(content));
        byte[] bytes = (Json.pretty(root) + "\n").getBytes(StandardCharsets.UTF_8);
        Limits.requireSize(file.toString(), bytes.length, LARGEST_BYTES);
        UserFiles.write(file, bytes);
    }
}
