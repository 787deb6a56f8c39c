package dev.capc.document;

import dev.capc.compress.Compressor;
import dev.capc.compress.IndexedDocument;
import dev.capc.compress.Method;
import dev.capc.compress.Ranking;
import dev.capc.compress.role.Placeholders;
import dev.capc.compress.structured.IndexedSource;
import dev.capc.compress.structured.StructuredPrompt;
import dev.capc.compress.structured.StructuredPrompt.PartSize;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.cost.Strategy;
import dev.capc.policy.text.FixedTextCuts;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.support.Memo;
import dev.capc.support.Progress;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.template.TextTemplate;
import dev.capc.text.tidy.Tidy;
import dev.capc.text.token.TokenScale;
import dev.capc.tools.ToolCatalogue;
import dev.capc.tools.ToolIndex;
import dev.capc.tools.ToolTasks;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A ranked prompt, and the way from its text's tokens to the tokens that a model bills. */
public final class RankedPrompt {
    private final Compressor compressor;
    private final @Nullable StructuredPrompt structure;
    private final Map<List<Object>, Billed> billed = new ConcurrentHashMap<>();
    private final Map<List<Object>, Integer> tidiedTokens = new ConcurrentHashMap<>();
    private final Map<List<Object>, Integer> varyingTokens = new ConcurrentHashMap<>();
    private volatile @Nullable SourceText tidied;
    private @Nullable Placeholders placeholders;
    private final Memo<SourceText, Optional<ToolCatalogue>> catalogue = new Memo<>();
    private final Memo<ToolTasks, ToolIndex> toolIndex = new Memo<>();

    /**
     * JSON is billed with framing that is not in its text. The estimate is taken for the whole prompt and for the least
     * that can be kept of it, and is a straight line between them.
     */
    private record Billed(double offset, double slope, double tools) implements TokenScale {
        @Override
        public int scale(int encodingTokens) {
            return (int) Math.round(offset + slope * encodingTokens);
        }

        @Override
        public int unscale(int budget) {
            return (int) Math.max(0, Math.floor((budget - offset) / slope));
        }

        @Override
        public boolean exact() {
            return false;
        }
    }

    private RankedPrompt(Compressor compressor, @Nullable StructuredPrompt structure) {
        this.compressor = compressor;
        this.structure = structure;
    }

    public static RankedPrompt of(DocumentSetup setup, Model model, Progress progress) {
        SourceText source = Objects.requireNonNull(setup.source());
        progress.report("Reading " + source.name(), -1);
        StructuredPrompt structure = StructuredPrompt.of(source).orElse(null);
        IndexedDocument indexed =
                IndexedSource.of(source, structure, model.tokenizer().encoding(), progress);
        return new RankedPrompt(setup.compressor(indexed, progress), structure);
    }

    /** The same text under another method or other marks. */
    RankedPrompt reranked(DocumentSetup setup) {
        return new RankedPrompt(setup.compressor(compressor.indexed(), Progress.NONE), structure);
    }

    public Compressor compressor() {
        return compressor;
    }

    /** Present for a tool catalogue or a request body. */
    public Optional<StructuredPrompt> structure() {
        return Optional.ofNullable(structure);
    }

    /** Its tools with their past tasks. Empty unless it has some that could be deferred. */
    public Optional<ToolIndex> tools(DocumentSetup setup) {
        SourceText source = Objects.requireNonNull(setup.source());
        ToolTasks past = setup.tools().past();
        return structure()
                .flatMap(json -> catalogue.get(source, Progress.NONE, () -> ToolCatalogue.in(source)))
                .map(tools -> toolIndex.get(past, Progress.NONE, () -> new ToolIndex(tools, past)));
    }

    /** As it is sent, with no question unless it is a request body that has one. */
    public Request request(Model model) {
        String text = compressor.indexed().document().text();
        return structure != null ? structure.request(text, model) : Request.ofSystem(model.id(), text);
    }

    /** Present for a request body, which shows for itself how it is cached. */
    public Optional<Request> ownRequest(Model model) {
        return structure().filter(StructuredPrompt::isRequest).map(body -> request(model));
    }

    /** Present for a request body. */
    public Optional<Api> ownApi() {
        return structure().flatMap(StructuredPrompt::api);
    }

    /** The text after which its breakpoint stands; empty for tools alone. */
    public Optional<String> lastFixedText(Model model) {
        Request request = request(model);
        return request.blocks().subList(0, request.opening()).stream()
                .filter(block -> block.kind() == Block.Kind.TEXT
                        && (block.part() == Block.Part.SYSTEM || FixedTextCuts.isFixed(block)))
                .map(Block::text)
                .filter(text -> !text.equals(RequestWriter.INSTRUCTIONS_PLACEHOLDER))
                .reduce((earlier, later) -> later);
    }

    public synchronized Placeholders placeholders() {
        if (placeholders == null) {
            placeholders = Placeholders.in(compressor.indexed().document(), compressor.rules()::role);
        }
        return placeholders;
    }

    /** Empty unless it has placeholders. */
    public Optional<TextTemplate> template() {
        return placeholders().layout(compressor.indexed().document().text());
    }

    /** The size of the sentences and blocks that are filled in, as the template has them. */
    public double varyingTokens(Model model) {
        return varyingTokens.computeIfAbsent(
                counting(model),
                key -> template()
                        .map(layout -> model.tokenizer()
                                .count(Placeholders.tail(
                                        layout, compressor.indexed().document().text())))
                        .orElse(0));
    }

    public int tokensBeforePlaceholders(Model model) {
        String text = compressor.indexed().document().text();
        return model.tokenizer().count(text.substring(0, placeholders().first(text)));
    }

    public TokenScale scale(Model model) {
        return structure == null ? model.tokenizer() : billed(structure, model);
    }

    /** The prompt without what carries no meaning. */
    public SourceText tidiedSource() {
        SourceText known = tidied;
        if (known == null) {
            Document document = compressor.indexed().document();
            SourceText source = document.source();
            known = structure == null
                    ? source.withText(Tidy.of(document, compressor.rules()::isReference))
                    : new SourceText(source.name(), structure.tidied(), Syntax.JSON);
            tidied = known;
        }
        return known;
    }

    /** The tidied text as a prompt of its own, ready to be exported. */
    public RankedPrompt tidied(Model model) {
        return of(DocumentSetup.of(tidiedSource()).withMethod(Method.BEGINNING), model, Progress.NONE);
    }

    /** What tidying takes out, beside padding. */
    public List<String> tidiedAway() {
        return Tidy.leftOut(compressor.indexed().document(), compressor.rules()::isReference);
    }

    public String tidiedText() {
        return tidiedSource().text();
    }

    /** As the model bills them. */
    public int tidiedTokens(Model model) {
        return tidiedTokens.computeIfAbsent(counting(model), key -> {
            if (tidiedText().equals(compressor.indexed().document().text())) {
                return scale(model).scale(compressor.indexed().tokens());
            }
            return structure == null
                    ? model.tokenizer().count(tidiedText())
                    : (int) Math.round(PartSize.total(structure.sizes(tidiedText(), model)));
        });
    }

    /** What a strategy that compresses puts before the question. */
    public Ranking.Selection selection(Strategy strategy, double ratio, Model model, @Nullable String query) {
        Ranking ranking = strategy == Strategy.QUERY_AWARE && query != null
                ? compressor.match(query).ranking()
                : compressor.ranking();
        return ranking.within(compressor.budget(ratio, scale(model)));
    }

    /** A segment as a model reads it, on one line. */
    public String oneLine(int segment) {
        String text = structure == null ? compressor.indexed().document().wording(segment) : structure.passage(segment);
        return text.strip().replaceAll("[\\s\\p{Cc}]++", " ");
    }

    /** The segments of instructions that this selection leaves out, in order. */
    public List<Integer> droppedInstructions(Ranking.Selection selection) {
        return compressor.rules().droppedInstructions(selection::keeps);
    }

    /** All of a model that its token counts depend on. */
    private static List<Object> counting(Model model) {
        return List.of(model.provider(), model.tokenizer(), model.toolOverhead());
    }

    public double toolTokens(Model model) {
        return structure == null ? 0 : billed(structure, model).tools;
    }

    private Billed billed(StructuredPrompt prompt, Model model) {
        return billed.computeIfAbsent(counting(model), key -> {
            List<PartSize> parts = prompt.sizes(prompt.document().text(), model);
            Ranking.Compressed least = compressor.ranking().text(0);
            double full = Math.max(1, PartSize.total(parts));
            double saved = full - PartSize.total(prompt.sizes(least.text(), model));
            int tokens = compressor.indexed().tokens();
            double slope = tokens > least.tokens() && saved > 0 ? saved / (tokens - least.tokens()) : full / tokens;
            return new Billed(full - slope * tokens, slope, Math.floor(PartSize.ofTools(parts)));
        });
    }
}
