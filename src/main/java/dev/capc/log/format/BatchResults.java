package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.provider.usage.UsageSigns;
import dev.capc.support.InputException;
import dev.capc.support.io.JsonFields;
import java.util.List;

/** The results of an Anthropic, OpenAI, Gemini, Vertex or Bedrock batch, which are billed at the batch price. */
final class BatchResults implements LogFormat {
    @Override
    public String label() {
        return "batch results";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(
                List.of("custom_id", "usage"),
                List.of("modelInput"),
                List.of("key", "response", "candidates"),
                List.of("processed_time", "request"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        boolean gemini = (record.has("key") || record.path("metadata").has("key"))
                && (record.path("response").has("candidates")
                        || record.path("response").has("usageMetadata")
                        || (record.has("error") && record.size() == 2));
        return (record.has("custom_id") && (record.has("result") || record.has("response")))
                || record.has("modelInput")
                || gemini
                || (record.has("processed_time") && record.has("request"));
    }

    @Override
    public void read(JsonNode line, Sink sink) {
        JsonNode response = JsonFields.embedded(JsonFields.first(line, "response", "modelOutput"));
        JsonNode body = line.has("result")
                ? line.path("result").path("message")
                : response.has("body") ? response.path("body") : response;
        if (!line.has("modelOutput") && line.has("modelInput") && !line.has("error")) {
            throw new InputException("a batch's input, which holds no usage; open its results");
        }
        if (ReportedUsage.in(body) instanceof ObjectNode usage) {
            usage.put("service_tier", "batch");
        } else if (UsageSigns.in(line) || body.has("inputTextTokenCount")) {
            throw new InputException(UNKNOWN_USAGE);
        }
        sink.add(new Exchange(body)
                .id(JsonFields.text(body, "id", "responseId"))
                .requestId(JsonFields.text(line, "custom_id", "recordId", "key"))
                .model(line.path("modelInput").path("model").asText(""))
                .at(JsonFields.first(body, "created", "created_at", "createTime"))
                .failed(ReportedUsage.in(body).isEmpty()));
    }
}
