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
import dev.capc.support.table.YesOrNo;
import java.util.List;

/** OpenAI's usage of completions, from its API or its dashboard: totals for a period and a model. */
public final class OpenAiUsageExport implements LogFormat {
    private static final String CALLS = "num_model_requests";

    @Override
    public String label() {
        return "OpenAI usage export";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("start_time", "results"));
    }

    @Override
    public List<String> columns() {
        return List.of(
                CALLS,
                "start_time",
                "start_time_iso",
                "model",
                "batch",
                "service_tier",
                "input_tokens",
                "input_cached_tokens",
                "input_cache_write_tokens",
                "input_cache_write_12h_tokens",
                "input_audio_tokens",
                "input_cached_audio_tokens",
                "output_audio_tokens",
                "output_tokens");
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has(CALLS) || (record.has("start_time") && record.has("results"));
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        sink.each(record.has(CALLS) ? List.of(record) : record.path("results"), row -> {
            if (row.has("amount")) {
                throw new InputException("no token counts; export usage, not cost");
            }
            if (JsonFields.first(row, "input_tokens").isMissingNode()) {
                // Pictures and speech are counted in other units. The dashboard also writes an empty row for a period
                // without calls.
                sink.uncounted(JsonFields.first(row, "model").asText("a model"), (long) count(row, CALLS));
            } else {
                TokenCounts counts = new TokenCounts(
                        count(row, "input_tokens"),
                        count(row, "input_cached_tokens"),
                        count(row, "input_cache_write_tokens"),
                        count(row, "input_cache_write_12h_tokens"),
                        count(row, "output_tokens"),
                        TokenCounts.Input.WITH_CACHED);
                String tier = YesOrNo.isYes("batch", row.path("batch").asText(""))
                        ? "batch"
                        : JsonFields.text(row, "service_tier").replaceFirst("-tier$", "");
                ObjectNode response =
                        counts.response(JsonFields.text(row, "model")).put("service_tier", tier);
                ObjectNode usage = response.withObjectProperty("usage");
                usage.putObject("prompt_tokens_details")
                        .put("audio_tokens", count(row, "input_audio_tokens") + count(row, "input_cached_audio_tokens"))
                        .putObject("cached_tokens_details")
                        .put("audio_tokens", count(row, "input_cached_audio_tokens"));
                usage.putObject("completion_tokens_details").put("audio_tokens", count(row, "output_audio_tokens"));
                sink.add(new Exchange(response)
                        .at(JsonFields.first(record, "start_time_iso", "start_time"))
                        .totals(new Charge.Totals((long) count(row, CALLS), false)));
            }
        });
    }
}
