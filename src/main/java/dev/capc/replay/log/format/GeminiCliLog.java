package dev.capc.replay.log.format;

import static dev.capc.replay.log.wire.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.replay.log.Exchange;
import dev.capc.replay.log.LogEntry;
import dev.capc.replay.log.LogFormat;
import dev.capc.replay.log.LoggedCall;
import dev.capc.replay.log.wire.TokenCounts;
import java.util.List;
import java.util.Map;

/** Gemini CLI's sessions: one document with all its messages, or one message a line. */
final class GeminiCliLog implements LogFormat {
    private String session = "";

    @Override
    public String label() {
        return "Gemini CLI";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("sessionId", "projectHash"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("projectHash")
                || record.has("$set")
                || record.has("$rewindTo")
                || record.path("type").asText().equals("gemini");
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        session = record.path("sessionId").asText(session);
        JsonNode holder = record.has("$set") ? record.path("$set") : record;
        for (JsonNode message : holder.has("messages") ? holder.path("messages") : List.of(record)) {
            JsonNode tokens = message.path("tokens");
            if (tokens.hasNonNull("input")) {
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
        }
    }

    /** A message is written again as it grows, under an id that the program made itself. */
    @Override
    public List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        return LogEntry.merged(
                entries,
                entry -> List.of(entry.call().id(), entry.call().total().prompt()));
    }
}
