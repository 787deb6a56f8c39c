package dev.capc.log.format;

import static dev.capc.provider.usage.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Map;

/** Gemini CLI's sessions, as one document or one message a line, and the totals that it prints when run headless. */
final class GeminiCliLog implements LogFormat {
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
                || record.path("type").asText().equals("gemini");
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
                        .session(session));
            }
        });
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
