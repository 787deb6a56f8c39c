package dev.capc.workspace.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.Json;
import dev.capc.support.io.TextDecoder;
import dev.capc.support.io.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One of our own JSON files, marked with its kind and version so that a newer or foreign file is never misread.
 *
 * @param noun what users call such a file
 * @param migrations the first turns version 1 into version 2, and so on
 */
public record StoredKind<S extends Record>(
        String id, String noun, Class<S> content, List<Consumer<ObjectNode>> migrations) {
    private static final long LARGEST_BYTES = 500 * Limits.MEGABYTE;

    public int version() {
        return migrations.size() + 1;
    }

    public <T> T read(Path file, Function<S, T> toDomain) {
        String source = file.toString();
        JsonNode root = Json.parse(
                source,
                TextDecoder.decode(source, UserFiles.bytes(file, LARGEST_BYTES)).text());
        int found = root.path("version").asInt();
        if (!root.path("format").asText().equals(id) || found < 1) {
            throw new InputException(source, "is not a CAPC Workbench " + noun);
        }
        if (found > version()) {
            throw new InputException(
                    source,
                    "was saved by a newer CAPC Workbench (" + noun + " version " + found + "; this one reads up to "
                            + version() + ")");
        }
        migrations.subList(found - 1, migrations.size()).forEach(migration -> migration.accept((ObjectNode) root));
        String damaged = source + ": damaged " + noun;
        S stored = Json.bind(damaged, root, content);
        RequiredFields.firstMissing(stored).ifPresent(field -> {
            throw new InputException(damaged, "missing or wrong value at " + field);
        });
        try {
            return toDomain.apply(stored);
        } catch (InputException | DateTimeException e) {
            throw new InputException(damaged, String.valueOf(e.getMessage()));
        }
    }

    public void write(Path file, S stored) {
        UserFiles.write(file, bytes(file, stored));
    }

    public void writeOwnerOnly(Path file, S stored) {
        UserFiles.write(file, bytes(file, stored), true);
    }

    private byte[] bytes(Path file, S stored) {
        ObjectNode root = Json.object().put("format", id).put("version", version());
        root.setAll(Json.MAPPER.<ObjectNode>valueToTree(stored));
        byte[] bytes = (Json.pretty(root) + "\n").getBytes(StandardCharsets.UTF_8);
        Limits.requireSize(file.toString(), bytes.length, LARGEST_BYTES);
        return bytes;
    }
}
