package dev.capc.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.replay.Bodies;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.BillingClaude;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.NodeScript;
import dev.capc.testing.PythonScript;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The providers' own clients call a provider that keeps its own bill, through a trial. */
@Tag("slow")
class TrialSdkTest extends RecorderFixture {

    private static final String PYTHON = """
        import json, sys, anthropic
        client = anthropic.Anthropic(base_url=sys.argv[1], api_key="none", max_retries=0)
        for i, line in enumerate(open("requests.jsonl", encoding="utf-8")):
            body = json.loads(line)
            while True:
                if i % 2:
                    with client.messages.stream(**body) as stream:
                        reply = stream.get_final_message()
                else:
                    reply = client.messages.create(**body)
                if reply.stop_reason != "tool_use":
                    break
                result = {"type": "tool_result", "tool_use_id": reply.content[-1].id, "content": "row " * 600}
                body["messages"] += [{"role": "assistant", "content": reply.content}, {"role": "user", "content": [result]}]
        """;
    private static final String NODE = """
        import Anthropic from "@anthropic-ai/sdk";
        import { readFileSync } from "node:fs";
        const client = new Anthropic({ baseURL: process.argv[2], apiKey: "none", maxRetries: 0 });
        for (const [i, line] of readFileSync("requests.jsonl", "utf8").trim().split("\\n").entries()) {
          const body = JSON.parse(line);
          while (true) {
            const reply = await (i % 2 ? client.messages.stream(body).finalMessage() : client.messages.create(body));
            if (reply.stop_reason !== "tool_use") break;
            const result = { type: "tool_result", tool_use_id: reply.content.at(-1).id, content: "row ".repeat(600) };
            body.messages.push({ role: "assistant", content: reply.content }, { role: "user", content: [result] });
          }
        }
        """;

    private int calls = 120;
    /** Whether the application has called before the trial, so that what it caches today is warm. */
    private boolean running;

    private final String handbook = UserFiles.text(Samples.HANDBOOK);
    private final List<String> questions = Json.records("questions", UserFiles.text(Samples.QUESTIONS)).stream()
            .map(row -> row.path("question").asText())
            .toList();

    private ObjectNode ask(int call, ObjectNode system) {
        return Bodies.body(
                        Bodies.SONNET,
                        List.of(system),
                        Bodies.text(questions.get(call % questions.size()) + " (" + call + ")"))
                .put("max_tokens", 99);
    }

    private void send(String client, IntFunction<ObjectNode> request) throws IOException {
        Bodies.write(
                folder.resolve("requests.jsonl"),
                IntStream.range(0, calls).mapToObj(request).toList());
        if (client.equals("python")) {
            PythonScript.run(
                    folder,
                    Files.writeString(folder.resolve("app.py"), PYTHON).toString(),
                    recorder().address());
        } else {
            NodeScript.run(
                    folder,
                    Files.writeString(folder.resolve("app.mjs"), NODE).toString(),
                    recorder().address());
        }
        recorder().close();
    }

    /** Returns the kinds of policy that the plan had. */
    private List<String> tryOut(String client, Path plan, IntFunction<ObjectNode> request) throws IOException {
        BillingClaude provider = new BillingClaude();
        log = folder.resolve("trial.jsonl");
        int port = record(provider).port();
        if (running) {
            try (Wire direct = Wire.to(port)) {
                direct.post(ClaudeCalls.PATH, request.apply(calls).toString()).read();
            }
        }
        send(client, request);
        List<Double> bills =
                provider.bills().subList(running ? 1 : 0, provider.bills().size());
        JsonNode result = Run.capc("compare", log, "--plan", plan, "--json").json();
        System.out.printf(
                "predicted %.3f, billed %.3f, once warm %.3f%n",
                result.at("/plan/predictedChange").asDouble(),
                result.path("change").asDouble(),
                result.at("/trial/warmChange").asDouble());

        assertThat(result.at("/before/cost").asDouble()
                        + result.at("/after/cost").asDouble())
                .isCloseTo(bills.stream().mapToDouble(bill -> bill).sum(), within(1e-6));
        assertThat(result.at("/before/calls").asInt()
                        + result.at("/after/calls").asInt())
                .isEqualTo(bills.size());
        assertThat(result.path("change").asDouble())
                .isCloseTo(result.at("/plan/predictedChange").asDouble(), within(0.03));
        assertThat(result.path("beyondChance").asBoolean()).isTrue();
        assertThat(result.at("/trial/refused").asInt()).isZero();
        assertThat(result.at("/plan/drifted").asDouble()).isZero();
        return trial.plan().applied().stream()
                .map(policy -> policy.spec().toString())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "node"})
    void cachesAnUncachedPrompt(String client) throws IOException {
        Path plan = plan(0.5, "analyze", Samples.HANDBOOK, "--output-tokens", BillingClaude.OUTPUT, "--ratio", 1);
        assertThat(tryOut(client, plan, call -> ask(call, Bodies.text(handbook))))
                .anyMatch(spec -> spec.startsWith("breakpoints"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "node"})
    void defersALargeCatalogue(String client) throws IOException {
        calls = 30;
        running = true;
        ArrayNode tools = Json.MAPPER.createArrayNode();
        List<String> sentences = Stream.of(handbook.split("(?<=\\.) |\n"))
                .filter(sentence -> sentence.length() > 60)
                .toList();
        for (int i = 0; i < 400; i++) {
            int tool = i;
            tools.addObject()
                    .put("name", "mcp__server" + i % 12 + "__action_" + i)
                    .put(
                            "description",
                            IntStream.range(0, 6)
                                    .mapToObj(n -> sentences.get((tool * 7 + n * 31) % sentences.size()))
                                    .collect(Collectors.joining(" ")))
                    .set("input_schema", Bodies.json("{'type':'object','properties':{'order':{'type':'string'}}}"));
        }
        Path plan = plan(
                0.5,
                "analyze",
                Files.writeString(folder.resolve("tools.json"), tools.toString()),
                "--today",
                "cached",
                "--rounds",
                BillingClaude.ROUNDS,
                "--result-tokens",
                600,
                "--output-tokens",
                BillingClaude.OUTPUT);
        ((ObjectNode) tools.get(399)).putObject("cache_control").put("type", "ephemeral");
        assertThat(tryOut(
                        client,
                        plan,
                        call -> ask(call, Bodies.text("You help our customers."))
                                .<ObjectNode>set("tools", tools)
                                .set("cache_control", Bodies.json("{'type':'ephemeral'}"))))
                .contains("defer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "node"})
    void movesAClock(String client) throws IOException {
        IntFunction<ObjectNode> request = call ->
                ask(call, Bodies.marked("It is now " + Bodies.START.plusSeconds(7L * call) + ".\n\n" + handbook));
        record(new BillingClaude());
        send(client, request);
        Path plan = plan(0.5, "replay", log, "--ratio", 1);
        assertThat(tryOut(client, plan, call -> request.apply(calls + call))).anyMatch(spec -> spec.startsWith("move"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"python", "node"})
    void shortensAHelpCentreAndLooksUpTheRest(String client) throws IOException {
        // Against a cache that works, each arm's first write is a large part of a short trial's bill.
        calls = 600;
        Path plan = plan(
                0.5,
                "analyze",
                Samples.HANDBOOK,
                "--questions",
                Samples.QUESTIONS,
                "--output-tokens",
                BillingClaude.OUTPUT,
                "--today",
                "cached",
                "--quality-floor",
                0.8,
                "--calls-per-day",
                50_000);
        assertThat(tryOut(client, plan, call -> ask(call, Bodies.marked(handbook))))
                .anyMatch(spec -> spec.contains("lookup="));
    }
}
