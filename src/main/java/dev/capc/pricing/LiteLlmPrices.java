package dev.capc.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Imports LiteLLM's {@code model_prices_and_context_window.json}. */
public final class LiteLlmPrices {
    private static final String INPUT = "input_cost_per_token";
    private static final String OUTPUT = "output_cost_per_token";
    private static final String READ = "cache_read_input_token_cost";
    private static final String WRITE = "cache_creation_input_token_cost";
    private static final Map<String, Provider> PROVIDERS =
            Map.of("anthropic", Provider.ANTHROPIC, "openai", Provider.OPENAI, "gemini", Provider.GEMINI);

    /** @param skipped entries that are not priced chat models of Anthropic, OpenAI or Gemini */
    public record Imported(List<Model> models, int skipped) {
        public String describe() {
            return "Imported " + NumberFormats.count(models.size(), "model") + " and skipped " + skipped
                    + " that are not priced chat models of Anthropic, OpenAI or Gemini.";
        }
    }

    private LiteLlmPrices() {}

    public static Imported read(Path file, Catalogue known, LocalDate today) {
        JsonNode root = Json.parse(file.toString(), UserFiles.text(file));
        Map<String, Model> models = new LinkedHashMap<>();
        int skipped = 0;
        for (Map.Entry<String, JsonNode> named : root.properties()) {
            JsonNode entry = named.getValue();
            Provider provider = PROVIDERS.get(entry.path("litellm_provider").asText());
            if (provider == null
                    || !entry.path("mode").asText("chat").matches("chat|responses")
                    || perMillion(entry, INPUT, 0) <= 0
                    || perMillion(entry, OUTPUT, -1) < 0) {
                skipped += named.getKey().equals("sample_spec") ? 0 : 1;
                continue;
            }
            String id = named.getKey().substring(named.getKey().lastIndexOf('/') + 1);
            try {
                models.put(id, model(id, provider, entry, known, today));
            } catch (InputException e) {
                throw new InputException(file + ", " + named.getKey(), e.getMessage());
            }
        }
        if (models.isEmpty()) {
            throw new InputException(file.toString(), "not a LiteLLM price file: no priced chat model was found");
        }
        return new Imported(List.copyOf(models.values()), skipped);
    }

    private static Model model(String id, Provider provider, JsonNode entry, Catalogue known, LocalDate today) {
        // The file has no cache rules, so a new model takes those of a known one that is billed alike.
        Optional<Model> same = known.find(id);
        Model like = same.orElseGet(() -> Catalogue.builtIn().models().stream()
                .filter(model -> model.provider() == provider && model.caches())
                .min(Comparator.comparing(
                        model -> (model.prices().write() > model.prices().input())
                                != (perMillion(entry, WRITE, 0) > perMillion(entry, INPUT, 0))))
                .orElseThrow());
        double input = perMillion(entry, INPUT, 0);
        double output = perMillion(entry, OUTPUT, 0);
        Prices usual = like.on(today).prices();
        double scale = usual.input() > 0 ? input / usual.input() : 0;
        Prices prices = new Prices(
                input,
                perMillion(entry, READ, same.isPresent() ? usual.read() * scale : input),
                // A zero there means that writing costs nothing extra.
                Math.max(input, perMillion(entry, WRITE, usual.write() * scale)),
                perMillion(
                        entry,
                        WRITE + "_above_1hr",
                        perMillion(entry, WRITE + "_above_12hr", usual.longWrite() * scale)),
                output,
                usual.storagePerHour());
        Model.LongPrompt longPrompt = same.map(Model::longPrompt).orElse(null);
        for (int thousands : new int[] {100, 128, 200, 272}) {
            String suffix = "_above_" + thousands + "k_tokens";
            if (entry.path(INPUT + suffix).isNumber()) {
                longPrompt = new Model.LongPrompt(
                        thousands * 1000,
                        perMillion(entry, INPUT + suffix, input) / input,
                        output > 0 ? perMillion(entry, OUTPUT + suffix, output) / output : 1);
            }
        }
        String source =
                same.isPresent() ? "LiteLLM price file" : "LiteLLM price file; cache rules assumed from " + like.id();
        Model.Provenance origin = new Model.Provenance(today.toString(), source, true);
        if (same.isEmpty()) {
            return like.variant(id, like.minPrefix(), longPrompt).withPrices(prices, origin);
        }
        Model kept = like.snapshot(id).variant(id, like.minPrefix(), longPrompt);
        return isOfAnotherDate(prices, like, usual) ? kept : kept.withPricesOn(today, prices, origin);
    }

    /** The file has no dates, so a price that we know to have ended, or not to have begun, is not taken for today's. */
    private static boolean isOfAnotherDate(Prices imported, Model model, Prices today) {
        return Stream.concat(Stream.of(model.prices()), model.dated().stream().map(Model.DatedPrices::prices))
                .filter(other -> !other.equals(today))
                .anyMatch(other -> other.input() == imported.input()
                        && other.read() == imported.read()
                        && other.output() == imported.output());
    }

    private static double perMillion(JsonNode entry, String key, double otherwise) {
        String value = entry.path(key).asText();
        return value.matches("-?\\d+(\\.\\d+)?([eE]-?\\d{1,2})?")
                ? new BigDecimal(value).movePointRight(6).doubleValue()
                : otherwise;
    }
}
