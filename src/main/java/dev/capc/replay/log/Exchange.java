package dev.capc.replay.log;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.text.io.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request and its response, as one record of a log gives them. Either may be a missing node.
 *
 * @param model to use when neither names one
 */
record Exchange(
        JsonNode request,
        JsonNode response,
        String id,
        double time,
        double delay,
        String model,
        String conversation,
        boolean failed) {
    private static final JsonNode ABSENT = MissingNode.getInstance();

    /** A line of our own log, a bare request body, or a bare response. */
    static Exchange ofNative(JsonNode line) {
        JsonNode response = line.has("response") ? embedded(line.path("response")) : line;
        boolean failed = line.hasNonNull("error")
                || response.hasNonNull("error")
                || line.path("status").asInt() >= 400
                || line.path("capc").path("unconfirmed").asBoolean();
        // A measurement records when its answer was complete, and may send the next call at once.
        double answered = (line.path("capc").path("millis").asDouble(Double.NaN) - 1) / 1000;
        return new Exchange(
                line.has("request") ? embedded(line.path("request")) : line,
                response,
                "",
                LogTimes.seconds(line.path("timestamp")),
                line.path("firstByteSeconds").asDouble(Math.max(0, answered)),
                line.path("model").asText(""),
                line.path("conversation").asText(""),
                failed);
    }

    static Exchange ofBatch(JsonNode line) {
        JsonNode body = line.has("result")
                ? line.path("result").path("message")
                : line.path("response").path("body");
        if (body instanceof ObjectNode answer && body.path("usage") instanceof ObjectNode usage) {
            answer.remove("service_tier");
            usage.put("service_tier", "batch");
        }
        double time = LogTimes.seconds(body.has("created") ? body.path("created") : body.path("created_at"));
        return new Exchange(ABSENT, body, body.path("id").asText(""), time, Double.NaN, "", "", !body.has("usage"));
    }

    /** Null for the lines of a transcript that are not answers of a model. */
    static @Nullable Exchange ofClaudeCode(JsonNode line) {
        JsonNode message = line.path("message");
        if (!message.has("usage") || message.path("model").asText().equals("<synthetic>")) {
            return null;
        }
        String agent = line.path("agentId").asText(line.path("isSidechain").asBoolean() ? "subagent" : "");
        return new Exchange(
                ABSENT,
                message,
                message.path("id").asText(line.path("requestId").asText("")),
                LogTimes.seconds(line.path("timestamp")),
                Double.NaN,
                "",
                line.path("sessionId").asText("") + (agent.isEmpty() ? "" : "/" + agent),
                false);
    }

    /** Null when the gateway answered from its own store of responses, so that no provider was called. */
    static @Nullable Exchange ofLiteLlm(JsonNode row) {
        if (row.path("cache_hit").asText().equalsIgnoreCase("true")) {
            return null;
        }
        JsonNode metadata = embedded(row.path("metadata"));
        // From the coarsest account of the usage to the finest.
        ObjectNode usage = Json.object();
        for (String field : List.of(
                "prompt_tokens", "completion_tokens", "cache_read_input_tokens", "cache_creation_input_tokens")) {
            usage.set(field, row.get(field));
        }
        Stream.of(
                        metadata.path("additional_usage_values"),
                        embedded(row.path("response")).path("usage"),
                        metadata.path("usage_object"))
                .forEach(finer -> overlay(usage, finer));
        ObjectNode request = Json.object();
        overlay(request, row.path("model_parameters"));
        if (embedded(row.path("messages")).isArray()) {
            request.set("messages", embedded(row.path("messages")));
        }
        JsonNode sent = embedded(row.path("proxy_server_request"));
        overlay(request, sent.has("body") ? sent.path("body") : sent);
        double start = LogTimes.seconds(row.path("startTime"));
        return new Exchange(
                request.path("messages").isEmpty() && !request.has("input") ? ABSENT : request,
                Json.object().put("model", row.path("model").asText("")).set("usage", usage),
                row.path("request_id").asText(row.path("id").asText("")),
                start,
                LogTimes.seconds(row.path("completionStartTime")) - start,
                "",
                "",
                row.path("status").asText(metadata.path("status").asText()).equals("failure"));
    }

    /** Copies the fields that have a value. */
    static void overlay(ObjectNode target, JsonNode source) {
        source.properties().stream()
                .filter(field -> !field.getValue().isNull())
                .forEach(field -> target.set(field.getKey(), field.getValue()));
    }

    /** Databases and proxies often store JSON as a string. */
    static JsonNode embedded(JsonNode value) {
        if (!value.isTextual()) {
            return value;
        }
        try {
            return Json.MAPPER.readTree(value.asText());
        } catch (JsonProcessingException e) {
            return ABSENT;
        }
    }
}
