package dev.capc.log.format.agent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Agent;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockChain;
import dev.capc.log.Caveat;
import dev.capc.log.Turn;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.Messages;
import dev.capc.log.wire.Transcript;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The sessions of the pi coding agent. Newer ones are trees, in which each line names its parent. */
public final class PiLog implements LogFormat {
    private static final Set<String> OWN_TYPES = Set.of(
            "model_change",
            "thinking_level_change",
            "compaction",
            "branch_summary",
            "custom_message",
            "session_info",
            "label",
            "custom");

    private final Transcript transcript = new Transcript(Agent.PI);
    /** The conversation before and after each line, by its id or else its number. */
    private final Map<String, BlockChain> before = new HashMap<>();

    private final Map<String, BlockChain> after = new HashMap<>();
    private String session = "";
    private int lines;

    @Override
    public String label() {
        return "pi";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("type", "cwd", "timestamp", "id"), List.of("stopReason", "cacheRead"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        String type = record.path("type").asText();
        return !record.has("sessionId")
                && ((type.equals("session") && record.has("cwd"))
                        || (type.equals("message") && record.path("message").has("role"))
                        || (lines > 0 && OWN_TYPES.contains(type)));
    }

    @Override
    public void read(JsonNode line, Sink sink) {
        String id = line.path("id").asText(String.valueOf(lines));
        lines++;
        if (line.has("parentId")) {
            transcript.rewind(
                    line.path("parentId").isNull()
                            ? BlockChain.EMPTY
                            : after.getOrDefault(line.path("parentId").asText(), transcript.history()));
        }
        before.put(id, transcript.history());
        switch (line.path("type").asText()) {
            case "session" -> session = id;
            case "message" -> message(line, sink);
            case "compaction" -> compaction(line, sink);
            case "branch_summary" ->
                transcript.add(() -> Messages.text("user", line.path("summary").asText()), sink);
            case "custom_message" -> transcript.add(() -> blocks("user", line.path("content")), sink);
            default -> {}
        }
        after.put(id, transcript.history());
    }

    private void compaction(JsonNode line, Sink sink) {
        BlockChain upToKept = before.getOrDefault(
                JsonFields.text(line, "firstKeptEntryId", "firstKeptEntryIndex"), transcript.history());
        List<Block> kept = transcript.history().after(upToKept.size());
        transcript.compact();
        transcript.add(() -> Messages.text("user", line.path("summary").asText()), sink);
        transcript.append(kept);
    }

    private void message(JsonNode line, Sink sink) {
        JsonNode message = line.path("message");
        switch (message.path("role").asText()) {
            case "assistant" -> answer(line, message, sink);
            case "toolResult" ->
                transcript.add(
                        () -> Messages.blocks(
                                Api.OPENAI_CHAT,
                                Json.object()
                                        .put("role", "tool")
                                        .put(
                                                "tool_call_id",
                                                message.path("toolCallId").asText())
                                        .set("content", message.path("content"))),
                        sink);
            case "bashExecution" ->
                transcript.add(
                        () -> Messages.text(
                                "user",
                                message.path("command").asText() + "\n"
                                        + message.path("output").asText()),
                        sink);
            default -> transcript.add(() -> blocks("user", message.path("content")), sink);
        }
    }

    private void answer(JsonNode line, JsonNode message, Sink sink) {
        JsonNode usage = message.path("usage");
        TokenCounts counts = new TokenCounts(
                TokenCounts.count(usage, "input"),
                TokenCounts.count(usage, "cacheRead"),
                TokenCounts.count(usage, "cacheWrite"),
                TokenCounts.count(usage, "cacheWrite1h"),
                TokenCounts.count(usage, "output"),
                TokenCounts.Input.WITHOUT_CACHED);
        Turn turn = transcript.reply("", () -> blocks("assistant", message.path("content")), sink);
        // A request that was stopped before its answer began reports nothing.
        if (counts.input() + counts.read() + counts.written() + counts.output() > 0) {
            // The message's own time is when the request left; a fork copies it with the message.
            JsonNode time = message.has("timestamp") ? message.path("timestamp") : line.path("timestamp");
            sink.add(new Exchange(counts.response(message.path("model").asText()))
                    .id(time.asText(""))
                    .at(time)
                    .session(session)
                    .turn(turn)
                    .stated(usage.path("cost").path("total"))
                    .caveat(
                            Caveat.INCOMPLETE,
                            message.path("stopReason").asText().matches("aborted|error")));
        }
    }

    /** pi's blocks are Anthropic's, but for the spelling of a tool call. */
    private static List<Block> blocks(String role, JsonNode content) {
        content.forEach(item -> {
            if (item instanceof ObjectNode call && call.path("type").asText().equals("toolCall")) {
                call.put("type", "tool_use");
            }
        });
        return Messages.blocks(
                Api.ANTHROPIC_MESSAGES, Json.object().put("role", role).set("content", content));
    }
}
