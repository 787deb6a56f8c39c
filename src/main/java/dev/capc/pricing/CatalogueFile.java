package dev.capc.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.text.token.Encoding;
import dev.capc.text.token.Tokenizer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the shipped catalogue, in which a model takes whatever it does not state from its family. */
final class CatalogueFile {

    private final JsonNode root = Json.parse(
            "catalogue.json",
            new String(UserFiles.resource(CatalogueFile.class, "catalogue.json"), StandardCharsets.UTF_8));

    List<Model> models(String list) {
        return root.path(list)
                .valueStream()
                .map(entry -> {
                    ObjectNode model = Json.object();
                    inherit(model, entry, root.path("families"));
                    return model(model);
                })
                .toList();
    }

    Rates rates(Provider provider, JsonNode model) {
        Map<String, Rates.Rate> options = new HashMap<>();
        for (JsonNode table : List.of(root.path("rates").path(provider.name()), model.path("rates"))) {
            table.forEachEntry((option, rate) -> options.put(option, rate(rate)));
        }
        Map<Rates.Medium, Rates.MediumRate> media = new EnumMap<>(Rates.Medium.class);
        model.path("media")
                .forEachEntry((medium, rate) -> media.put(
                        Rates.Medium.valueOf(medium),
                        new Rates.MediumRate(
                                rate.path(0).asDouble(),
                                rate.path(1).asDouble(),
                                rate.path(2).asDouble())));
        return new Rates(
                options,
                media,
                model.path("peakHours").valueStream().map(JsonNode::asInt).toList());
    }

    private static RequestRules requests(JsonNode model) {
        return new RequestRules(
                RequestRules.Chat.valueOf(model.path("chat").asText("ALWAYS")),
                texts(model.path("responsesOnly")),
                model.path("reasons").asBoolean(),
                Set.copyOf(texts(model.path("refuses"))),
                Stream.concat(
                                texts(model.path("quirks")).stream(),
                                Stream.of(RequestRules.DEFERS_TOOLS)
                                        .filter(quirk -> model.path(quirk).asBoolean()))
                        .collect(Collectors.toSet()),
                model.path("bedrock").asText(""));
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private static Model.@Nullable LongPrompt longPrompt(JsonNode step) {
        return step.isObject()
                ? new Model.LongPrompt(
                        step.path("above").asInt(),
                        step.path("inputFactor").asDouble(),
                        step.path("outputFactor").asDouble(),
                        longPrompt(step.path("higher")))
                : null;
    }

    /** One multiple for every price, or a pair whose second is for cache reads. */
    private static Rates.Rate rate(JsonNode rate) {
        return new Rates.Rate(
                rate.path(0).asDouble(rate.asDouble()), rate.path(1).asDouble(rate.asDouble()));
    }

    private static void inherit(ObjectNode model, JsonNode entry, JsonNode families) {
        if (entry.has("family")) {
            inherit(model, families.required(entry.path("family").asText()), families);
        }
        model.setAll((ObjectNode) entry);
    }

    // Built by hand: reflective binding would add a quarter of a second to every start.
    private Model model(JsonNode model) {
        JsonNode tokens = model.required("tokenizer");
        JsonNode tools = model.path("toolOverhead");
        Provider provider = Provider.valueOf(model.path("provider").asText());
        JsonNode source = root.path("sources").required(model.path("source").asText());
        return new Model(
                model.required("id").asText(),
                provider,
                texts(model.path("aliases")),
                prices(model.required("prices"), model),
                model.path("dated")
                        .valueStream()
                        .map(period -> new Model.DatedPrices(
                                period.path("from").asText("2000-01-01"),
                                period.path("until").asText("9999-01-01"),
                                prices(period.required("prices"), model),
                                longPrompt(period.path("longPrompt"))))
                        .toList(),
                longPrompt(model.path("longPrompt")),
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
                rates(provider, model),
                requests(model),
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
