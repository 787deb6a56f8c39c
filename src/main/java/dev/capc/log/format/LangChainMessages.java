package dev.capc.log.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.List;

/** LangChain's answers, dumped as they are or in its serialised forms. */
final class LangChainMessages implements LogFormat {
    @Override
    public String label() {
        return "LangChain";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("usage_metadata", "response_metadata"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return isMessage(record);
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        JsonNode response = response(record);
        if (response.hasNonNull("usage")) {
            sink.add(new Exchange(response)
                    .identifiedByResponse()
                    .model(record.path("model").asText(""))
                    .at(record.path("timestamp")));
        }
    }

    static boolean isMessage(JsonNode record) {
        return unwrapped(record).has("response_metadata");
    }

    private static JsonNode unwrapped(JsonNode record) {
        return record.has("kwargs") ? record.path("kwargs") : record.has("data") ? record.path("data") : record;
    }

    /** LangChain's own counts always include cached tokens. The provider's are kept where they tell more. */
    static JsonNode response(JsonNode record) {
        JsonNode message = unwrapped(record);
        JsonNode metadata = message.path("response_metadata");
        JsonNode own = message.path("usage_metadata");
        JsonNode providers = JsonFields.first(metadata, "usage", "token_usage", "tokenUsage");
        ObjectNode response = Json.object()
                .put("id", message.path("id").asText(""))
                .put("model", JsonFields.text(metadata, "model_name", "model", "model_id"))
                .put("service_tier", metadata.path("service_tier").asText(""));
        JsonNode usage = !own.isObject() || providers.has("cache_creation") || providers.has("cost") ? providers : own;
        return usage.isEmpty() ? response : response.set("usage", usage);
    }
}
