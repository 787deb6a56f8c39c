package dev.capc.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.text.token.Encoding;
import dev.capc.text.token.Tokenizer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reads the shipped catalogue, in which a model takes whatever it does not state from its family. */
final class CatalogueFile {
    private static final CatalogueFile SHIPPED = new CatalogueFile();

    private final JsonNode root = Json.parse(
            "catalogue.json",
            new String(UserFiles.resource(CatalogueFile.class, "catalogue.json"), StandardCharsets.UTF_8));
    private final Map<List<Object>, ModelTraits> traits = new ConcurrentHashMap<>();
    private final Map<String, JsonNode> entries = new LinkedHashMap<>();

    private CatalogueFile() {
        for (JsonNode entry : root.path("models")) {
            ObjectNode model = Json.object();
            inherit(model, entry, root.path("families"));
            entries.put(model.required("id").asText(), model);
        }
    }

    static CatalogueFile shipped() {
        return SHIPPED;
    }

    List<Model> models() {
        return entries.values().stream().map(entry -> model(entry, root)).toList();
    }

    /** Remembered, since a log asks for them on every call that has a surcharge. */
    ModelTraits traits(Model model) {
        return traits.computeIfAbsent(
                List.of(
                        model.id(),
                        model.requestId(),
                        model.provider(),
                        model.cache().placement()),
                key -> readTraits(model));
    }

    private ModelTraits readTraits(Model model) {
        JsonNode entry = Catalogue.builtIn()
                .find(model.id())
                .filter(known -> known.provider() == model.provider())
                .map(known -> entries.get(known.id()))
                .orElse(MissingNode.getInstance());
        Map<String, ModelTraits.Rate> rates = new HashMap<>();
        for (JsonNode table : List.of(root.path("rates").path(model.provider().name()), entry.path("rates"))) {
            table.properties().forEach(option -> rates.put(option.getKey(), rate(option.getValue())));
        }
        // Responses serves every model, so it is the safe guess for a new one.
        boolean newer = entry.isMissingNode() && model.cache().placement() == CacheRules.Placement.MESSAGE_ENDS;
        return new ModelTraits(
                entry.path("responsesOnly")
                                .valueStream()
                                .anyMatch(alias -> model.requestId().endsWith(alias.asText()))
                        ? ModelTraits.Chat.NEVER
                        : ModelTraits.Chat.valueOf(entry.path("chat").asText(newer ? "WITHOUT_TOOLS" : "ALWAYS")),
                entry.path("reasons").asBoolean(newer),
                entry.path("refuses").valueStream().map(JsonNode::asText).collect(Collectors.toUnmodifiableSet()),
                entry.path("bedrock").asText(""),
                rates,
                entry.has("audio") ? rate(entry.path("audio")) : null);
    }

    /** One multiple for every price, or a pair whose second is for cache reads. */
    private static ModelTraits.Rate rate(JsonNode rate) {
        return rate.isArray()
                ? new ModelTraits.Rate(rate.path(0).asDouble(), rate.path(1).asDouble())
                : new ModelTraits.Rate(rate.asDouble(), rate.asDouble());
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
                        source.path("secondHand").asBoolean()),
                "");
    }

    private static Prices prices(JsonNode prices, JsonNode model) {
        double input = prices.required("input").asDouble();
        return new Prices(
                input,
                prices.path("read").asDouble(input),
                prices.path("write")
                        .asDouble(
                                Prices.product(input, model.path("writeFactor").asDouble(1))),
                Prices.product(input, model.path("longWriteFactor").asDouble(1)),
                prices.required("output").asDouble(),
                prices.path("storagePerHour").asDouble());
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
