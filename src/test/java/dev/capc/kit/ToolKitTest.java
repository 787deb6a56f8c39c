package dev.capc.kit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.document.DocumentSetup;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.io.Json;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.KitProgram;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.MadeUpTools;
import dev.capc.testing.NodeScript;
import dev.capc.testing.PythonScript;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.ToolRuns;
import dev.capc.tools.Loadout;
import dev.capc.tools.Tool;
import dev.capc.tools.ToolSetup;
import dev.capc.tools.ToolTasks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the loop in a tool kit's README through the providers' SDKs, against a loopback model that searches, calls what it found, and answers. */
@Tag("slow")
class ToolKitTest {
    private static final String WANTED = MadeUpTools.name(77);
    private static final String QUERY = "{\"query\":\"" + MadeUpTools.word(77) + "\"}";
    private static final String DIRECT = "{\"id\":\"7\"}";
    private static final String THROUGH =
            Json.object().put("name", WANTED).put("arguments", DIRECT).toString();

    @TempDir
    Path folder;

    private Path export(String model, Object... more) {
        Path kit = folder.resolve("kit");
        Run.capc(Stream.concat(
                                Stream.of(
                                        "export",
                                        MadeUpTools.write(folder, 120),
                                        "--strategy",
                                        "tools",
                                        "--model",
                                        model,
                                        "--out",
                                        kit,
                                        "--json"),
                                Stream.of(more))
                        .toArray())
                .json();
        return kit;
    }

    private static List<String> replies(String model) {
        BinaryOperator<String> claude = (name, input) ->
                "{\"type\":\"message\",\"role\":\"assistant\",\"content\":[{\"type\":\"tool_use\",\"id\":\"" + name
                        + "\",\"name\":\"" + name + "\",\"input\":" + input + "}]}";
        String claudeEnds =
                "{\"type\":\"message\",\"role\":\"assistant\",\"content\":[{\"type\":\"text\",\"text\":\"Done.\"}]}";
        BinaryOperator<String> chat = (name, input) ->
                "{\"choices\":[{\"message\":{\"role\":\"assistant\",\"content\":null,\"tool_calls\":[{\"id\":\"" + name
                        + "\",\"type\":\"function\",\"function\":{\"name\":\"" + name + "\",\"arguments\":"
                        + TextNode.valueOf(input) + "}}]}}]}";
        BinaryOperator<String> gemini = (name, input) ->
                "{\"candidates\":[{\"content\":{\"role\":\"model\",\"parts\":[{\"functionCall\":{\"name\":\"" + name
                        + "\",\"args\":" + input + "},\"thoughtSignature\":\"c2ln\"}]}}]}";
        BinaryOperator<String> bedrock = (name, input) ->
                "{\"output\":{\"message\":{\"role\":\"assistant\",\"content\":[{\"toolUse\":{\"toolUseId\":\"" + name
                        + "\",\"name\":\"" + name + "\",\"input\":" + input + "}}]}}}";
        return switch (model) {
            case "claude-sonnet-4-6" ->
                List.of(claude.apply("find_tools", QUERY), claude.apply(WANTED, DIRECT), claudeEnds);
            case "claude-sonnet-4-0" ->
                List.of(claude.apply("find_tools", QUERY), claude.apply("call_tool", THROUGH), claudeEnds);
            case "gpt-5.6-terra" ->
                List.of(
                        "{\"output\":[{\"type\":\"tool_search_call\",\"id\":\"t\",\"call_id\":\"a\",\"execution\":\"client\",\"status\":\"completed\",\"arguments\":"
                                + QUERY + "}]}",
                        "{\"output\":[{\"type\":\"function_call\",\"call_id\":\"b\",\"namespace\":\"server7_2\",\"name\":\""
                                + WANTED + "\",\"arguments\":" + TextNode.valueOf(DIRECT) + "}]}",
                        "{\"output\":[{\"type\":\"message\",\"role\":\"assistant\",\"content\":[{\"type\":\"output_text\",\"text\":\"Done.\"}]}]}");
            case "gpt-4.1" ->
                List.of(
                        chat.apply("find_tools", QUERY),
                        chat.apply("call_tool", THROUGH),
                        "{\"choices\":[{\"message\":{\"role\":\"assistant\",\"content\":\"Done.\"}}]}");
            case "gemini-3.6-flash" ->
                List.of(
                        gemini.apply("find_tools", QUERY),
                        gemini.apply("call_tool", THROUGH),
                        "{\"candidates\":[{\"content\":{\"role\":\"model\",\"parts\":[{\"text\":\"Done.\"}]}}]}");
            default ->
                List.of(
                        bedrock.apply("find_tools", QUERY),
                        bedrock.apply("call_tool", THROUGH),
                        "{\"output\":{\"message\":{\"role\":\"assistant\",\"content\":[{\"text\":\"Done.\"}]}}}");
        };
    }

    @ParameterizedTest
    @CsvSource({
        "claude-sonnet-4-6, js",
        "claude-sonnet-4-6, python",
        "gpt-5.6-terra, js",
        "gpt-5.6-terra, python",
        "gpt-4.1, js",
        "gpt-4.1, python",
        "claude-sonnet-4-0, python",
        "gemini-3.6-flash, js",
        "us.anthropic.claude-sonnet-4-6, js"
    })
    void aWholeLoopRunsAndEveryCallAfterTheFirstReadsThePrefix(String model, String language) throws IOException {
        Path kit = export(model);
        Matcher code =
                Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(UserFiles.text(kit.resolve(Kit.README)));
        assertThat(code.find()).isTrue();
        List<JsonNode> bodies = new CopyOnWriteArrayList<>();
        try (LoopbackProvider provider = new LoopbackProvider((request, wire) -> {
            bodies.add(Json.parse("request", request.text()));
            wire.json(200, replies(model).get(bodies.size() - 1));
        })) {
            if (language.equals("js")) {
                inJavaScript(kit, code.group(1), provider.url());
            } else {
                inPython(kit, code.group(1), provider.url());
            }
        }
        List<Request> requests = bodies.stream().map(Dialects::parse).toList();

        assertThat(requests)
                .hasSize(3)
                .allMatch(request ->
                        request.blocks(Block.Part.TOOLS).equals(requests.get(0).blocks(Block.Part.TOOLS)));
        assertThat(requests.get(2).blocks())
                .filteredOn(block -> block.kind() == Block.Kind.TOOL_RESULT)
                .map(Block::text)
                .satisfiesExactly(
                        found -> assertThat(found).contains("Handles " + MadeUpTools.word(77)),
                        ran -> assertThat(ran).contains("ran " + WANTED + " on 7"));
        UserFiles.write(
                folder.resolve("log.jsonl"),
                bodies.stream().map(body -> body + "\n").collect(Collectors.joining()));
        JsonNode calls = Run.capc("replay", folder.resolve("log.jsonl"), "--model", model, "--each", "--json")
                .json()
                .path("calls");
        for (int call = 1; call < 3; call++) {
            assertThat(calls.path(call).path("cause").isNull())
                    .as(calls.toString())
                    .isTrue();
            assertThat(calls.path(call).at("/predicted/readTokens").asDouble())
                    .isGreaterThan(
                            0.85 * calls.path(call - 1).path("estimatedTokens").asDouble());
        }
    }

    private static void inPython(Path kit, String code, String url) {
        UserFiles.write(
                kit.resolve("service.py"),
                "question = 'Hello?'\ndef run_tool(name, arguments):\n    return f\"ran {name} on {arguments['id']}\"\n"
                        + code);
        PythonScript.run(
                kit,
                Map.of(
                        "ANTHROPIC_BASE_URL",
                        url,
                        "OPENAI_BASE_URL",
                        url,
                        "ANTHROPIC_API_KEY",
                        "test",
                        "OPENAI_API_KEY",
                        "test"),
                "service.py");
    }

    private static void inJavaScript(Path kit, String code, String url) {
        String options = code.contains("GoogleGenAI")
                ? "{ apiKey: 'test', httpOptions: { baseUrl: '%s' } }"
                : code.contains("Bedrock")
                        ? "{ region: 'us-east-1', endpoint: '%s', credentials: { accessKeyId: 'test', secretAccessKey: 'test' }, requestHandler: new NodeHttpHandler() }"
                        : "{ apiKey: 'test', baseURL: '%s' }";
        UserFiles.write(
                kit.resolve("service.mjs"),
                "import { NodeHttpHandler } from '@smithy/node-http-handler';\nconst question = 'Hello?';\nconst runTool = async (name, args) => `ran ${name} on ${args.id}`;\n"
                        + code.replaceFirst(
                                "(const client = new \\w+)\\(.*\\);", "$1(" + options.replace("%s", url) + ");"));
        NodeScript.run(kit, "service.mjs");
    }

    @ParameterizedTest
    @EnumSource(KitProgram.class)
    void bothProgramsLookUpInAdvanceWhatTheWorkbenchDoes(KitProgram program) {
        DocumentSetup catalogue = ToolRuns.catalogue("livemcp");
        ToolTasks tasks = ToolRuns.tasks("livemcp");
        Loadout loadout = ToolRuns.plan(catalogue, ToolSetup.NONE.withPast(ToolRuns.half(tasks, 0)), 5);
        new KitFolder(folder, new OverwriteGuard())
                .write(new ToolKit(catalogue.source(), loadout, RequestFormat.ANTHROPIC));
        List<String> questions = Stream.concat(
                        ToolRuns.half(tasks, 1).tasks().stream()
                                .map(task -> task.question().replaceAll("\\s+", " ")),
                        Stream.of("查询火车票", "constructor __proto__ getÉcole", "!!!"))
                .toList();

        assertThat(program.run(folder, String.join("\n", questions), "--ahead").stream()
                        .map(line -> Json.parse("body", line).path("messages").findValuesAsText("tool_name")))
                .containsExactlyElementsOf(questions.stream()
                        .map(question -> loadout.find(question, 10).stream()
                                .map(Tool::name)
                                .toList())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpt-5.6-terra", "gpt-4.1"})
    void bothProgramsWriteTheSameRequestWithItsToolsInAdvance(String model) {
        Path kit = export(model);
        String question = MadeUpTools.word(77) + " and " + MadeUpTools.word(78) + " records";
        JsonNode body = Json.parse(
                "body", KitProgram.PYTHON.run(kit, question, "--ahead").get(0));
        assertThat(Json.parse(
                        "body",
                        KitProgram.JAVASCRIPT.run(kit, question, "--ahead").get(0)))
                .isEqualTo(body);
        assertThat(Dialects.parse(body).blocks(Block.Part.MESSAGES).toString())
                .contains(question, "Handles " + MadeUpTools.word(77), "Handles " + MadeUpTools.word(78));
    }

    @Test
    void aKitReplacesAnEarlierOneButNeverAUsersOwnToolsFile() {
        Path kit = export("claude-sonnet-4-6");
        Run.capc("export", Samples.HANDBOOK, "--ratio", 2, "--out", kit, "--json")
                .json();
        assertThat(kit.resolve("tools.json")).doesNotExist();
        UserFiles.write(kit.resolve("tools.json"), "{\"tools\":[]}");
        Run.capc("export", MadeUpTools.write(folder, 120), "--strategy", "tools", "--out", kit)
                .assertRefused("tools.json", "no part of a kit");
    }
}
