package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cache.CacheBlock;
import dev.capc.pricing.Usage;
import dev.capc.pricing.UsageFields;
import dev.capc.text.io.Json;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows one Codex transcript, whose lines each tell a part: the session, the model, a response's usage. */
final class CodexSession {
    private String session = "";
    private String ancestor = "";
    private String model = "";
    private String lastTotals = "";
    private JsonNode totalsBefore = MissingNode.getInstance();
    /** Newer versions report each response twice. Above 0: counts that await their record; below: the reverse. */
    private final Map<Usage, Integer> unpaired = new HashMap<>();

    String session() {
        return session;
    }

    /** The session that this one was forked from; empty when it is an original. */
    String ancestor() {
        return ancestor;
    }

    /** Null for a line that reports no new response. */
    @Nullable
    Exchange read(JsonNode line) {
        JsonNode payload = line.path("payload");
        String type = line.path("type").asText();
        if (type.equals("session_meta")) {
            String id = payload.path("id").asText("");
            session = session.isEmpty() ? id : session;
            // A fork replays its parent's lines, the parent's own session_meta included.
            ancestor = payload.path("forked_from_id")
                    .asText(
                            id.equals(session)
                                    ? payload.findPath("parent_thread_id").asText(ancestor)
                                    : id);
        } else if (type.equals("turn_context")) {
            model = payload.path("model").asText(model);
        } else if (type.equals("token_usage_record")
                || payload.path("type").asText().equals("token_usage_record")) {
            return response(
                    line, payload.path("usage"), payload.path("response_id").asText(""), -1);
        } else if (payload.path("type").asText().equals("token_count")
                && payload.path("info").isObject()) {
            return count(line, payload.path("info"));
        }
        return null;
    }

    private @Nullable Exchange count(JsonNode line, JsonNode info) {
        JsonNode totals = info.path("total_token_usage");
        String signature = totals.isObject() ? String.valueOf(UsageFields.read(totals)) : "";
        if (!signature.isEmpty() && signature.equals(lastTotals)) {
            return null;
        }
        JsonNode last = info.path("last_token_usage");
        if (!last.isObject()) {
            ObjectNode added = Json.object();
            totals.forEachEntry((field, total) -> added.put(
                    field, Math.max(0, total.asLong() - totalsBefore.path(field).asLong())));
            last = added;
        }
        lastTotals = signature;
        totalsBefore = totals;
        String id = signature.isEmpty()
                ? ""
                : Long.toHexString(CacheBlock.hash(session.isEmpty() ? signature + line.path("timestamp") : signature));
        return response(line, last, id, 1);
    }

    private @Nullable Exchange response(JsonNode line, JsonNode counts, String id, int kind) {
        // The field marks the input count as one that includes cached tokens.
        ObjectNode usage = Json.object().put("cached_input_tokens", 0);
        Exchange.overlay(usage, counts);
        Usage read = UsageFields.read(usage);
        if (read == null
                || read.prompt() + read.output() == 0
                || unpaired.merge(read, kind, Integer::sum) * kind <= 0) {
            return null;
        }
        return new Exchange(
                MissingNode.getInstance(),
                Json.object().set("usage", usage),
                id,
                LogTimes.seconds(line.path("timestamp")),
                Double.NaN,
                line.path("payload").path("model").asText(model),
                session,
                false);
    }
}
