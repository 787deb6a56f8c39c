package dev.capc.log.format.export;

import static dev.capc.provider.usage.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.JsonFields;
import java.util.List;

/** OpenRouter's activity table and its records of generations: one call each, with what it charged. */
public final class OpenRouterActivity implements LogFormat {
    @Override
    public String label() {
        return "OpenRouter activity";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("tokens_prompt", "tokens_completion"));
    }

    @Override
    public List<String> columns() {
        return List.of(
                "tokens_prompt",
                "generation_id",
                "created_at",
                "model_permaslug",
                "model",
                "tokens_cached",
                "tokens_completion",
                "cost_total");
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("tokens_prompt") || record.path("data").has("tokens_prompt");
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        JsonNode row = record.has("data") ? record.path("data") : record;
        TokenCounts counts = new TokenCounts(
                count(row, "native_tokens_prompt", "tokens_prompt"),
                count(row, "native_tokens_cached", "tokens_cached"),
                0,
                0,
                count(row, "native_tokens_completion", "tokens_completion"),
                TokenCounts.Input.WITH_CACHED);
        sink.add(new Exchange(counts.response(JsonFields.text(row, "model_permaslug", "model")))
                .id(JsonFields.text(row, "generation_id", "id"))
                .at(row.path("created_at"))
                .stated(JsonFields.first(row, "cost_total", "total_cost")));
    }
}
