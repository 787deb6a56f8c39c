package dev.capc.compress.structured;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.compress.Compressor;
import dev.capc.compress.Ranking;
import dev.capc.document.DocumentSetup;
import dev.capc.document.RankedPrompt;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.text.extract.DocumentReader;
import dev.capc.text.token.Encoding;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StructuredPromptTest {
    private static final Path SAMPLE = AppFolders.sample("support-tools.json");

    @TempDir
    Path folder;

    /** Everything that must survive: the JSON with schema descriptions and MCP's client-only fields taken out. */
    private static JsonNode skeleton(JsonNode json) {
        JsonNode copy = json.deepCopy();
        copy.findParents("inputSchema")
                .forEach(tool ->
                        ((ObjectNode) tool).remove(List.of("annotations", "icons", "_meta", "title", "outputSchema")));
        strip(copy);
        return copy;
    }

    private static void strip(JsonNode node) {
        if (node.path("description").isTextual()) {
            ((ObjectNode) node).remove("description");
        }
        node.forEach(StructuredPromptTest::strip);
    }

    private static void checkCompresses(Path file) {
        JsonNode original = Json.parse("original", UserFiles.text(file));
        int longer = Integer.MAX_VALUE;
        for (double ratio : new double[] {1, 1.02, 1.04, 50}) {
            Run run = Run.capc("compress", file, "--ratio", ratio);
            assertThat(skeleton(run.json())).isEqualTo(skeleton(original));
            assertThat(run.out().length()).isLessThan(longer);
            assertThat(run.err().contains("cannot be shorter")).as(run.err()).isEqualTo(ratio == 50);
            longer = run.out().length();
        }
    }

    @Test
    void theSampleCompressesAndStaysValid() {
        checkCompresses(SAMPLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tools/github.json", "tools/kubernetes.json", "tau-bench/airline/tools.json"})
    void realCataloguesCompressAndStayValid(String name) {
        checkCompresses(SharedData.path(name));
    }

    @Test
    void onlySchemaDescriptionsAreEverDropped() throws IOException {
        Path file = Files.writeString(folder.resolve("tools.json"), """
                [{"type":"function","function":{"name":"file","description":"Files a bug.\\n\\nIt lands in C:\\\\n.","parameters":{
                  "description":"A key.","type":"object","required":["description"],"properties":{
                  "description":{"description":"Lone key."},"meta":{"default":{"description":"A value."},"description":"Last key."}}}}}]""");
        assertThat(Run.capc("compress", file, "--ratio", 1).json())
                .isEqualTo(Json.parse("original", Files.readString(file)));
        assertThat(Run.capc("compress", file, "--ratio", 99)
                        .json()
                        .at("/0/function")
                        .toString())
                .isEqualTo("""
                {"name":"file","description":"Files a bug.","parameters":{"type":"object","required":["description"],\
                "properties":{"description":{},"meta":{"default":{"description":"A value."}}}}}""");
    }

    @Test
    void anyTextInAStringStaysValidAtAnyBudget() {
        for (int seed = 0; seed < 60; seed++) {
            ObjectNode body = Json.object()
                    .put("model", "claude-sonnet-4-6")
                    .put("system", Samples.awkwardText(seed, 120).replace("(", "\\n"));
            body.putArray("tools")
                    .addObject()
                    .put("name", "t")
                    .put("description", Samples.awkwardText(-seed, 40))
                    .putObject("input_schema")
                    .put("description", Samples.awkwardText(seed + 99, 40))
                    .put("type", "object");
            body.putArray("messages").addObject().put("role", "user").put("content", "Hello. Who are you?");
            Compressor compressor = RankedPrompt.of(
                            DocumentSetup.of(DocumentReader.pasted("body", body.toString())),
                            Samples.SONNET,
                            Progress.NONE)
                    .compressor();
            assertThat(Json.parse("whole", compressor.indexed().document().text()))
                    .isEqualTo(body);
            for (int budget = 0; budget < compressor.indexed().tokens(); budget += 37) {
                Ranking.Compressed kept = compressor.ranking().text(budget);
                assertThat(Json.parse("kept", kept.text()).path("messages")).isEqualTo(body.path("messages"));
                assertThat(kept.tokens())
                        .isEqualTo(compressor.ranking().within(budget).tokens());
            }
        }
    }

    @Test
    void aCatalogueBecomesARequestOfEitherProvider() {
        JsonNode anthropic = Run.capc("compress", SAMPLE, "--ratio", 1.5, "--emit", "anthropic")
                .json();
        assertThat(anthropic.path("tools"))
                .hasSize(22)
                .allMatch(tool -> tool.has("input_schema") && !tool.has("inputSchema"));
        assertThat(anthropic.findValues("cache_control")).containsExactly(anthropic.at("/tools/21/cache_control"));
        JsonNode openAi =
                Run.capc("compress", SAMPLE, "--ratio", 1.5, "--emit", "openai").json();
        assertThat(openAi.findValue("required").path(0).asText()).isEqualTo("tracking_number");
        assertThat(openAi.findValues("prompt_cache_breakpoint")).hasSize(1);
    }

    @Test
    void aRequestBodyIsShortenedInPlaceAndGetsItsBreakpoint() throws IOException {
        ObjectNode body = Json.object()
                .put("model", "claude-opus-4-6")
                .put("max_tokens", 77)
                .put("system", UserFiles.text(Samples.HANDBOOK));
        body.putArray("messages").addObject().put("role", "user").put("content", "Where is my parcel?");
        Path file = Files.writeString(folder.resolve("request.json"), body.toString());
        JsonNode sent =
                Run.capc("compress", file, "--ratio", 3, "--emit", "anthropic").json();
        assertThat(sent.path("max_tokens").asInt()).isEqualTo(77);
        assertThat(sent.at("/system/0/cache_control/type").asText()).isEqualTo("ephemeral");
        assertThat(3.0 * Encoding.O200K.count(sent.at("/system/0/text").asText()))
                .isBetween(14_000.0, (double)
                        Encoding.O200K.count(body.path("system").asText()));
        assertThat(Run.capc("analyze", file, "--model", "gpt-4o", "--json")
                        .json()
                        .path("tokenBasis")
                        .asText())
                .isEqualTo("estimated");
    }
}
