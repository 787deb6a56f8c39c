package dev.capc.document.analysis;

import dev.capc.advice.Plan;
import dev.capc.compress.Compressor;
import dev.capc.compress.Ranking;
import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.RankedPrompt;
import dev.capc.policy.Policy;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.policy.caching.MoveVarying;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.policy.text.Compress;
import dev.capc.policy.text.ShortenedDocument;
import dev.capc.policy.text.TidyText;
import dev.capc.policy.tools.DeferTools;
import dev.capc.text.SourceText;
import dev.capc.text.segment.Document;
import dev.capc.text.template.TextTemplate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The policies that send a document as a choice says, in the order in which they are applied. */
public final class DocumentPolicies {
    private DocumentPolicies() {}

    static List<Policy> of(PreparedPrompt subject, Choice choice, Choice today, Plan.Today known) {
        Scenario scenario = choice.scenario();
        Optional<RankedPrompt> prompt =
                subject instanceof PreparedDocument document ? Optional.of(document.prompt()) : Optional.empty();
        Optional<TextTemplate> template =
                prompt.filter(found -> !scenario.today().fixedPlaceholders()).flatMap(RankedPrompt::template);
        boolean caches = choice.strategy().caches() && scenario.model().caches();
        boolean cachesAll = today.strategy().caches()
                && known != Plan.Today.BILLED
                && known != Plan.Today.LIKE_THE_LOG
                && today.outcome().prefixTokens() >= subject.sizes(scenario, 1).full();
        List<Policy> policies = new ArrayList<>();
        if (caches) {
            template.ifPresent(found ->
                    policies.add(new MoveVarying(List.of(new MoveVarying.Text(found, MoveVarying.To.TAIL, "")))));
        }
        if (scenario.model().cache().takesMarkers()
                && (caches ? !cachesAll : today.strategy().caches())) {
            Breakpoints afterText = Breakpoints.after(prompt.map(found ->
                            template.map(TextTemplate::stable).or(() -> found.lastFixedText(scenario.model())).stream()
                                    .toList())
                    .orElse(List.of()));
            policies.add(
                    !caches
                            ? new Breakpoints(Breakpoints.At.NONE)
                            : subject.sizes(scenario, 1).chat() == null ? afterText : afterText.andTurns());
        }
        if (choice.tidied()) {
            policies.add(new TidyText());
        }
        if (choice.strategy().compresses()) {
            policies.add(compress(subject, choice, List.of()));
        }
        Optional.ofNullable(choice.loadout()).map(DeferTools::of).ifPresent(policies::add);
        if (caches
                && (!today.strategy().caches()
                        || !scenario.lifetime().equals(today.scenario().lifetime()))) {
            policies.add(new SetLifetime(scenario.ttl()));
        }
        return policies;
    }

    /** @param blocks the parts in which requests hold a prose document; none when they hold it in one piece */
    public static Compress compress(PreparedPrompt subject, Choice choice, List<String> blocks) {
        Strategy strategy = choice.strategy();
        double ratio = choice.outcome().ratio();
        int lookup = strategy.looksUp() ? choice.scenario().lookupTokens() : 0;
        return subject instanceof PreparedDocument document
                ? new Compress(
                        strategy,
                        ratio,
                        lookup,
                        new ShortenedDocument(() -> saved(document, choice, blocks), document.compressor()))
                : new Compress(strategy, ratio, lookup, null, UnaryOperator.identity());
    }

    private static ShortenedDocument.Saved saved(PreparedDocument prepared, Choice choice, List<String> blocks) {
        Scenario scenario = choice.scenario();
        Compressor compressor = prepared.compressor();
        Document document = prepared.document();
        boolean fills = choice.strategy() == Strategy.QUERY_AWARE;
        int budget = compressor.budget(choice.outcome().ratio(), prepared.tokenizer(scenario.model()));
        Ranking.Selection kept = compressor.ranking().within(fills ? 0 : budget);
        SourceText source = Objects.requireNonNull(prepared.setup().source());
        ShortenedDocument.Search search = !choice.strategy().searches()
                ? null
                : new ShortenedDocument.Search(
                        source.text(),
                        source.syntax(),
                        compressor.indexed().encoding(),
                        prepared.setup().marks(),
                        kept.segments().stream()
                                .mapToObj(segment ->
                                        document.segments().get(segment).start())
                                .toList(),
                        kept.tokens(),
                        fills ? budget : scenario.lookupBudget(),
                        fills);
        return new ShortenedDocument.Saved(
                replacements(prepared.prompt(), kept.segments(), scenario, blocks)
                        .filter(one -> !one.whole().isEmpty() && !one.whole().equals(one.shortened()))
                        .toList(),
                search);
    }

    private static Stream<ShortenedDocument.Replacement> replacements(
            RankedPrompt prompt, BitSet kept, Scenario scenario, List<String> blocks) {
        Document document = prompt.compressor().indexed().document();
        if (prompt.structure().isPresent()) {
            List<Block> whole = prompt.structure()
                    .get()
                    .request(document.text(), scenario.model())
                    .blocks();
            List<Block> shortened = prompt.structure()
                    .get()
                    .request(document.join(kept), scenario.model())
                    .blocks();
            Function<Block, String> text = block -> block.kind() == Block.Kind.TOOL
                    ? ShortenedDocument.definition(block)
                    : block.text().strip();
            return IntStream.range(0, whole.size())
                    .mapToObj(i ->
                            new ShortenedDocument.Replacement(text.apply(whole.get(i)), text.apply(shortened.get(i))));
        }
        if (blocks.size() > 1) {
            return blocks.stream()
                    .map(String::strip)
                    .filter(document.text()::contains)
                    .map(block -> {
                        int start = document.text().indexOf(block);
                        BitSet own = (BitSet) kept.clone();
                        own.clear(0, document.segmentAt(start));
                        own.clear(document.segmentAt(start + block.length() - 1) + 1, document.size());
                        return new ShortenedDocument.Replacement(
                                block, document.join(own).strip());
                    });
        }
        UnaryOperator<String> fixed = text -> (scenario.today().fixedPlaceholders()
                        ? text
                        : prompt.placeholders()
                                .layout(text)
                                .map(TextTemplate::stable)
                                .orElse(text))
                .strip();
        return Stream.of(
                new ShortenedDocument.Replacement(fixed.apply(document.text()), fixed.apply(document.join(kept))));
    }
}
