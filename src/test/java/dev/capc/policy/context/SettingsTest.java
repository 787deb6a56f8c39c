package dev.capc.policy.context;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Agent;
import dev.capc.conversation.Api;
import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.pricing.Catalogue;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import dev.capc.testing.PythonScript;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
    private static final String CHAT = """
        {"model":"%s","max_tokens":9,"system":"rules","messages":[{"role":"user","content":"go"},
         {"role":"assistant","content":[{"type":"tool_use","id":"a","name":"read","input":{}}]},
         {"role":"user","content":[{"type":"tool_result","tool_use_id":"a","content":"one two three four"}]},
         {"role":"assistant","content":[{"type":"tool_use","id":"b","name":"read","input":{}}]},
         {"role":"user","content":[{"type":"tool_result","tool_use_id":"b","content":"five"}]}]}""";

    @TempDir
    Path folder;

    private static AgentClient client(Agent agent, Api api, String model) {
        return new AgentClient(agent, api, Catalogue.builtIn().require(model));
    }

    private static Call call(String body) {
        JsonNode json = Json.parse("body", body);
        return Call.of(
                Dialects.detect(json).orElseThrow().parse(json),
                Catalogue.builtIn().require(json.path("model").asText()),
                0);
    }

    private static JsonNode sent(String body, Policy... policies) {
        Request request =
                Policy.applyAll(List.of(policies), List.of(call(body))).get(0).sent();
        return Dialects.of(request.api()).write(request, call(body).model());
    }

    private static List<String> texts(ContextPolicy policy, AgentClient client) {
        return policy.settings(client).stream().map(Setting::text).toList();
    }

    @Test
    void eachAgentGetsItsOwnLine() {
        Compact compact = new Compact(100_000, 4000, 0);
        assertThat(texts(compact, client(Agent.CODEX, null, "gpt-5")))
                .containsExactly("model_auto_compact_token_limit = 100000");
        assertThat(texts(compact, client(Agent.GEMINI_CLI, null, "gemini-2.5-pro")))
                .containsExactly("{\"model\":{\"compressionThreshold\":0.095}}");
        assertThat(texts(new CapResults(2000, ""), client(Agent.CODEX, null, "gpt-5")))
                .containsExactly("tool_output_token_limit = 2000");
        assertThat(texts(new CapResults(2000, "Bash"), client(Agent.CLAUDE_CODE, null, "claude-opus-4-6")))
                .containsExactly("{\"bashOutputMaxChars\":6000}");
    }

    @Test
    void nothingIsOfferedThatTheClientCannotDo() {
        AgentClient claudeCode = client(Agent.CLAUDE_CODE, null, "claude-opus-4-6");
        assertThat(List.of(
                        new ClearResults(100_000, 3, 0),
                        new ClearWhenCold(3),
                        new SlidingWindow(5, 0),
                        new CapResults(2000, ""),
                        new CapResults(500, "Bash"),
                        new Compact(50_000, 4000, 0)))
                .allMatch(policy -> policy.settings(claudeCode).isEmpty());
    }

    @Test
    void nothingIsOfferedThatTheModelWouldRefuse() {
        AgentClient strict = client(Agent.OWN_CODE, Api.ANTHROPIC_MESSAGES, "claude-sonnet-5-5");
        assertThat(List.of(new ClearWhenCold(3), new SlidingWindow(5, 0), new Compact(40_000, 4000, 0)))
                .allMatch(policy -> policy.settings(strict).isEmpty());
        assertThat(new ClearResults(100_000, 3, 0).settings(strict)).isNotEmpty();
        assertThat(new Compact(100_000, 4000, 0)
                        .settings(client(Agent.OWN_CODE, Api.ANTHROPIC_MESSAGES, "claude-haiku-4-5")))
                .noneMatch(setting -> setting.place() == Setting.Place.REQUEST_BODY);
    }

    @Test
    void aRealRequestAsksTheProviderToDoIt() {
        String body = CHAT.formatted("claude-sonnet-4-6");
        JsonNode sent = sent(
                body,
                new ClearResults(50_000, 1, 0),
                new ClearResults(100_000, 3, 20_000),
                new Compact(150_000, 4000, 0));
        assertThat(sent.at("/context_management/edits"))
                .extracting(edit -> edit.path("type").asText() + " " + edit.at("/trigger/value"))
                .containsExactly("clear_tool_uses_20250919 100000", "compact_20260112 150000");
        assertThat(sent.path("messages")).isEqualTo(Json.parse("body", body).path("messages"));
        assertThat(new Compact(150_000, 4000, 0).headers(call(body)))
                .containsEntry("anthropic-beta", "compact-2026-01-12");
        assertThat(sent("{\"model\":\"gpt-5.4\",\"input\":\"go\"}", new Compact(200_000, 4000, 0))
                        .path("context_management")
                        .toString())
                .isEqualTo("[{\"type\":\"compaction\",\"compact_threshold\":200000}]");
    }

    @Test
    void aWindowAndACapChangeTheResultsOfARealRequest() {
        String body = CHAT.formatted("claude-sonnet-4-6");
        assertThat(sent(body, new SlidingWindow(0, 0)).toString())
                .contains("[cleared]", "five")
                .doesNotContain("one two");
        assertThat(sent(body, new CapResults(2, "")).toString())
                .contains("one two", "[cut]", "five")
                .doesNotContain("four");
        assertThat(sent(CHAT.formatted("claude-sonnet-5-5"), new SlidingWindow(0, 0))
                        .toString())
                .contains("one two three four");
    }

    @Test
    @Tag("slow")
    void theBodiesHaveTheTypesThatTheProvidersSdksDeclare() {
        JsonNode anthropic = sent(
                CHAT.formatted("claude-sonnet-4-6"),
                new ClearResults(100_000, 3, 20_000),
                new Compact(150_000, 4000, 0));
        JsonNode openAi = sent("{\"model\":\"gpt-5.4\",\"input\":\"go\"}", new Compact(200_000, 4000, 0));
        // Validation drops a key that the type lacks, so what comes back must be all that went in.
        assertThat(PythonScript.run(
                        folder,
                        "-c",
                        """
            import json, sys, typing, pydantic
            from anthropic.types import AnthropicBetaParam
            from anthropic.types.beta import BetaContextManagementConfigParam
            from openai.types.responses.response_create_params import ContextManagement
            for kind, text in ((BetaContextManagementConfigParam, sys.argv[1]), (list[ContextManagement], sys.argv[2])):
                adapter = pydantic.TypeAdapter(kind)
                assert json.loads(adapter.dump_json(adapter.validate_python(json.loads(text)))) == json.loads(text)
            print(typing.get_args(AnthropicBetaParam))
            """,
                        anthropic.path("context_management").toString(),
                        openAi.path("context_management").toString()))
                .contains(new ClearResults(100_000, 3, 0)
                        .headers(call(CHAT.formatted("claude-sonnet-4-6")))
                        .get("anthropic-beta"));
    }
}
