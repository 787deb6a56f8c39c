package dev.capc.testing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.ToolDefinition;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Catalogues of any size. Tool n belongs to server n / 10, and only its description has the word for n. */
public final class MadeUpTools {
    private MadeUpTools() {}

    public static String name(int tool) {
        return "tool_" + word(tool);
    }

    /** A word that is like no other tool's in its first four letters. */
    public static String word(int tool) {
        return "" + (char) ('a' + tool % 26) + (char) ('a' + tool / 26 % 26) + (char) ('a' + tool / 676) + "xo";
    }

    public static ObjectNode catalogue(int tools) {
        ObjectNode json = Json.object();
        for (int tool = 0; tool < tools; tool++) {
            ObjectNode one = json.withArrayProperty("tools")
                    .addObject()
                    .put("name", name(tool))
                    .put(
                            "description",
                            "Handles " + word(tool) + " records."
                                    + " It checks the record, and says plainly why it was refused.".repeat(11));
            one.putObject("inputSchema")
                    .put("type", "object")
                    .putObject("properties")
                    .putObject("id")
                    .put("type", "string");
            one.putObject("_meta").put("server", "server" + tool / 10);
        }
        return json;
    }

    public static Path write(Path folder, int tools) {
        Path file = folder.resolve("made-up.json");
        UserFiles.write(file, catalogue(tools).toString());
        return file;
    }

    /** Task n needs the last tool of 300, which all share, and tool 100 + n. */
    public static Path tasks(Path folder, int count) {
        Path file = folder.resolve("tasks.jsonl");
        UserFiles.write(
                file,
                IntStream.range(0, count)
                        .mapToObj(task -> Json.object()
                                        .put("question", "Please see to my " + word(100 + task))
                                        .putPOJO("tools", List.of(name(299), name(100 + task)))
                                + "\n")
                        .collect(Collectors.joining()));
        return file;
    }

    /** Every tool, as an API spells them. */
    public static ArrayNode spelled(int tools, Api api) {
        return Json.MAPPER
                .createArrayNode()
                .addAll(ToolDefinition.listIn(catalogue(tools)).stream()
                        .map(Dialects.of(api)::tool)
                        .toList());
    }
}
