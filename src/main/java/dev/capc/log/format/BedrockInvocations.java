package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.ReplySummary;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.List;
import java.util.stream.Stream;

/** Amazon Bedrock's model invocation logs, whole or as the fields that a CloudWatch query picked from them. */
final class BedrockInvocations implements LogFormat {
    private static final String PICKED = "input.inputTokenCount";

    @Override
    public String label() {
        return "Bedrock invocations";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("schemaType"), List.of("modelId", "operation"), List.of("modelId", PICKED));
    }

    @Override
    public List<String> columns() {
        return List.of(
                PICKED,
                "modelId",
                "requestId",
                "@timestamp",
                "input.cacheReadInputTokenCount",
                "input.cacheWriteInputTokenCount",
                "output.outputTokenCount");
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("modelId") && (record.has("operation") || record.has("schemaType") || record.has(PICKED));
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        if (record.path("operation").asText().equals("CountTokens")) {
            return;
        }
        JsonNode input = part(record, "input");
        JsonNode output = part(record, "output");
        // The body splits writes by lifetime; a large one is kept elsewhere, and then only the counts are here.
        ObjectNode response = ReplySummary.of(JsonFields.embedded(output.path("outputBodyJson")))
                .response();
        if (!JsonFields.first(input, "inputTokenCount").isMissingNode() && !tellsCache(response.path("usage"))) {
            response.set("usage", TokenCounts.ofBedrock(input, output).fields());
        }
        String model = record.path("modelId").asText("");
        // An application's own profile hides the model, which its reply may name.
        if (!response.has("model") || !model.contains("application-inference-profile")) {
            response.put("model", model);
        }
        sink.add(new Exchange(response)
                .request(model.contains("embed") ? Json.object() : JsonFields.embedded(input.path("inputBodyJson")))
                .id(record.path("requestId").asText(""))
                .at(JsonFields.first(record, "timestamp", "@timestamp"))
                .failed(record.hasNonNull("errorCode")));
    }

    /** A query spells a nested field with dots. */
    private static JsonNode part(JsonNode record, String name) {
        if (record.has(name)) {
            return record.path(name);
        }
        ObjectNode part = Json.object();
        record.propertyStream()
                .filter(field -> field.getKey().startsWith(name + "."))
                .forEach(field -> part.set(field.getKey().substring(name.length() + 1), field.getValue()));
        return part;
    }

    private static boolean tellsCache(JsonNode usage) {
        return Stream.of(
                        "cache_read_input_tokens",
                        "cacheReadInputTokens",
                        "cacheWriteInputTokens",
                        "prompt_tokens_details",
                        "input_tokens_details")
                .anyMatch(usage::hasNonNull);
    }
}
