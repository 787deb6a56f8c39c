package dev.capc.report;

import dev.capc.cost.Strategy;
import java.util.LinkedHashMap;
import java.util.Map;

/** The product's words, explained once for the window and the report. */
public final class Glossary {
    private Glossary() {}

    public static Map<String, String> terms() {
        Map<String, String> terms = new LinkedHashMap<>();
        terms.put("Exact", "Counted with the model's own tokenizer, or read from recorded usage.");
        terms.put("Estimated", "Worked out from list prices and the stated assumptions. It is a forecast, not a bill.");
        terms.put("Simulated", "Replayed through a model of the provider's documented cache rules.");
        terms.put("Measured", "Observed in calls to a real endpoint.");
        terms.put("Token", "The unit that providers bill: about three quarters of an English word.");
        terms.put("r", "The compression ratio: at r = 3, a third of the text is kept.");
        terms.put(
                "ρ",
                "The hit rate: the share of calls that find their prompt in the provider's cache, and pay its low price.");
        terms.put("TTL", "How long an unused prompt stays in the cache.");
        terms.put("Breakpoint", "A mark in a request that tells the provider to cache everything before it.");
        terms.put("Hot tier", "Prompts so small that, by one paper's measurement, the cache misses them more often.");
        terms.put("Bound", "The highest whole ratio at which the prompt is still large enough to cache reliably.");
        for (Strategy strategy : Strategy.values()) {
            terms.put(strategy.label(), "The prompt is " + strategy.meaning() + ".");
        }
        return terms;
    }
}
