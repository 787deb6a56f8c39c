package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Agent;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.log.LoggedCall;
import dev.capc.log.Turn;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.Messages;
import dev.capc.log.wire.Transcript;
import dev.capc.pricing.Usage;
import dev.capc.provider.usage.UsageFields;
import dev.capc.support.Hashes;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows one Codex transcript, whose lines each tell a part: the session, the model, a response's usage. */
final class CodexLog implements LogFormat {
    private final Transcript transcript = new Transcript(Agent.CODEX);

    /** The reply whose usage has yet to be reported. */
    private @Nullable Turn unreported;

    private int replies;
    private String session = "";
    private String ancestor = "";
    private String model = "";
    private String tier = "";
    private String effort = "";
    private String lastTotals = "";
    private JsonNode totalsBefore = MissingNode.getInstance();
    /** Newer versions report each response twice. Above 0: counts that await their record; below: the reverse. */
    private final Map<Usage, Integer> unpaired = new HashMap<>();

    @Override
    public String label() {
        return "Codex";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("payload", "timestamp"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("payload") && record.has("type");
    }

    @Override
    public boolean continuesEarlierFile(JsonNode first) {
        return !first.path("type").asText().equals("session_meta");
    }

    @Override
    public void read(JsonNode line, Sink sink) {
        follow(line, sink);
        Exchange exchange = exchange(line);
        if (!ancestor.isEmpty()) {
            sink.link(session, ancestor);
        }
        if (exchange != null) {
            sink.add(exchange.turn(unreported == null ? transcript.reply("", List::of, sink) : unreported));
            unreported = null;
            replies++;
        }
    }

    /** A response's items come before its usage, and its tools' results may too. */
    private void follow(JsonNode line, Sink sink) {
        JsonNode payload = line.path("payload");
        String type = line.path("type").asText();
        String item = payload.path("type").asText();
        if (type.equals("session_meta") && transcript.history().size() == 0) {
            transcript.add(
                    () -> Messages.text(
                            "system", payload.at("/base_instructions/text").asText("")),
                    sink);
        } else if (type.equals("compacted")) {
            transcript.compact();
            transcript.add(
                    () -> payload.path("replacement_history").isArray()
                            ? payload.path("replacement_history")
                                    .valueStream()
                                    .flatMap(kept -> blocks(kept).stream())
                                    .filter(block -> block.part() == Block.Part.MESSAGES)
                                    .toList()
                            : Messages.text("user", payload.path("message").asText()),
                    sink);
        } else if (item.equals("thread_rolled_back")) {
            transcript.dropTurns(payload.path("num_turns").asInt());
        } else if (type.equals("response_item")
                && (item.endsWith("_call")
                        || item.equals("reasoning")
                        || payload.path("role").asText().equals("assistant"))) {
            unreported = transcript.reply("reply " + replies, () -> blocks(payload), sink);
        } else if (type.equals("response_item") && (item.endsWith("_output") || payload.has("role"))) {
            transcript.add(() -> blocks(payload), sink);
            if (payload.has("role")) {
                // A reply that the user interrupted is never reported.
                unreported = null;
                replies++;
            }
        }
    }

    private static List<Block> blocks(JsonNode item) {
        return Messages.blocks(Api.OPENAI_RESPONSES, item);
    }

    /** Running totals identify a response only within one family of forks. */
    @Override
    public List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        return LogEntry.merged(entries, entry -> {
            String family = entry.node();
            for (int step = 0; step < parents.size() && parents.containsKey(family); step++) {
                family = parents.getOrDefault(family, family);
            }
            return List.of(family, entry.call().id());
        });
    }

    /** Null for a line that reports no new response. */
    private @Nullable Exchange exchange(JsonNode line) {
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
            tier = tierIn(payload);
            effort = payload.path("effort").asText(effort);
        } else if (payload.path("type").asText().equals("thread_settings_applied")) {
            tier = tierIn(payload.path("thread_settings"));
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

    /** Codex calls the priority tier "fast". */
    private String tierIn(JsonNode settings) {
        String named =
                settings.has("service_tier") ? settings.path("service_tier").asText("default") : tier;
        return named.equals("fast") ? "priority" : named;
    }

    private @Nullable Exchange count(JsonNode line, JsonNode info) {
        JsonNode totals = info.path("total_token_usage");
        String signature = totals.isObject() ? String.valueOf(UsageFields.read(totals)) : "";
        if (!signature.isEmpty() && signature.equals(lastTotals)) {
            return null;
        }
        JsonNode last = info.path("last_token_usage");
        if (!last.isObject()) {
            // Totals that fell are those of another session, whose opening lines are missing.
            totalsBefore = totals.path("input_tokens").asLong()
                            < totalsBefore.path("input_tokens").asLong()
                    ? MissingNode.getInstance()
                    : totalsBefore;
            ObjectNode added = Json.object();
            totals.forEachEntry((field, total) -> added.put(
                    field, Math.max(0, total.asLong() - totalsBefore.path(field).asLong())));
            last = added;
        }
        lastTotals = signature;
        totalsBefore = totals;
        String id = signature.isEmpty()
                ? ""
                : Long.toHexString(Hashes.of(session.isEmpty() ? signature + line.path("timestamp") : signature));
        return response(line, last, id, 1);
    }

    private @Nullable Exchange response(JsonNode line, JsonNode counts, String id, int kind) {
        // The field marks the input count as one that includes cached tokens.
        ObjectNode usage = Json.object().put("cached_input_tokens", 0);
        JsonFields.overlay(usage, counts);
        Usage read = UsageFields.read(usage);
        if (read == null
                || read.prompt() + read.output() == 0
                || unpaired.merge(read, kind, Integer::sum) * kind <= 0) {
            return null;
        }
        ObjectNode response = Json.object().put("service_tier", tier).set("usage", usage);
        response.putObject("reasoning").put("effort", effort);
        return new Exchange(response)
                .id(id)
                .at(line.path("timestamp"))
                .model(line.path("payload").path("model").asText(model))
                .node(session)
                .session(session);
    }
}
