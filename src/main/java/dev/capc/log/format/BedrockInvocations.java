package dev.capc.log.format;

import static dev.capc.provider.usage.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.ReplySummary;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.JsonFields;
import java.util.List;
import java.util.stream.Stream;

/** Amazon Bedrock's model invocation logs, from S3 or wrapped as CloudWatch events. */
final class BedrockInvocations implements LogFormat {
    @Override
    public String label() {
        return "Bedrock invocations";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("schemaType"), List.of("modelId", "operation"), List.of("logStreamName", "message"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return (record.has("modelId") && (record.has("operation") || record.has("schemaType")))
                || (record.path("message").isTextual()
                        && record.path("message").asText().contains("ModelInvocationLog"));
    }

    @Override
    public void read(JsonNode given, Sink sink) {
        JsonNode record = given.has("modelId") ? given : JsonFields.embedded(given.path("message"));
        JsonNode input = record.path("input");
        JsonNode output = record.path("output");
        if (record.path("operation").asText().equals("CountTokens")
                || record.path("modelId").asText().contains("embed")) {
            return;
        }
        // The body splits writes by lifetime; a large one is kept elsewhere, and then only the counts are here.
        ReplySummary reply = ReplySummary.of(output.path("outputBodyJson"));
        ObjectNode response = reply.response();
        if (input.hasNonNull("inputTokenCount") && !tellsCache(response.path("usage"))) {
            response.set(
                    "usage",
                    new TokenCounts(
                                    count(input, "inputTokenCount"),
                                    count(input, "cacheReadInputTokenCount"),
                                    count(input, "cacheWriteInputTokenCount"),
                                    0,
                                    count(output, "outputTokenCount"),
                                    TokenCounts.Input.WITHOUT_CACHED)
                            .fields());
        }
        sink.add(new Exchange(response.put("model", record.path("modelId").asText("")))
                .request(input.path("inputBodyJson"))
                .id(record.path("requestId").asText(""))
                .at(record.path("timestamp"))
                .failed(record.hasNonNull("errorCode")));
    }

    private static boolean tellsCache(JsonNode usage) {
        return Stream.of("cache_read_input_tokens", "cacheReadInputTokens", "cacheWriteInputTokens")
                .anyMatch(usage::has);
    }
}
