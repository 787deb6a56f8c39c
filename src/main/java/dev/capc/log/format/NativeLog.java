package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.Caveat;
import dev.capc.log.TrialMark;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.HttpCalls;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.ReplySummary;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.provider.usage.UsageSigns;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.List;

/** Our own log, a bare request body, or a bare response as a provider or the Vercel AI SDK gives it. */
final class NativeLog implements LogFormat {
    /** A saved chat or an agent's run lists messages too, but sets none of these. */
    private static final List<String> REQUEST_FIELDS = List.of(
            "model",
            "modelId",
            "max_tokens",
            "system",
            "tools",
            "instructions",
            "temperature",
            "stream",
            "anthropic_version",
            "generationConfig",
            "systemInstruction",
            "inferenceConfig",
            "timestamp");

    @Override
    public String label() {
        return "native log";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(
                List.of("request", "model"),
                List.of("request", "messages"),
                List.of("request", "provider"),
                List.of("request", "timestamp"),
                List.of("usage", "model"),
                List.of("usage", "modelId"),
                List.of("usage", "inputTokens"),
                List.of("usageMetadata", "promptTokenCount"),
                List.of("usage_metadata", "prompt_token_count"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("request")
                || record.has("response")
                || record.has("usageMetadata")
                || record.has("usage_metadata")
                || (record.has("usage") && (record.has("model") || record.has("modelId") || record.has("stopReason")))
                // A transcript's many lines have a type, and no request body does.
                || (!record.has("type") && Dialects.detect(record).isPresent());
    }

    @Override
    public void read(JsonNode line, Sink sink) {
        JsonNode response = response(line);
        JsonNode request = line.has("request") ? JsonFields.embedded(line.path("request")) : line;
        if (ReportedUsage.in(response).isEmpty()) {
            if (HttpCalls.purpose("POST", line.path("path").asText()) == HttpCalls.Purpose.MEDIA
                    && !line.has("error")) {
                sink.uncounted(HttpCalls.endpoint(line.path("path").asText()), 1);
                return;
            }
            requireNoWrapper(line);
        }
        JsonNode time =
                JsonFields.first(line, "timestamp", "created", "created_at", "createTime", "create_time", "time");
        // A measurement records when its answer was complete, and may send the next call at once.
        double answered = (line.path("capc").path("millis").asDouble(Double.NaN) - 1) / 1000;
        Exchange exchange = new Exchange(response)
                .request(request.has("body") ? JsonFields.embedded(request.path("body")) : request)
                .identifiedByResponse()
                .at(time.isMissingNode() ? response.path("timestamp") : time)
                .delay(line.path("firstByteSeconds").asDouble(Math.max(0, answered)))
                .model(line.path("model")
                        .asText(line.path("modelId")
                                .asText(request.path("modelId").asText(""))))
                .conversation(line.path("conversation").asText(""))
                .trial(TrialMark.in(line))
                .synthetic(line.path("synthetic").asBoolean()
                        || line.path("simulated").asBoolean())
                .caveat(Caveat.ESTIMATED, line.path("estimated").asBoolean())
                .caveat(Caveat.INCOMPLETE, line.path("incomplete").asBoolean())
                .failed(line.hasNonNull("error")
                        || response.hasNonNull("error")
                        || line.path("status").asInt() >= 400
                        || line.path("capc").path("unconfirmed").asBoolean());
        sink.add(line.hasNonNull("callId") ? exchange.id(line.path("callId").asText()) : exchange);
    }

    /** Such a record would otherwise pass for one request without usage, and be simulated. */
    private static void requireNoWrapper(JsonNode line) {
        if (UsageSigns.in(line)) {
            throw new InputException(UNKNOWN_USAGE);
        }
        if (!line.has("request")
                && !line.has("response")
                && line.size() > 1
                && REQUEST_FIELDS.stream().noneMatch(line::has)) {
            throw new InputException("a list of messages, but no request body");
        }
    }

    private static JsonNode response(JsonNode line) {
        JsonNode given = line.path("response");
        JsonNode response = JsonFields.embedded(given);
        if (response.isArray() || (given.isTextual() && !response.isObject())) {
            return (response.isArray() ? ReplySummary.of(response) : ReplySummary.of(given.asText())).response();
        }
        if (!response.isObject()) {
            return line;
        }
        if (LangChainMessages.isMessage(response)) {
            return LangChainMessages.response(response);
        }
        // The AI SDK keeps usage and metadata beside its response.
        ObjectNode whole = Json.object();
        for (String field : List.of("usage", "providerMetadata")) {
            whole.set(field, line.get(field));
        }
        JsonFields.overlay(whole, response);
        return whole;
    }
}
