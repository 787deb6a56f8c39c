package dev.capc.log.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.provider.usage.CallEnding;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The model, id and usage of a reply, gathered from its body or from the events of its stream, in any API. */
public final class ReplySummary {
    private static final List<String> USAGE = List.of("usage", "usageMetadata");
    private static final List<String> FACTS = Stream.concat(
                    Stream.of(
                            "id",
                            "responseId",
                            "model",
                            "modelVersion",
                            "service_tier",
                            "serviceTier",
                            "error",
                            "diagnostics",
                            "prompt_cache_diagnostics",
                            "context_management",
                            "reasoning"),
                    CallEnding.FIELDS.stream())
            .toList();
    /** An AWS event has its length, its headers' length and a checksum before it, and a checksum after. */
    private static final int PRELUDE = 12;

    private static final int CHECKSUM = 4;

    private final ObjectNode merged = Json.object();
    private boolean awaitsOutput;

    /** Reads a whole body: JSON, an array of chunks, server-sent events or AWS events, packed or not. */
    public static ReplySummary of(byte[] body) {
        byte[] bytes = PackedBodies.unpack(body);
        if (!isAwsEvents(bytes)) {
            return of(new String(bytes, StandardCharsets.UTF_8));
        }
        ReplySummary summary = new ReplySummary();
        eachAwsEvent(bytes, summary::accept);
        return summary;
    }

    public static boolean isAwsEvents(byte[] bytes) {
        return bytes.length >= PRELUDE && bytes[0] == 0;
    }

    public static void eachAwsEvent(byte[] bytes, Consumer<JsonNode> read) {
        ByteBuffer frames = ByteBuffer.wrap(bytes);
        int at = 0;
        while (at + PRELUDE <= bytes.length) {
            int length = frames.getInt(at);
            int headers = frames.getInt(at + Integer.BYTES);
            if (headers < 0 || length > bytes.length - at || length < (long) PRELUDE + headers + CHECKSUM) {
                break;
            }
            JsonNode event = JsonFields.parsed(new String(
                    bytes, at + PRELUDE + headers, length - PRELUDE - headers - CHECKSUM, StandardCharsets.UTF_8));
            read.accept(
                    event.has("bytes")
                            ? JsonFields.parsed(new String(
                                    PackedBodies.base64(event.path("bytes").asText()), StandardCharsets.UTF_8))
                            : event);
            at += length;
        }
    }

    public static ReplySummary of(String body) {
        ReplySummary summary = of(JsonFields.parsed(body));
        if (summary.merged.isEmpty()) {
            body.lines().forEach(summary::acceptLine);
        }
        return summary;
    }

    /** A response, or an array of a stream's events. */
    public static ReplySummary of(JsonNode body) {
        ReplySummary summary = new ReplySummary();
        (body.isArray() ? body : List.of(body)).forEach(summary::accept);
        return summary;
    }

    /** One line of a stream of server-sent events. Those that can add nothing are not parsed. */
    public void acceptLine(String line) {
        if (line.startsWith("data:")
                && (merged.isEmpty()
                        || line.contains("\"usage")
                        || line.contains("\"error\"")
                        || line.contains("guardrail")
                        || line.contains("\"timings\""))) {
            accept(JsonFields.parsed(line.substring("data:".length())));
        }
    }

    /** A stream's counts are cumulative, so later events overwrite earlier ones. */
    public void accept(JsonNode event) {
        JsonNode part = event;
        for (String wrapper : List.of("message", "response", "interaction", "metadata")) {
            if (!event.has("usage")
                    && (event.path(wrapper).has("usage") || event.path(wrapper).has("usageMetadata"))) {
                part = event.path(wrapper);
            }
        }
        for (String field : USAGE) {
            if (part.path(field).isObject()) {
                JsonFields.overlay(merged.withObjectProperty(field), part.path(field));
                awaitsOutput = event.path("type").asText().equals("message_start");
            }
        }
        for (String field : FACTS) {
            if (part.hasNonNull(field)) {
                merged.set(field, part.get(field));
            }
        }
        if (event.path("delta").hasNonNull("stop_reason")) {
            merged.set("stop_reason", event.path("delta").path("stop_reason"));
        }
        // Bedrock adds its own counts to the last event of any model's stream.
        JsonNode metrics = event.path("amazon-bedrock-invocationMetrics");
        if (metrics.has("inputTokenCount") && !hasUsage()) {
            merged.set("usage", TokenCounts.ofBedrock(metrics, metrics).fields());
        }
        // llama.cpp ends a stream with its counts, whether or not usage was asked for.
        JsonNode timings = event.path("timings");
        if (!part.hasNonNull("usage")
                && Stream.of("prompt_n", "cache_n", "predicted_n")
                        .allMatch(count -> timings.path(count).asInt(-1) >= 0)) {
            long read = timings.path("cache_n").asInt();
            merged.putObject("usage")
                    .put("prompt_tokens", read + timings.path("prompt_n").asInt())
                    .put("completion_tokens", timings.path("predicted_n").asInt())
                    .putObject("prompt_tokens_details")
                    .put("cached_tokens", read);
        }
    }

    /** What a native log's {@code response} needs. It holds none of the answer's text. */
    public ObjectNode response() {
        return merged;
    }

    public boolean hasUsage() {
        return USAGE.stream().anyMatch(merged::has);
    }

    /** Whether the stream ended after its opening count of output, which is only a placeholder. */
    public boolean awaitsOutput() {
        return awaitsOutput;
    }
}
