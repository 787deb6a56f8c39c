package dev.capc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.MadeUpTools;
import dev.capc.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A live experiment on deferred tools, against a loopback model that calls the right tool unless it is deferred and odd. */
class MeasureDeferredTest {
    @TempDir
    Path folder;

    private final List<JsonNode> bodies = new CopyOnWriteArrayList<>();

    private Run measure(Path file, Object... more) throws IOException {
        Path tasks = folder.resolve("asked.jsonl");
        UserFiles.write(
                tasks,
                IntStream.range(96, 100)
                        .mapToObj(tool -> Json.object()
                                        .put("question", "Task " + tool)
                                        .putPOJO("tools", List.of(MadeUpTools.name(tool)))
                                + "\n")
                        .collect(Collectors.joining()));
        try (LoopbackProvider provider = new LoopbackProvider((request, wire) -> {
            JsonNode body = Json.parse("request", request.text());
            bodies.add(body);
            int tool = Integer.parseInt(body.at("/messages/0/content").asText().substring(5));
            boolean lost = tool % 2 == 1 && !body.findValues("defer_loading").isEmpty();
            wire.json(
                    200,
                    "{\"content\":[{\"type\":\"server_tool_use\",\"name\":\"tool_search_tool_bm25\"},{\"type\":\"tool_use\",\"name\":\""
                            + MadeUpTools.name(lost ? 0 : tool)
                            + "\"}],\"usage\":{\"input_tokens\":9000,\"output_tokens\":50}}");
        })) {
            return Run.capcWith(
                    Map.of("ANTHROPIC_API_KEY", "test"),
                    "",
                    Stream.concat(
                                    Stream.of(
                                            "measure",
                                            file,
                                            "--questions",
                                            tasks,
                                            "--base-url",
                                            provider.url(),
                                            "--yes",
                                            "--json",
                                            "--log",
                                            folder.resolve("run.jsonl")),
                                    Stream.of(more))
                            .toArray());
        }
    }

    @Test
    void theToolsChosenAreScoredWithAllLoadedAndWithMostDeferred() throws IOException {
        JsonNode results =
                measure(MadeUpTools.write(folder, 100), "--defer").json().path("results");
        assertThat(results.valueStream().map(arm -> arm.path("quality").asDouble()))
                .containsExactly(1.0, 0.5);
        assertThat(results.at("/1/deferredTools").asInt())
                .isEqualTo(bodies.get(7).findValues("defer_loading").size())
                .isGreaterThan(70);
    }

    @Test
    void aRequestThatDefersIsHeldToTheCapForEveryPassThatItMayTake() throws IOException {
        Path request = folder.resolve("request.json");
        UserFiles.write(
                request,
                Run.capc("compress", MadeUpTools.write(folder, 100), "--defer").out());
        // One pass over its 4,000 tokens costs a cent or two.
        assertThat(measure(request, "--ratios", 2, "--cap", 0.2).err()).contains("Stopped at the cap");
        assertThat(bodies).isEmpty();
        assertThat(measure(request, "--ratios", 2)
                        .json()
                        .at("/results/0/quality")
                        .asDouble())
                .isEqualTo(0.5);
    }
}
