package dev.capc.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.pricing.Catalogue;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Writes sample-data/coding-agent.jsonl.gz: two made-up sessions of a coding agent, in Claude Code's format. */
public final class SampleConversation {
    private static final List<String> THINGS = List.of(
            "locker", "parcel", "depot", "route", "tariff", "claim", "driver", "sensor", "invoice", "booking", "label",
            "customs");
    private static final List<String> JOBS = List.of("service", "store", "rules", "api", "events");
    private static final List<String> VERBS =
            List.of("load", "check", "update", "expire", "notify", "price", "archive");

    private final Random random;
    private final List<ObjectNode> lines;
    private final String session;
    private final String agent;
    private final String model;
    private final int prefix;
    private final Map<String, String> read = new LinkedHashMap<>();
    private Instant now;
    private int context;
    private int cached;
    private int calls;

    private SampleConversation(List<ObjectNode> lines, String session, String agent, Instant now) {
        this.lines = lines;
        this.session = session;
        this.agent = agent;
        this.now = now;
        random = new Random((session + agent).hashCode());
        model = agent.isEmpty() ? "claude-sonnet-4-6" : "claude-haiku-4-5";
        prefix = agent.isEmpty() ? 19_000 : 8000;
        context = prefix;
    }

    public static void main(String[] args) throws IOException {
        List<ObjectNode> lines = new ArrayList<>();
        SampleConversation first =
                new SampleConversation(lines, "locker-expiry", "", Instant.parse("2026-11-09T09:05:00Z"));
        first.work("Parcels stay in cold lockers past their hold time. Find out why, and mend it.", 30);
        first.delegate();
        first.work("Good. Now make the reminder go out two hours before a hold ends.", 45);
        first.pause(1500);
        first.work("The depot wants a daily list of expired holds. Add that, with tests.", 60);
        first.pause(720);
        first.work("Some of the invoice tests fail since that change. Please look.", 45);
        first.compact();
        first.work("Tidy up, and write the release note.", 16);
        SampleConversation second =
                new SampleConversation(lines, "tariff-rounding", "", Instant.parse("2026-11-10T13:30:00Z"));
        second.work("Tariffs are rounded twice on invoices. Round them once.", 34);
        try (Writer out = new OutputStreamWriter(
                new GZIPOutputStream(Files.newOutputStream(Path.of("sample-data/coding-agent.jsonl.gz"))),
                StandardCharsets.UTF_8)) {
            for (ObjectNode line : lines) {
                out.write(line + "\n");
            }
        }
    }

    private void work(String task, int steps) {
        say(task);
        for (int step = 0; step < steps; step++) {
            String thing = pick(THINGS);
            int kind = read.isEmpty() ? 0 : random.nextInt(20);
            if (kind < 6) {
                String path = "src/" + thing + "/" + pick(JOBS) + ".py";
                read.put(
                        path,
                        read.getOrDefault(path, source(thing, 6 + random.nextInt(random.nextInt(5) == 0 ? 110 : 36))));
                use(
                        "I will read the " + thing + " code.",
                        "Read",
                        Json.object().put("file_path", path),
                        read.get(path));
            } else if (kind < 12) {
                List<String> paths = List.copyOf(read.keySet());
                String path = paths.get(Math.max(0, paths.size() - 1 - random.nextInt(4)));
                use(
                        "This function needs to change.",
                        "Edit",
                        Json.object()
                                .put("file_path", path)
                                .put(
                                        "old_string",
                                        pick(read.get(path)
                                                .lines()
                                                .filter(line -> line.startsWith("def "))
                                                .toList()))
                                .put("new_string", source(thing, 1 + random.nextInt(5))),
                        "The file has been updated.");
            } else if (kind < 16) {
                use(
                        "Now the tests.",
                        "Bash",
                        Json.object().put("command", "pytest -v tests/" + thing),
                        repeat(
                                10 + random.nextInt(110),
                                () -> "tests/" + thing + "/test_" + pick(JOBS) + ".py::test_" + pick(VERBS) + "_"
                                        + pick(THINGS) + " PASSED"));
            } else if (kind < 19) {
                use(
                        "Where else is this used?",
                        "Grep",
                        Json.object().put("pattern", thing),
                        repeat(
                                4 + random.nextInt(30),
                                () -> "src/" + pick(THINGS) + "/" + pick(JOBS) + ".py: " + pick(VERBS) + "(" + thing
                                        + ")"));
            } else {
                use(
                        "I will check the open tickets.",
                        "mcp__tracker__search",
                        Json.object().put("query", thing),
                        repeat(
                                40,
                                () -> "{\"title\": \"Cannot " + pick(VERBS) + " a " + thing + " at the " + pick(THINGS)
                                        + "\", \"state\": \"open\", \"team\": \"" + pick(THINGS) + "\"}"));
            }
        }
    }

    private void delegate() {
        SampleConversation helper = new SampleConversation(lines, session, "explore", now.plusSeconds(20));
        helper.work("List every place that reads a locker's hold time.", 12);
        use(
                "A sub-agent can survey the rest.",
                "Task",
                Json.object().put("description", "Find the uses of hold time"),
                "The hold time is read in the locker, booking and sensor packages.");
        now = helper.now;
    }

    private void pause(int seconds) {
        now = now.plusSeconds(seconds);
        cached = 0;
    }

    private void compact() {
        context = prefix;
        cached = prefix;
        read.clear();
        say("This conversation goes on from a summary.\n"
                        + repeat(
                                150,
                                () -> "- Changed how we " + pick(VERBS) + " each " + pick(THINGS) + " in its "
                                        + pick(JOBS) + "."))
                .put("isCompactSummary", true);
    }

    private ObjectNode say(String text) {
        ObjectNode line = line("user");
        line.putObject("message").put("role", "user").put("content", text);
        context += tokens(text);
        return line;
    }

    private void use(String words, String tool, ObjectNode input, String result) {
        String id = session + agent + "-" + ++calls;
        int output = tokens(words) + tokens(input.toString()) + 30;
        ObjectNode message = line("assistant")
                .putObject("message")
                .put("id", id)
                .put("role", "assistant")
                .put("model", model)
                .put("stop_reason", "tool_use");
        ArrayNode content = message.putArray("content");
        content.addObject().put("type", "text").put("text", words);
        content.addObject()
                .put("type", "tool_use")
                .put("id", "tool-" + id)
                .put("name", tool)
                .set("input", input);
        message.putObject("usage")
                .put("input_tokens", 0)
                .put("cache_read_input_tokens", cached)
                .put("cache_creation_input_tokens", context - cached)
                .put("output_tokens", output);
        cached = context;
        now = now.plusSeconds(6 + random.nextInt(25));
        line("user")
                .putObject("message")
                .put("role", "user")
                .putArray("content")
                .addObject()
                .put("type", "tool_result")
                .put("tool_use_id", "tool-" + id)
                .put("content", result);
        context += output + tokens(result) + 20;
    }

    private String source(String thing, int functions) {
        return repeat(
                functions,
                () ->
                        "def %1$s_%2$s_by_%3$s_%4$d(%2$s, %3$s, clock):\n    found = store.find(%2$s.id, %3$s.id)\n    if found is None or found.ends_at < clock.now():\n        raise NotFound(\"no %2$s for this %3$s\")\n    return events.%1$s(found, at=clock.now())\n"
                                .formatted(pick(VERBS), thing, pick(THINGS), random.nextInt(90)));
    }

    private ObjectNode line(String type) {
        ObjectNode line = Json.object()
                .put("sessionId", session)
                .put("type", type)
                .put("timestamp", now.toString())
                .put("synthetic", true);
        lines.add(agent.isEmpty() ? line : line.put("isSidechain", true).put("agentId", agent));
        return line;
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String repeat(int count, Supplier<String> line) {
        return Stream.generate(line).limit(count).collect(Collectors.joining("\n"));
    }

    private static int tokens(String text) {
        return Catalogue.builtIn().require(Catalogue.DEFAULT_MODEL).tokenizer().count(text);
    }
}
