package dev.capc.policy.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Agent;
import dev.capc.conversation.Api;
import dev.capc.pricing.Catalogue;
import dev.capc.support.io.Json;
import dev.capc.testing.HttpMessage;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.PythonScript;
import dev.capc.testing.RecorderProcess;
import dev.capc.testing.Run;
import dev.capc.text.token.Encoding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** LangChain's own middleware, through the recorder, to a provider that bills by Anthropic's documented cache rules. */
@Tag("slow")
class LangChainTest {
    private static final int CALLS = 24;
    private static final AgentClient CLIENT = new AgentClient(
            Agent.OWN_CODE, Api.ANTHROPIC_MESSAGES, Catalogue.builtIn().require("claude-sonnet-4-6"));

    @TempDir
    Path folder;

    private final List<HttpMessage> received = new CopyOnWriteArrayList<>();

    /** It shares no code with the simulator: entries at markers only, each of which looks back over 20 blocks. A block's size is that of its JSON. */
    private static ObjectNode bill(JsonNode body, Set<String> entries) {
        List<JsonNode> blocks = new ArrayList<>();
        Stream.concat(
                        Stream.of(body.path("tools"), body.path("system")),
                        body.path("messages").valueStream().map(message -> message.path("content")))
                .forEach(content -> (content.isArray()
                                ? content
                                : content.isMissingNode()
                                        ? List.<JsonNode>of()
                                        : List.<JsonNode>of(Json.object()
                                                .put("type", "text")
                                                .set("text", content)))
                        .forEach(blocks::add));
        List<String> prefixes = new ArrayList<>();
        List<Integer> markers = new ArrayList<>();
        for (JsonNode block : blocks) {
            if (block.has("cache_control") || (body.has("cache_control") && prefixes.size() == blocks.size() - 1)) {
                markers.add(prefixes.size());
            }
            prefixes.add((prefixes.isEmpty() ? "" : prefixes.get(prefixes.size() - 1))
                    + block.<ObjectNode>deepCopy().without("cache_control"));
        }
        int read = markers.stream()
                .flatMapToInt(marker -> IntStream.rangeClosed(Math.max(0, marker - 19), marker))
                .mapToObj(prefixes::get)
                .filter(entries::contains)
                .mapToInt(Encoding.O200K::count)
                .max()
                .orElse(0);
        List<String> cached = markers.stream()
                .map(prefixes::get)
                .filter(prefix -> Encoding.O200K.count(prefix) >= 1024)
                .toList();
        entries.addAll(cached);
        int end = cached.stream().mapToInt(Encoding.O200K::count).max().orElse(0);
        return Json.object()
                .put("input_tokens", Encoding.O200K.count(prefixes.get(prefixes.size() - 1)) - end)
                .put("cache_read_input_tokens", read)
                .put("cache_creation_input_tokens", end - read)
                .put("output_tokens", 40);
    }

    private Path record(String name, int calls, String... lines) throws Exception {
        Assumptions.assumeTrue(
                PythonScript.run(
                                folder,
                                "-c",
                                "import importlib.util as u; print(bool(u.find_spec('langchain_anthropic')))")
                        .startsWith("True"),
                "needs LangChain in the Python named by -Dcapc.python");
        Set<String> entries = new HashSet<>();
        received.clear();
        Path log = folder.resolve(name + ".jsonl");
        try (LoopbackProvider provider = new LoopbackProvider((request, wire) -> {
                    received.add(request);
                    int number = received.size();
                    ObjectNode reply = Json.object()
                            .put("id", name + number)
                            .put("type", "message")
                            .put("role", "assistant")
                            .put("model", "claude-sonnet-4-6")
                            .put("stop_reason", number < calls ? "tool_use" : "end_turn");
                    ObjectNode block = reply.putArray("content").addObject();
                    if (number < calls) {
                        block.put("type", "tool_use")
                                .put("id", "toolu_" + number)
                                .put("name", "read_page")
                                .putObject("input")
                                .put("number", number);
                    } else {
                        block.put("type", "text").put("text", "Done.");
                    }
                    wire.json(
                            200,
                            reply.set("usage", bill(Json.parse("request", request.text()), entries))
                                    .toString());
                });
                RecorderProcess recorder = new RecorderProcess(provider.url(), log)) {
            PythonScript.run(
                    folder,
                    Stream.concat(
                                    Stream.of(
                                            Path.of("src/test/resources/langchain/agent.py")
                                                    .toAbsolutePath()
                                                    .toString(),
                                            "http://127.0.0.1:" + recorder.port()),
                                    Stream.of(lines))
                            .toArray(String[]::new));
            recorder.stop();
        }
        return log;
    }

    private static String line(ContextPolicy policy) {
        return policy.settings(CLIENT).stream()
                .filter(setting -> setting.place() == Setting.Place.LANGCHAIN)
                .findFirst()
                .orElseThrow()
                .text();
    }

    @Test
    void theWindowPredictsTheBillOfClearToolUsesEditAndIsRecognisedInItsLog() throws Exception {
        JsonNode plain = Run.capc("replay", record("plain", CALLS), "--json", "--policy", "window:keep=3")
                .json();
        JsonNode edited = Run.capc("replay", record("edited", CALLS, line(new SlidingWindow(3, 0))), "--json")
                .json();
        double bill = edited.at("/billed/cost").asDouble();

        assertThat(edited.at("/billed/calls").asInt()).isEqualTo(CALLS);
        assertThat(plain.at("/policies/0/cost").asDouble()).isCloseTo(bill, withinPercentage(5));
        assertThat(plain.path("editedHistory").isNull()).isTrue();
        assertThat(bill - edited.at("/editedHistory/saving").asDouble())
                .isCloseTo(plain.at("/billed/cost").asDouble(), withinPercentage(5));
    }

    @Test
    void theOtherLinesForLangChainRun() throws Exception {
        record("cleared", 2, line(new ClearResults(100_000, 3, 20_000)), line(new Compact(40_000, 4000, 0)));
        assertThat(received).hasSize(2).allSatisfy(request -> {
            assertThat(request.header("anthropic-beta")).contains("context-management-2025-06-27");
            assertThat(Json.parse("request", request.text())
                            .at("/context_management/edits/0/clear_at_least/value")
                            .asInt())
                    .isEqualTo(20_000);
        });
    }
}
