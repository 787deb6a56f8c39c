package dev.capc.log.format.export;

import static dev.capc.provider.usage.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.Charge;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.InputException;
import dev.capc.support.io.JsonFields;
import java.util.List;
import java.util.Locale;

/** The Console's usage table and the Admin API's usage report: totals for a period and a model. */
public final class AnthropicUsageExport implements LogFormat {
    private static final String PLAIN = "usage_input_tokens_no_cache";

    @Override
    public String label() {
        return "Anthropic usage export";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("starting_at", "results"));
    }

    @Override
    public List<String> columns() {
        return List.of(
                PLAIN,
                "usage_date_utc",
                "usage_date",
                "model_version",
                "model",
                "usage_type",
                "context_window",
                "inference_geo",
                "speed",
                "usage_input_tokens_cache_write_5m",
                "usage_input_tokens_cache_write",
                "usage_input_tokens_cache_write_1h",
                "usage_input_tokens_cache_read",
                "usage_output_tokens");
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has(PLAIN) || (record.has("starting_at") && record.has("results"));
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        if (record.has(PLAIN)) {
            row(record, JsonFields.first(record, "usage_date_utc", "usage_date"), sink);
        }
        sink.each(record.path("results"), result -> row(result, record.path("starting_at"), sink));
    }

    private static void row(JsonNode row, JsonNode time, Sink sink) {
        String model = JsonFields.text(row, "model_version", "model");

        if (!row.has(PLAIN) && !row.has("uncached_input_tokens")) {
            throw new InputException("no token counts; export usage, not cost");
        }
        JsonNode writes = row.has("cache_creation") ? row.path("cache_creation") : row;
        double longWritten = count(writes, "usage_input_tokens_cache_write_1h", "ephemeral_1h_input_tokens");
        TokenCounts counts = new TokenCounts(
                count(row, PLAIN, "uncached_input_tokens"),
                count(row, "usage_input_tokens_cache_read", "cache_read_input_tokens"),
                count(
                                writes,
                                "usage_input_tokens_cache_write_5m",
                                "usage_input_tokens_cache_write",
                                "ephemeral_5m_input_tokens")
                        + longWritten,
                longWritten,
                count(row, "usage_output_tokens", "output_tokens"),
                TokenCounts.Input.WITHOUT_CACHED);
        ObjectNode response = counts.response(model)
                .put(
                        "service_tier",
                        JsonFields.text(row, "usage_type", "service_tier").toLowerCase(Locale.ROOT))
                .put("inference_geo", JsonFields.text(row, "inference_geo").toLowerCase(Locale.ROOT))
                .put("speed", JsonFields.text(row, "speed").toLowerCase(Locale.ROOT));
        boolean longPrompts = row.path("context_window").asText().matches("(?i)\\s*(>.*|[1-9]\\d*k\\s*[-–+].*)");
        sink.add(new Exchange(response).at(time).totals(new Charge.Totals(0, longPrompts)));
    }
}
