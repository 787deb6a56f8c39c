package dev.capc.pricing;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One model in LiteLLM's price file, whose prices are for one token. */
record LiteLlmEntry(JsonNode fields) {
    static final String RULES_ASSUMED = "LiteLLM price file; cache rules assumed from ";

    private static final String INPUT = "input_cost_per_token";
    private static final String OUTPUT = "output_cost_per_token";
    private static final String READ = "cache_read_input_token_cost";
    private static final String WRITE = "cache_creation_input_token_cost";
    private static final Pattern ABOVE = Pattern.compile(INPUT + "(_above_(\\d{1,4})k_tokens)");
    private static final Map<String, String> TIERS =
            Map.of("_batches", "batch", "_flex", "flex", "_priority", "priority", "_ultrafast", "ultrafast");

    String seller() {
        return fields.path("litellm_provider").asText();
    }

    boolean isPricedChat() {
        return !seller().isEmpty()
                && fields.path("mode").asText("chat").matches("chat|responses")
                && price(INPUT, 0) > 0
                && price(OUTPUT, -1) >= 0;
    }

    /** @param same the known model that it is a price of, or a snapshot of */
    Model model(String id, Provider provider, Optional<Model> same, LocalDate today) {
        // The file has no cache rules, so a new model takes those of a known one that is billed alike.
        Model like = same.orElseGet(() -> Catalogue.builtIn().models().stream()
                .filter(model -> model.provider() == provider
                        && model.caches()
                        && model.rates().peakHours().isEmpty())
                .min(Comparator.comparing(model ->
                        (model.prices().write() > model.prices().input()) != (price(WRITE, 0) > price(INPUT, 0))))
                .orElseThrow());
        double input = price(INPUT, 0);
        Prices usual = like.on(today).prices();
        double scale = usual.input() > 0 ? input / usual.input() : 0;
        Prices prices = new Prices(
                input,
                price(READ, same.isPresent() ? usual.read() * scale : price(INPUT + "_cache_hit", input)),
                // A zero there means that writing costs nothing extra.
                Math.max(input, price(WRITE, usual.write() * scale)),
                price(WRITE + "_above_1hr", price(WRITE + "_above_12hr", usual.longWrite() * scale)),
                price(OUTPUT, 0),
                usual.storagePerHour());
        Model.LongPrompt steps = longPrompt(prices);
        Model.Provenance origin = new Model.Provenance(
                today.toString(), same.isPresent() ? "LiteLLM price file" : RULES_ASSUMED + like.id(), true);
        Model priced;
        if (same.isEmpty()) {
            priced = like.variant(id, like.minPrefix(), steps).withPrices(prices, origin);
        } else {
            Model kept = like.snapshot(id).variant(id, like.minPrefix(), steps == null ? like.longPrompt() : steps);
            priced = isOfAnotherDate(prices, like, usual) ? kept : kept.withPricesOn(today, prices, origin);
        }
        return priced.edit(copy -> copy.rates = rates(priced.rates(), prices));
    }

    /** The file has no dates, so a price that we know to have ended, or not to have begun, is not taken for today's. */
    private static boolean isOfAnotherDate(Prices imported, Model model, Prices today) {
        return Stream.concat(Stream.of(model.prices()), model.dated().stream().map(Model.DatedPrices::prices))
                .filter(other -> !other.equals(today))
                .anyMatch(other -> other.input() == imported.input()
                        && other.read() == imported.read()
                        && other.output() == imported.output());
    }

    private Model.@Nullable LongPrompt longPrompt(Prices list) {
        SortedMap<Integer, double[]> steps = new TreeMap<>(Comparator.reverseOrder());
        fields.propertyStream()
                .map(field -> ABOVE.matcher(field.getKey()))
                .filter(Matcher::matches)
                .forEach(above -> steps.put(Integer.parseInt(above.group(2)) * 1000, new double[] {
                    price(above.group(), list.input()), price(OUTPUT + above.group(1), list.output())
                }));
        fields.path("tiered_pricing")
                .valueStream()
                .skip(1)
                .forEach(step -> steps.put(step.path("range").path(0).asInt(), new double[] {
                    perMillion(step.path(INPUT), list.input()), perMillion(step.path(OUTPUT), list.output())
                }));
        Model.LongPrompt lowest = null;
        for (Map.Entry<Integer, double[]> step : steps.entrySet()) {
            lowest = new Model.LongPrompt(
                    step.getKey(),
                    multiple(step.getValue()[0], list.input()),
                    multiple(step.getValue()[1], list.output()),
                    lowest);
        }
        return lowest;
    }

    /** What the file states replaces what is known, and the rest stays. */
    private Rates rates(Rates known, Prices list) {
        Map<String, Rates.Rate> options = new HashMap<>(known.options());
        TIERS.forEach((suffix, tier) -> {
            double factor = multiple(price(INPUT + suffix, 0), list.input());
            if (factor > 0) {
                Rates.Rate before = options.get("service_tier=" + tier);
                double read = price(READ + suffix, 0) > 0
                        ? multiple(price(READ + suffix, 0), list.read())
                        : before != null && before.factor() == factor ? before.read() : factor;
                options.put("service_tier=" + tier, new Rates.Rate(factor, read));
            }
        });
        Map<Rates.Medium, Rates.MediumRate> media = new HashMap<>(known.media());
        for (Rates.Medium medium : Rates.Medium.values()) {
            String name = medium.name().toLowerCase(Locale.ROOT);
            double sent = price("input_cost_per_" + name + "_token", 0);
            double made = price("output_cost_per_" + name + "_token", 0);
            if (sent + made > 0) {
                double factor = sent > 0 ? multiple(sent, list.input()) : 1;
                double read = price("cache_read_input_" + name + "_token_cost", 0);
                media.put(
                        medium,
                        new Rates.MediumRate(
                                factor,
                                read > 0 ? multiple(read, list.read()) : factor,
                                multiple(made, list.output())));
            }
        }
        return new Rates(options, media, known.peakHours());
    }

    private static double multiple(double price, double list) {
        return list > 0
                ? BigDecimal.valueOf(price)
                        .divide(BigDecimal.valueOf(list), MathContext.DECIMAL64)
                        .doubleValue()
                : 1;
    }

    /** A model that is priced in steps has its list prices in the first. */
    private double price(String key, double otherwise) {
        return perMillion(
                fields.has(key)
                        ? fields.path(key)
                        : fields.path("tiered_pricing").path(0).path(key),
                otherwise);
    }

    private static double perMillion(JsonNode price, double otherwise) {
        return price.asText().matches("-?\\d+(\\.\\d+)?([eE]-?\\d{1,2})?")
                ? new BigDecimal(price.asText()).movePointRight(6).doubleValue()
                : otherwise;
    }
}
