package dev.capc.log.format;

import static dev.capc.provider.usage.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.capc.conversation.Agent;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.log.Turn;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.Messages;
import dev.capc.log.wire.Transcript;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gemini CLI's sessions, as one document or one message a line, and the totals that it prints when run headless. */
final class GeminiCliLog implements LogFormat {
    private final Transcript transcript = new Transcript(Agent.GEMINI_CLI);
    private String session = "";

    @Override
    public String label() {
        return "Gemini CLI";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("sessionId", "projectHash"), List.of("stats", "models", "cached"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("projectHash")
                || record.path("stats").has("models")
                || record.has("$set")
                || record.has("$rewindTo")
                || record.path("type").asText().equals("gemini")
                || (!session.isEmpty() && record.path("type").asText().equals("user") && record.has("content"));
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        session = record.path("sessionId").asText(session);
        record.path("stats")
                .path("models")
                .forEachEntry((model, used) -> sink.add(totals(model, used).at(record.path("timestamp"))));
        JsonNode holder = record.has("$set") ? record.path("$set") : record;
        sink.each(holder.has("messages") ? holder.path("messages") : List.of(record), message -> {
            JsonNode tokens = message.path("tokens");
            Turn turn = follow(message, sink);
            if (tokens.isObject() && !tokens.hasNonNull("input")) {
                // Without usage, it is counted as skipped.
                sink.add(new Exchange(Json.object()));
            } else if (tokens.isObject()) {
                TokenCounts counts = new TokenCounts(
                        count(tokens, "input") + count(tokens, "tool"),
                        count(tokens, "cached"),
                        0,
                        0,
                        count(tokens, "output") + count(tokens, "thoughts"),
                        TokenCounts.Input.WITH_CACHED);
                sink.add(new Exchange(counts.response(message.path("model").asText("")))
                        .id(message.path("id").asText(""))
                        .at(message.path("timestamp"))
                        .session(session)
                        .turn(turn == null ? transcript.reply("", List::of, sink) : turn));
            }
        });
    }

    /** A message that is written again replaces its earlier form. Null unless it is the model's. */
    private @Nullable Turn follow(JsonNode message, Sink sink) {
        String type = message.path("type").asText();
        String id = JsonFields.text(message, "$rewindTo", "id");
        if (!id.isEmpty()) {
            transcript.markOrRewind(id);
        }
        JsonNode content = message.path("content");
        if (type.equals("user")) {
            // Newer versions write a tool's result here too, and it is taken from its call.
            transcript.add(
                    () -> blocks("user", content).stream()
                            .filter(block -> block.kind() != Block.Kind.TOOL_RESULT)
                            .toList(),
                    sink);
        }
        if (!type.equals("gemini")) {
            return null;
        }
        ArrayNode calls = Json.MAPPER.createArrayNode();
        ArrayNode results = Json.MAPPER.createArrayNode();
        for (JsonNode call : message.path("toolCalls")) {
            calls.addObject().set("functionCall", call);
            call.path("result").forEach(results::add);
        }
        Turn turn = transcript.reply(
                "",
                () -> Stream.concat(
                                blocks("model", content).stream()
                                        .filter(block -> block.kind() == Block.Kind.TEXT
                                                && !block.text().isEmpty()),
                                blocks("model", calls).stream())
                        .toList(),
                sink);
        transcript.add(
                () -> blocks("user", results).stream()
                        .map(GeminiCliLog::unwrapped)
                        .toList(),
                sink);
        return turn;
    }

    /** A tool's output is wrapped in JSON, which hides its lines. */
    private static Block unwrapped(Block result) {
        JsonNode output = result.kind() == Block.Kind.TOOL_RESULT
                ? JsonFields.parsed(result.text()).path("output")
                : MissingNode.getInstance();
        return output.isTextual() ? result.withText(output.asText()) : result;
    }

    private static List<Block> blocks(String role, JsonNode parts) {
        return Messages.blocks(Api.GEMINI, Json.object().put("role", role).set("parts", parts));
    }

    /** All that is not input is output: answers and thoughts. */
    private static Exchange totals(String model, JsonNode used) {
        JsonNode tokens = used.has("tokens") ? used.path("tokens") : used;
        double input = count(tokens, "prompt", "input_tokens") + count(tokens, "tool");
        TokenCounts counts = new TokenCounts(
                input,
                count(tokens, "cached"),
                0,
                0,
                Math.max(count(tokens, "candidates", "output_tokens"), count(tokens, "total", "total_tokens") - input),
                TokenCounts.Input.WITH_CACHED);
        return new Exchange(counts.response(model))
                .totals(new Charge.Totals(
                        (long) Math.max(
                                0, count(used.path("api"), "totalRequests") - count(used.path("api"), "totalErrors")),
                        false));
    }

    /** A message is written again as it grows, under an id that the program made itself. */
    @Override
    public List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        return LogEntry.merged(
                entries,
                entry -> List.of(entry.call().id(), entry.call().total().prompt()));
    }
}
