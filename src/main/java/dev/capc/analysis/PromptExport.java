package dev.capc.analysis;

import dev.capc.compress.Compressor;
import dev.capc.compress.Ranking;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Provider;
import dev.capc.prompt.RequestBody;
import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
import dev.capc.text.io.Json;
import dev.capc.text.segment.Document;
import dev.capc.text.token.TokenScale;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The prompt that a user takes away: as text, or as a request with its breakpoint placed. */
public final class PromptExport {
    /** What a request is written for when the scenario's model is another provider's. */
    private static final Map<Provider, String> STAND_INS =
            Map.of(Provider.ANTHROPIC, Catalogue.DEFAULT_MODEL, Provider.OPENAI, "gpt-5.6-terra");

    private final RankedPrompt prompt;
    private final Compressor compressor;
    private final Scenario scenario;
    private final TokenScale tokenizer;
    private final Strategy strategy;
    private final @Nullable String query;
    private final int budget;
    private final Ranking.Compressed compressed;

    /** @param query needed by the query-aware and lookup strategies; a request without one gets a placeholder */
    public PromptExport(
            RankedPrompt prompt, Scenario scenario, Strategy strategy, double ratio, @Nullable String query) {
        InputException.requireRange("The ratio", ratio, 1, Ratios.HIGHEST);
        this.prompt = prompt;
        compressor = prompt.compressor();
        this.scenario = scenario;
        this.strategy = strategy;
        this.query = query;
        tokenizer = prompt.scale(scenario.model());
        budget = compressor.budget(ratio, tokenizer);
        Document document = compressor.indexed().document();
        Ranking ranking = strategy == Strategy.QUERY_AWARE && query != null
                ? compressor.match(query).ranking()
                : compressor.ranking();
        compressed = strategy.compresses()
                ? ranking.text(budget)
                : new Ranking.Compressed(document.text(), compressor.indexed().tokens());
        if (compressed.text().isEmpty()) {
            throw new InputException(
                    document.source().name(),
                    "nothing fits in " + NumberFormats.count(tokenizer.scale(budget), "token")
                            + ": sentences, code blocks and JSON are never cut, so try a lower ratio");
        }
    }

    /** The scenario itself if its model speaks this provider's API, and otherwise with a model that does. */
    public static Scenario speaking(Provider provider, Scenario scenario) {
        boolean speaks = (scenario.model().provider() == Provider.ANTHROPIC) == (provider == Provider.ANTHROPIC);
        return speaks
                ? scenario
                : scenario.withModel(Catalogue.builtIn().require(Objects.requireNonNull(STAND_INS.get(provider))));
    }

    public String text() {
        return compressed.text();
    }

    /** The dropped passages that go after the breakpoint; empty for other strategies. */
    public String lookupText() {
        if (strategy != Strategy.CAPC_LOOKUP || query == null) {
            return "";
        }
        IntFunction<String> wording = segment -> prompt.structure()
                .map(structure -> structure.passage(segment))
                .orElseGet(() -> compressor.indexed().document().body(segment));
        return compressor
                .match(query)
                .lookup()
                .text(compressor.ranking().within(budget), scenario.lookupBudget(), wording);
    }

    public String request() {
        String lookup = lookupText();
        String user =
                (lookup.isEmpty() ? "" : lookup + "\n\n") + (query == null ? RequestBody.QUESTION_PLACEHOLDER : query);
        // A marker on text that changes with each query would pay the write price every time.
        boolean breakpoint = strategy.caches();
        return Json.pretty(prompt.structure()
                        .map(structure -> structure.request(
                                text(), scenario.model(), scenario.lifetime(), breakpoint, user, query != null))
                        .orElseGet(() -> RequestBody.of(
                                scenario.model(),
                                scenario.lifetime(),
                                List.of(new RequestBody.Part(text(), breakpoint)),
                                user)))
                + "\n";
    }

    public int tokens() {
        return tokenizer.scale(compressed.tokens());
    }

    public int fullTokens() {
        return tokenizer.scale(compressor.indexed().tokens());
    }

    public double realRatio() {
        return (double) fullTokens() / tokens();
    }

    public String tokenBasis() {
        return tokenizer.basis();
    }

    public String summary() {
        Zone zone = Zone.of(scenario, tokens());
        return "Kept " + NumberFormats.count(tokens()) + " of " + NumberFormats.count(fullTokens()) + " tokens ("
                + tokenBasis()
                + ", "
                + scenario.model().id() + "): ratio " + NumberFormats.ratio(realRatio()) + " reached."
                + (compressed.tokens() > budget && strategy.compresses() ? " What must be kept allows no more." : "")
                + (strategy.caches() && zone != Zone.SAFE && scenario.model().caches()
                        ? " That is under the " + NumberFormats.count(scenario.safeTokens())
                                + " that reliable caching needs."
                        : "");
    }
}
