package dev.capc.document;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CheckedRequest;
import dev.capc.compress.Compressor;
import dev.capc.compress.Ranking;
import dev.capc.compress.role.Placeholders;
import dev.capc.conversation.Block;
import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.text.template.TextTemplate;
import dev.capc.text.token.TokenScale;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The prompt that a user takes away: as text, or as a request with its breakpoint placed. */
public final class PromptExport {
    private final RankedPrompt prompt;
    private final Compressor compressor;
    private final Scenario scenario;
    private final TokenScale tokenizer;
    private final Strategy strategy;
    private final @Nullable String query;
    private final int budget;
    private final Ranking.Compressed compressed;
    private final boolean reordered;

    /** @param query needed by the query-aware and lookup strategies; a request without one gets a placeholder */
    public PromptExport(
            RankedPrompt prompt, Scenario scenario, Strategy strategy, double ratio, @Nullable String query) {
        this(budget(prompt, scenario, ratio), prompt, scenario, strategy, query, true);
        if (compressed.text().isEmpty()) {
            throw new InputException(
                    name(),
                    "nothing fits in " + NumberFormats.count(tokenizer.scale(budget), "token")
                            + ": sentences, code blocks and JSON are never cut, so try a lower ratio");
        }
    }

    private PromptExport(
            int budget,
            RankedPrompt prompt,
            Scenario scenario,
            Strategy strategy,
            @Nullable String query,
            boolean reordered) {
        this.prompt = prompt;
        this.reordered = reordered;
        compressor = prompt.compressor();
        this.scenario = scenario;
        this.strategy = strategy;
        this.query = query;
        tokenizer = prompt.scale(scenario.model());
        this.budget = budget;
        Ranking ranking = strategy == Strategy.QUERY_AWARE && query != null
                ? compressor.match(query).ranking()
                : compressor.ranking();
        compressed = strategy.compresses()
                ? ranking.text(budget)
                : new Ranking.Compressed(
                        compressor.indexed().document().text(),
                        compressor.indexed().tokens());
    }

    private static int budget(RankedPrompt prompt, Scenario scenario, double ratio) {
        InputException.requireRange("The ratio", ratio, 1, Ratios.HIGHEST);
        return prompt.compressor().budget(ratio, prompt.scale(scenario.model()));
    }

    /** Query-aware before any question: only what must always be sent, which may be nothing. */
    public static PromptExport forcedOnly(RankedPrompt prompt, Scenario scenario) {
        return new PromptExport(0, prompt, scenario, Strategy.QUERY_AWARE, null, true);
    }

    /** The same, with a template's placeholders left where they stand. */
    public PromptExport inOrder() {
        return new PromptExport(budget, prompt, scenario, strategy, query, false);
    }

    /** The scenario itself if its model takes this format, and otherwise with a model that does. */
    public static Scenario speaking(RequestFormat format, Scenario scenario) {
        return format.serves(scenario.model())
                ? scenario
                : scenario.withModel(Catalogue.builtIn().asGiven(format.usualModel(), LocalDate.now(ZoneOffset.UTC)));
    }

    /** A template has a line at its breakpoint, if its placeholders have moved behind that. */
    public String text() {
        return reordered && layout().isPresent() ? Block.withBreakpointLines(parts()) : compressed.text();
    }

    /** Empty unless this is a template that is filled anew on each call, and is to be cached. */
    private Optional<TextTemplate> layout() {
        return scenario.today().fixedPlaceholders() || !strategy.caches()
                ? Optional.empty()
                : prompt.placeholders().layout(compressed.text());
    }

    private List<Block> parts() {
        String text = compressed.text();
        TextTemplate layout = layout().orElse(null);
        if (layout == null) {
            return List.of(Block.system(text, marked()));
        }
        if (reordered) {
            return List.of(
                    Block.system(layout.stable(), marked()), Block.system(Placeholders.tail(layout, text), false));
        }
        int first = prompt.placeholders().first(text);
        return Zone.of(scenario, count(text.substring(0, first))) == Zone.UNCACHED
                ? List.of(Block.system(text, false))
                : List.of(Block.system(text.substring(0, first), marked()), Block.system(text.substring(first), false));
    }

    private int count(String text) {
        return scenario.model().tokenizer().count(text);
    }

    /** The tokens before the breakpoint. */
    private int cachedTokens() {
        return layout().isEmpty()
                ? (marked() ? tokens() : 0)
                : parts().stream()
                        .filter(Block::marked)
                        .mapToInt(part -> count(part.text()))
                        .sum();
    }

    /** The fixed tokens that a template's placeholders keep from being cached where they stand; 0 once they have moved. */
    public int tokensBehindPlaceholders() {
        return reordered
                ? 0
                : layout().map(layout -> count(layout.stable()))
                        .filter(fixed -> Zone.of(scenario, fixed) != Zone.UNCACHED)
                        .map(fixed -> Math.max(0, fixed - cachedTokens()))
                        .orElse(0);
    }

    /** The dropped passages that go after the breakpoint; empty for other strategies. */
    public String lookupText() {
        if (strategy != Strategy.CAPC_LOOKUP || query == null) {
            return "";
        }
        return compressor
                .match(query)
                .lookup(compressor.ranking().within(budget), scenario.lookupBudget())
                .text();
    }

    /** What follows the breakpoint: any looked-up text, then the question. Null without a question. */
    public @Nullable String userText() {
        String lookup = lookupText();
        return lookup.isEmpty() ? query : lookup + "\n\n" + query;
    }

    /** The forecast decides, so that what is priced as cached carries its marker and nothing else does. */
    public boolean marked() {
        return new Forecast(scenario).marks(strategy, tokens());
    }

    /** @param modelChosen whether the scenario's model replaces the one that a request body names */
    public CheckedRequest request(RequestFormat format, boolean modelChosen) {
        RequestTemplate template = template(format, modelChosen);
        Model priced = scenario.model();
        Model sent = template.model();
        CheckedRequest request = CheckedRequest.of(
                template,
                userText(),
                cachedTokens() * sent.tokenizer().factor() / priced.tokenizer().factor());
        return sent.id().equals(priced.id())
                ? request
                : request.withWarning("The request keeps its own model, " + sent.requestId()
                        + ", while the figures are for " + priced.id() + ".");
    }

    /** A request body keeps its own model. */
    public RequestTemplate template(RequestFormat format) {
        return template(format, false);
    }

    public RequestTemplate template(RequestFormat format, boolean modelChosen) {
        JsonNode json = json().orElse(null);
        if (json == null) {
            return new RequestWriter(format, scenario.model(), scenario.lifetime()).fromParts(parts());
        }
        Model model = modelChosen ? scenario.model() : OwnModel.of(json, format, scenario.model());
        try {
            return new RequestWriter(format, model, scenario.withModel(model).lifetime()).fromJson(json, marked());
        } catch (InputException e) {
            throw new InputException(name(), String.valueOf(e.getMessage()));
        }
    }

    /** The text as a request, messages or tools; empty when it is to be sent as it stands. */
    private Optional<JsonNode> json() {
        try {
            return prompt.structure()
                    .map(structure -> Json.parse(name(), text()))
                    .filter(RequestWriter::reads);
        } catch (InputException notJson) {
            return Optional.empty();
        }
    }

    private String name() {
        return compressor.indexed().document().source().name();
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
                + (compressed.tokens() > budget && strategy.compresses()
                        ? " The rest must be kept, so it cannot be shorter."
                        : "")
                + (strategy.caches() && zone != Zone.SAFE && scenario.model().caches()
                        ? " That is under the " + NumberFormats.count(scenario.safeTokens())
                                + " that reliable caching needs."
                        : "");
    }
}
