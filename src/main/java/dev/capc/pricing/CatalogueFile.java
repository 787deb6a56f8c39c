package dev.capc.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.text.io.Json;
import dev.capc.text.io.UserFiles;
import dev.capc.text.token.Encoding;
import dev.capc.text.token.Tokenizer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads the shipped catalogue, in which a model takes whatever it does not state from its family. */
final class CatalogueFile {
    private CatalogueFile() {}

    static List<Model> builtIn() {
        JsonNode root = Json.parse(
                "catalogue.json",
                new String(UserFiles.resource(CatalogueFile.class, "catalogue.json"), StandardCharsets.UTF_8));
        List<Model> models = new ArrayList<>();
        for (JsonNode entry : root.path("models")) {
            ObjectNode model = Json.object();
            inherit(model, entry, root.path("families"));
            models.add(model(model, root));
        }
        return models;
    }

    private static void inherit(ObjectNode model, JsonNode entry, JsonNode families) {
        if (entry.has("family")) {
            inherit(model, families.required(entry.path("family").asText()), families);
        }
        model.setAll((ObjectNode) entry);
    }

    // Built by hand: reflective binding would add a quarter of a second to every start.
    private static Model model(JsonNode model, JsonNode root) {
        JsonNode tokens = model.required("tokenizer");
        JsonNode tools = model.path("toolOverhead");
        JsonNode longPrompt = model.path("longPrompt");
        JsonNode source = root.path("sources").required(model.path("source").asText());
        return new Model(
                model.required("id").asText(),
                Provider.valueOf(model.path("provider").asText()),
                model.path("aliases").valueStream().map(JsonNode::asText).toList(),
                prices(model.required("prices"), model),
                model.path("dated")
                        .valueStream()
                        .map(period -> new Model.DatedPrices(
                                period.path("from").asText("2000-01-01"),
                                period.path("until").asText("9999-01-01"),
                                prices(period.required("prices"), model)))
                        .toList(),
                longPrompt.isObject()
                        ? new Model.LongPrompt(
                                longPrompt.path("above").asInt(),
                                longPrompt.path("inputFactor").asDouble(),
                                longPrompt.path("outputFactor").asDouble())
                        : null,
                rules(model.required("cache")),
                model.required("minPrefix").asInt(),
                model.path("tierThreshold").asInt(),
                model.path("contextWindow").asInt(),
                new Tokenizer(
                        Encoding.valueOf(tokens.path("encoding").asText()),
                        tokens.path("factor").asDouble(),
                        tokens.path("exact").asBoolean()),
                new Model.ToolOverhead(tools.path(0).asInt(), tools.path(1).asInt()),
                new Model.Provenance(
                        source.path("date").asText(),
                        source.path("name").asText(),
                        source.path("secondHand").asBoolean()));
    }

    private static Prices prices(JsonNode prices, JsonNode model) {
        double input = prices.required("input").asDouble();
        return new Prices(
                input,
                prices.path("read").asDouble(input),
                prices.path("write")
                        .asDouble(times(input, model.path("writeFactor").asDouble(1))),
                times(input, model.path("longWriteFactor").asDouble(1)),
                prices.required("output").asDouble(),
                prices.path("storagePerHour").asDouble());
    }

    private static double times(double price, double factor) {
        return BigDecimal.valueOf(price).multiply(BigDecimal.valueOf(factor)).doubleValue();
    }

    private static CacheRules rules(JsonNode cache) {
        return new CacheRules(
                CacheRules.Placement.valueOf(cache.path("placement").asText()),
                cache.path("lifetimes")
                        .valueStream()
                        .map(lifetime -> new Lifetime(
                                lifetime.path("name").asText(),
                                lifetime.path("seconds").asInt(),
                                lifetime.path("extended").asBoolean(),
                                lifetime.path("description").asText()))
                        .toList(),
                cache.path("maxBreakpoints").asInt(),
                cache.path("lookback").asInt(),
                cache.path("granularity").asInt(1));
    }
}
