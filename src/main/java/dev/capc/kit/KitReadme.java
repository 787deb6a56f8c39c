package dev.capc.kit;

import dev.capc.compress.Lookup;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.PreparedDocument;
import dev.capc.document.analysis.Outcome;
import dev.capc.provider.dialect.RentedCache;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The kit's README: what was promised, and how to call it. */
record KitReadme(Kit kit, PreparedDocument document, Scenario scenario, RequestTemplate template) {
    String text() {
        String api = RentedCache.isPair(template.body())
                ? "gemini_rented"
                : template.dialect().api().name().toLowerCase(Locale.ROOT);
        return Kit.resource("README.template.md")
                .formatted(
                        plain(document.setup().name()),
                        plain(kit.summary()),
                        figures(),
                        notes(),
                        Kit.resource("send/" + api + ".md").strip(),
                        chats(),
                        kit.prefixTokens() == 0
                                ? ""
                                : "| `prefix.txt` | What every request starts with, to read. `request.json` holds the copy that is sent |\n");
    }

    private String chats() {
        String passages = kit.fills()
                ? "Only the latest turn gets passages, and the history is sent as it is."
                : "Each earlier turn keeps its passages, and a new turn adds only those that the chat does not hold yet. The kit keeps no state: the same history always gives the same earlier turns, so a cache can read them. "
                        + "In a very long chat, once the passages would pass "
                        + NumberFormats.count(Lookup.MOST_CARRIED)
                        + " tokens, the earlier ones are let go and the history is written to the cache once more.";
        return passages
                + " The conversation itself is never shortened: trim it before it outgrows the model's context window.";
    }

    private String figures() {
        Outcome ours = kit.outcome();
        Outcome cacheOnly = kit.point().get(Strategy.CACHE_ONLY);
        String basis = document.tokenBasis(scenario.model());
        return String.join(
                "\n",
                "| | This kit | " + Strategy.CACHE_ONLY.label() + " |",
                "| --- | --- | --- |",
                row(
                        "Tokens in the prefix (" + basis + ")",
                        NumberFormats.count(kit.prefixTokens()),
                        NumberFormats.count(cacheOnly.prefixTokens())),
                row(
                        "Tokens looked up, "
                                + (document.setup().questions().isEmpty() ? "at most" : "on average") + " ("
                                + basis + ")",
                        NumberFormats.count(kit.lookupTokens()),
                        "0"),
                row(
                        "Calls that read the cache (estimated)",
                        ours,
                        cacheOnly,
                        outcome -> NumberFormats.percent(outcome.hitRate())),
                row(
                        "Cost a call (estimated)",
                        ours,
                        cacheOnly,
                        outcome -> NumberFormats.dollars(outcome.costPerCall())),
                row(
                        "Cost a month (estimated)",
                        ours,
                        cacheOnly,
                        outcome -> NumberFormats.dollars(outcome.costPerMonth())),
                row("Answers kept (" + document.qualityBasis().label() + ")", ours, cacheOnly, KitReadme::quality));
    }

    private static String quality(Outcome outcome) {
        Double quality = outcome.quality();
        return quality == null ? "–" : NumberFormats.percent(quality);
    }

    private static String row(String label, Outcome ours, Outcome other, Function<Outcome, String> figure) {
        return row(label, figure.apply(ours), figure.apply(other));
    }

    private static String row(String label, String ours, String other) {
        return "| " + label + " | " + ours + " | " + other + " |";
    }

    private String notes() {
        Traffic traffic = scenario.traffic();
        List<String> notes = new ArrayList<>();
        notes.add("Priced for " + traffic.describeVolume() + " "
                + traffic.arrivals().describe() + ", with questions of " + traffic.queryTokens()
                + " tokens and answers of " + traffic.outputTokens() + ".");
        if (kit.cached()) {
            notes.add("The cache lifetime is " + scenario.lifetime().name() + ".");
        }
        notes.add("Answers kept: " + document.qualityBasis().explanation());
        notes.addAll(kit.notes());
        return notes.stream().map(note -> "- " + plain(note)).collect(Collectors.joining("\n"));
    }

    /** Names come from the user, and must not turn into Markdown or HTML. */
    static String plain(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replaceAll("[\\\\`*_\\[\\]|#~]", "\\\\$0");
    }
}
