package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.io.JsonFields;
import java.util.List;

/** The results of an Anthropic or OpenAI batch, which are billed at the batch price. */
final class BatchResults implements LogFormat {
    @Override
    public String label() {
        return "batch results";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("custom_id", "usage"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("custom_id") && (record.has("result") || record.has("response"));
    }

    @Override
    public void read(JsonNode line, Sink sink) {
        JsonNode body = line.has("result")
                ? line.path("result").path("message")
                : line.path("response").path("body");
        if (body instanceof ObjectNode answer && body.path("usage") instanceof ObjectNode usage) {
            answer.remove("service_tier");
            usage.put("service_tier", "batch");
        }
        sink.add(new Exchange(body)
                .id(body.path("id").asText(""))
                .requestId(line.path("custom_id").asText(""))
                .at(JsonFields.first(body, "created", "created_at"))
                .failed(!body.has("usage")));
    }
}
