package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.Caveat;
import dev.capc.log.Charge;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import dev.capc.support.table.YesOrNo;
import java.util.List;
import java.util.stream.Stream;

/** LiteLLM's log lines and spend logs. */
final class LiteLlmLog implements LogFormat {
    @Override
    public String label() {
        return "LiteLLM";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("startTime", "model"));
    }

    /** Its table of spend, saved from the database. */
    @Override
    public List<String> columns() {
        return List.of(
                "spend",
                "startTime",
                "model",
                "request_id",
                "prompt_tokens",
                "completion_tokens",
                "completionStartTime",
                "cache_hit",
                "status",
                "metadata",
                "call_type");
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("startTime") && record.has("model");
    }

    @Override
    public void read(JsonNode row, Sink sink) {
        // The gateway answered from its own store of responses, so no provider was called.
        if (YesOrNo.isYes("cache_hit", row.path("cache_hit").asText(""))) {
            return;
        }
        String kind = row.path("call_type").asText("");
        if (kind.matches(".*(image|speech|transcription|video).*")
                && row.path("prompt_tokens").asDouble() == 0) {
            sink.uncounted(row.path("model").asText(kind), 1);
            return;
        }
        JsonNode metadata = JsonFields.embedded(row.path("metadata"));
        JsonNode answer = JsonFields.embedded(row.path("response"));
        // From the coarsest account of the usage to the finest.
        ObjectNode usage = Json.object();
        for (String field : List.of(
                "prompt_tokens", "completion_tokens", "cache_read_input_tokens", "cache_creation_input_tokens")) {
            usage.set(field, row.get(field));
        }
        Stream.of(metadata.path("additional_usage_values"), answer.path("usage"), metadata.path("usage_object"))
                .forEach(finer -> JsonFields.overlay(usage, finer));
        // One row stands for all the calls of a batch.
        boolean batch = kind.contains("batch");
        if (batch) {
            usage.put("service_tier", "batch");
        }
        ObjectNode response = Json.object()
                .put("model", row.path("model").asText(""))
                .put(
                        "service_tier",
                        answer.path("service_tier")
                                .asText(row.path("model_parameters")
                                        .path("service_tier")
                                        .asText("")))
                .set("usage", usage);
        Exchange exchange = new Exchange(response);
        sink.add((batch ? exchange.totals(Charge.Totals.UNCOUNTED) : exchange)
                .request(kind.contains("embedding") ? MissingNode.getInstance() : request(row))
                .id(JsonFields.text(row, "request_id", "id"))
                .at(row.path("startTime"))
                .answeredAt(row.path("completionStartTime"))
                .stated(JsonFields.first(row, "response_cost", "spend"))
                .caveat(Caveat.PROMPT_CUT, row.path("messages").asText().contains("litellm"))
                .failed(row.path("status")
                        .asText(metadata.path("status").asText())
                        .equals("failure")));
    }

    private static JsonNode request(JsonNode row) {
        ObjectNode request = Json.object();
        JsonFields.overlay(request, row.path("model_parameters"));
        JsonNode messages = JsonFields.embedded(row.path("messages"));
        if (messages.isArray()) {
            request.set("messages", messages);
        }
        JsonNode sent = JsonFields.embedded(row.path("proxy_server_request"));
        JsonFields.overlay(request, sent.has("body") ? sent.path("body") : sent);
        return request.path("messages").isEmpty() && !request.has("input") ? MissingNode.getInstance() : request;
    }
}
