package dev.capc.policy.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import dev.capc.testing.MadeUpTools;
import dev.capc.testing.Run;
import dev.capc.workspace.PlanFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plan that was saved for a catalogue, applied to requests as an application sends them. */
class DeferToolsTest {
    @TempDir
    Path folder;

    private JsonNode sent(String id, ObjectNode body) {
        Path plan = folder.resolve("tools.capcplan");
        Run.capc(
                        "analyze",
                        MadeUpTools.write(folder, 300),
                        "--model",
                        id,
                        "--rounds",
                        "5",
                        "--learn-from",
                        MadeUpTools.tasks(folder, 20),
                        "--save-plan",
                        plan,
                        "--json")
                .json();
        Model model = Catalogue.builtIn().require(id);
        Request request = Dialects.parse(body.put("model", id));
        Call call = Call.of(request, model, 0);
        for (Policy policy : PlanFile.read(plan).policies()) {
            call = policy.apply(call);
        }
        JsonNode written = Dialects.of(request.api()).write(call.sent(), model);
        assertThat(Dialects.of(request.api()).check(written, model, model.defaultLifetime()))
                .isEmpty();
        return written;
    }

    private static ObjectNode claude() {
        ObjectNode body =
                Json.object().put("max_tokens", 99).set("tools", MadeUpTools.spelled(301, Api.ANTHROPIC_MESSAGES));
        body.putArray("messages").addObject().put("role", "user").put("content", "Hello?");
        return body;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void claudeGetsItsSearchALineThatNamesTheServersAndEveryDefinition(boolean hasSystem) {
        ObjectNode given = hasSystem ? claude().put("system", "Be brief.") : claude();
        String before = given.deepCopy().put("model", "claude-sonnet-4-6").toString();
        JsonNode body = sent("claude-sonnet-4-6", given);
        List<ToolDefinition> tools = ToolDefinition.listIn(body);

        assertThat(given.toString()).isEqualTo(before);
        assertThat(tools).hasSize(302);
        assertThat(tools.get(0).kind()).isEqualTo("tool_search_tool_bm25_20251119");
        // The last tool is one that the plan has never seen.
        assertThat(tools.stream().filter(tool -> !tool.deferred()).map(ToolDefinition::name))
                .contains(MadeUpTools.name(299), MadeUpTools.name(300))
                .hasSizeLessThan(30);
        assertThat(tools)
                .filteredOn(ToolDefinition::deferred)
                .noneMatch(tool -> tool.source().has("cache_control"));
        assertThat(body.at("/system/0/text").asText())
                .startsWith(hasSystem ? "Be brief." : "More tools")
                .contains("server25");
        assertThat(body.at("/system/0").has("cache_control")).isTrue();
        assertThat(body.has("cache_control"))
                .as("found definitions are cached with the conversation")
                .isTrue();
        assertThat(body.at("/messages/0/content").asText()).isEqualTo("Hello?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpt-5.4", "gpt-5.6-terra"})
    void openAiGetsNamespacesOfUnderTenTools(String id) {
        ObjectNode given = Json.object().set("tools", MadeUpTools.spelled(300, Api.OPENAI_RESPONSES));
        given.putArray("input")
                .add(Json.object().put("role", "developer").put("content", "Be brief."))
                .addObject()
                .put("role", "user")
                .put("content", "Hello?");
        JsonNode body = sent(id, given);
        List<JsonNode> namespaces = body.path("tools")
                .valueStream()
                .filter(tool -> tool.has("tools"))
                .toList();

        assertThat(body.at("/tools/0").toString()).isEqualTo("{\"type\":\"tool_search\"}");
        assertThat(namespaces)
                .allMatch(one -> one.path("tools").size() < 10
                        && one.path("tools")
                                .valueStream()
                                .allMatch(tool -> tool.path("defer_loading").asBoolean()));
        assertThat(namespaces.stream().map(one -> one.path("name"))).doesNotHaveDuplicates();
        assertThat(body.path("tools").size()
                        - 1
                        - namespaces.size()
                        + namespaces.stream()
                                .mapToInt(one -> one.path("tools").size())
                                .sum())
                .isEqualTo(300)
                .isGreaterThan(body.path("tools").size());
        assertThat(body.at("/prompt_cache_options/mode").asText()).isNotEqualTo("explicit");
    }

    @Test
    void aRequestThatForcesAToolKeepsThemAllLoaded() {
        ObjectNode given = claude();
        given.putObject("tool_choice").put("type", "tool").put("name", MadeUpTools.name(250));
        assertThat(sent("claude-sonnet-4-6", given).findValues("defer_loading")).isEmpty();
    }
}
