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
        terms.put(
                "Hit model",
                "How reliably a prompt that is in the cache is found there. Providers document that it always is; one paper measured misses on small prompts.");
        terms.put(
                "Traffic",
                "A shared service sends one prompt all day, so its cache stays warm. An upload is used a few times and starts cold each time. A log gives your own times.");
        terms.put(
                "Separate caches",
                "Tenants, regions or accounts that each have their own copy of the prompt, and so their own cache entry to keep warm.");
        terms.put("Rounds", "Calls that an agent makes for one question. Each resends the earlier ones.");
        terms.put(
                "Floor",
                "The least share of the full text's answers that advice may keep. Compression is advised only when your own questions show, with 95% confidence, that it holds.");
        terms.put(
                "Lookup",
                "Dropped passages that match a question, found by a small search in your service and sent after the cached text.");
        terms.put("Lossless", "Cheaper with no word changed: the right cache lifetime and breakpoint.");
        terms.put(
                "Tidied",
                "Without what carries no meaning, such as padding, repeated headers and indentation in JSON.");
        terms.put("Breakpoint", "A mark in a request that tells the provider to cache everything before it.");
        terms.put(
                "Prefix",
                "The start of a request, up to a breakpoint. The cache helps only while it stays exactly the same.");
        terms.put(
                "Policy", "One change to how calls are sent, such as a longer cache lifetime or shorter tool results.");
        terms.put("Plan", "The policies that are advised, as a ladder of steps that each have a cost and a risk.");
        terms.put("Deferred tool", "A tool that is left out of the prefix until the model searches for it.");
        terms.put(
                "Trial",
                "A run of your application in which some conversations get the plan. They are one arm, and the rest are the control.");
        terms.put(
                "Pareto frontier",
                "The best deals: the ways to send a prompt that no other beats on both cost and answers kept.");
        terms.put(
                "Crossover",
                "The hit rate above which caching the whole text is cheaper than shortening it for each question.");
        terms.put("Hot tier", "Prompts so small that, by one paper's measurement, the cache misses them more often.");
        terms.put("Bound", "The highest whole ratio at which the prompt is still large enough to cache reliably.");
        for (Strategy strategy : Strategy.values()) {
            terms.put(strategy.label(), "The prompt is " + strategy.meaning() + ".");
        }
        return terms;
    }
}
