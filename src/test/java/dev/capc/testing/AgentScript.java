package dev.capc.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.replay.Replay;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a Claude Code transcript whose usage follows Anthropic's rules for sizes that the test chooses. */
public final class AgentScript {
    private static final List<String> WORDS =
            List.of("parcel", "depot", "label", "route", "order", "ticket", "refund", "driver");

    private final List<ObjectNode> lines = new ArrayList<>();
    private final String session;
    private final int prefix;
    private String model = "claude-sonnet-4-6";
    private Instant now = Instant.parse("2026-12-01T10:00:00Z");
    private int context;
    private int cached;
    private int calls;

    /** @param prefix tokens of the system prompt and tools, which the transcript does not show */
    public AgentScript(String session, int prefix) {
        this.session = session;
        this.prefix = prefix;
        context = prefix;
    }

    /** Plain words of one token each. */
    public static String words(int tokens, int seed) {
        Random random = new Random(seed);
        return IntStream.range(0, tokens)
                .mapToObj(i -> WORDS.get(random.nextInt(WORDS.size())))
                .collect(Collectors.joining(" "));
    }

    public AgentScript on(String id) {
        model = id;
        return this;
    }

    public AgentScript user(String text, int tokens) {
        line("user").putObject("message").put("role", "user").put("content", text);
        context += tokens;
        return this;
    }

    public AgentScript user(int tokens) {
        return user(words(tokens, lines.size()), tokens);
    }

    /** One call, which answers with a call of this tool. */
    public AgentScript call(String tool, Map<String, String> input, int tokens) {
        ObjectNode message = line("assistant")
                .putObject("message")
                .put("id", session + "-" + ++calls)
                .put("role", "assistant")
                .put("model", model)
                .put("stop_reason", "tool_use");
        ObjectNode arguments = message.putArray("content")
                .addObject()
                .put("type", "tool_use")
                .put("id", session + "-tool-" + calls)
                .put("name", tool)
                .putObject("input");
        new TreeMap<>(input).forEach(arguments::put);
        arguments.put("note", words(tokens, lines.size()));
        message.putObject("usage")
                .put("input_tokens", 0)
                .put("cache_read_input_tokens", cached)
                .put("cache_creation_input_tokens", context - cached)
                .put("output_tokens", tokens);
        cached = context;
        context += tokens;
        now = now.plusSeconds(10);
        return this;
    }

    public AgentScript result(String opening, int tokens) {
        line("user")
                .putObject("message")
                .put("role", "user")
                .putArray("content")
                .addObject()
                .put("type", "tool_result")
                .put("tool_use_id", session + "-tool-" + calls)
                .put("content", opening + "\n" + words(tokens, lines.size()));
        context += tokens;
        return this;
    }

    /** Tokens that are billed from the next call on, and that the transcript does not show. */
    public AgentScript hidden(int tokens) {
        context += tokens;
        return this;
    }

    /** Longer than the cache lasts. */
    public AgentScript pause() {
        now = now.plusSeconds(600);
        cached = 0;
        return this;
    }

    public AgentScript compact(int summary) {
        line("system").put("subtype", "compact_boundary");
        context = prefix;
        cached = prefix;
        user(summary);
        last().put("isCompactSummary", true);
        return this;
    }

    /** As if the conversation had gone back to a prompt of this size. */
    public AgentScript backTo(int tokens) {
        context = tokens;
        cached = prefix;
        return this;
    }

    public ObjectNode last() {
        return lines.get(lines.size() - 1);
    }

    public Path write(Path folder) throws IOException {
        return Files.write(
                folder.resolve(session + ".jsonl"),
                lines.stream().map(ObjectNode::toString).toList());
    }

    public static Replay replay(Path... logs) {
        return new Replay(
                new LogReader().read(List.of(logs), Progress.NONE),
                Catalogue.builtIn(),
                Catalogue.builtIn().require(Catalogue.DEFAULT_MODEL),
                LocalDate.of(2026, 12, 20),
                Progress.NONE);
    }

    private ObjectNode line(String type) {
        lines.add(Json.object()
                .put("parentUuid", "line-" + (lines.size() - 1))
                .put("sessionId", session)
                .put("type", type)
                .put("timestamp", now.toString()));
        return last();
    }
}
