package dev.capc.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Imports LiteLLM's {@code model_prices_and_context_window.json}: which of its entries become models, and under what ids. */
public final class LiteLlmPrices {
    private static final Map<String, Provider> PROVIDERS =
            Map.of("anthropic", Provider.ANTHROPIC, "openai", Provider.OPENAI, "gemini", Provider.GEMINI);

    /** Other sellers of their own models, with how those models' names begin. Any other price is a host's, and holds only under the host's name. */
    private static final Map<String, String> MAKERS = Map.of(
            "deepseek",
            "deepseek",
            "xai",
            "grok",
            "moonshot",
            "kimi|moonshot",
            "zai",
            "glm",
            "mistral",
            "(open-)?[a-z]*[sx]tral",
            "dashscope",
            "qw");

    /**
     * @param skipped entries that are not priced chat models
     * @param copies entries that were left because a known model already goes by their names
     */
    public record Imported(List<Model> models, int skipped, int copies) {
        public String describe() {
            return "Imported " + NumberFormats.count(models.size(), "model") + " and skipped "
                    + NumberFormats.count(skipped) + " that are not priced chat models."
                    + (copies == 0
                            ? ""
                            : " Left " + NumberFormats.count(copies)
                                    + " whose names already stand for a listed model.");
        }
    }

    private LiteLlmPrices() {}

    /** Whether it is one of the thousands that a price file adds, which serve to price logs and are too many to compare. */
    public static boolean isOnlyImported(Model model) {
        return model.provenance().source().startsWith(LiteLlmEntry.RULES_ASSUMED);
    }

    public static Imported read(Path file, Catalogue known, LocalDate today) {
        JsonNode root = Json.parse(file.toString(), UserFiles.text(file));
        Map<String, Model> models = new LinkedHashMap<>();
        int skipped = 0;
        int copies = 0;
        for (Map.Entry<String, JsonNode> named : root.properties()) {
            String key = named.getKey();
            LiteLlmEntry entry = new LiteLlmEntry(named.getValue());
            boolean maker = PROVIDERS.containsKey(entry.seller())
                    || (MAKERS.containsKey(entry.seller())
                            && bare(key).matches("(" + MAKERS.get(entry.seller()) + ").*"));
            String id = maker ? bare(key) : key;
            Optional<Model> same = known.find(id);
            if (!entry.isPricedChat()) {
                skipped += key.equals("sample_spec") ? 0 : 1;
            } else if (same.filter(model -> standsFor(id, model, maker)).isPresent()) {
                copies++;
            } else {
                try {
                    Model model = entry.model(
                            id,
                            PROVIDERS.getOrDefault(
                                    entry.seller(), id.contains("claude") ? Provider.ANTHROPIC : Provider.OTHER),
                            same,
                            today);
                    // A maker lists a model both with its prefix and without.
                    models.merge(id, model, (first, second) -> key.equals(id) ? second : first);
                } catch (InputException e) {
                    throw new InputException(file + ", " + key, e.getMessage());
                }
            }
        }
        if (models.isEmpty() && copies == 0) {
            throw new InputException(file.toString(), "not a LiteLLM price file: no priced chat model was found");
        }
        return new Imported(withBareNames(models, known), skipped, copies);
    }

    /** An alias stays with its model. So does a cloud's name for one, whose regional rate the model has. */
    private static boolean standsFor(String id, Model model, boolean maker) {
        if (maker) {
            return model.aliases().stream().map(Catalogue::spelling).anyMatch(Catalogue.spelling(id)::equals);
        }
        return model.id().equals(id)
                ? !id.contains("/") && Catalogue.builtIn().find(id).isPresent()
                : model.provider() != Provider.OTHER || !id.contains("/");
    }

    /** A host answers with a model's name alone. That is enough to price it where all its hosts ask the same. */
    private static List<Model> withBareNames(Map<String, Model> models, Catalogue known) {
        Catalogue all = known.with(List.copyOf(models.values()));
        Map<String, Model> named = new LinkedHashMap<>(models);
        models.values().stream()
                .filter(model -> all.find(bare(model.id())).isEmpty())
                .collect(Collectors.groupingBy(model -> Catalogue.spelling(bare(model.id()))))
                .forEach((name, hosted) -> {
                    if (hosted.stream().map(Model::prices).distinct().count() == 1) {
                        named.put(hosted.get(0).id(), hosted.get(0).edit(copy -> copy.aliases = List.of(name)));
                    }
                });
        return List.copyOf(named.values());
    }

    private static String bare(String key) {
        return key.substring(key.lastIndexOf('/') + 1);
    }
}
