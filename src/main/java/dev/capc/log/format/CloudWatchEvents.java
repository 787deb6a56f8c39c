package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.List;

/** The events in which CloudWatch Logs and its Insights wrap the lines of another log. */
final class CloudWatchEvents implements LogFormat {
    @Override
    public String label() {
        return "CloudWatch";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("logStreamName", "message"), List.of("@message"), List.of("results", "field", "value"));
    }

    @Override
    public List<String> columns() {
        return List.of("@message", "@timestamp");
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("@message")
                || record.path("results").path(0).path(0).has("field")
                || (record.path("message").isTextual()
                        && (record.has("logStreamName")
                                || record.has("ingestionTime")
                                || record.path("message").asText().contains("ModelInvocationLog")));
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        if (record.has("results")) {
            // The command line lists each row's fields as pairs.
            sink.each(record.path("results"), pairs -> {
                ObjectNode row = Json.object();
                pairs.forEach(pair -> row.set(pair.path("field").asText(), pair.path("value")));
                sink.unwrapped(row);
            });
        } else if (JsonFields.embedded(JsonFields.first(record, "@message", "message")) instanceof ObjectNode line) {
            line.putIfAbsent("timestamp", JsonFields.first(record, "@timestamp", "timestamp"));
            sink.unwrapped(line);
        } else {
            throw new InputException("a CloudWatch message that is not JSON, or was cut short");
        }
    }
}
