package dev.capc.policy.text;

import dev.capc.conversation.Request;
import dev.capc.cost.Strategy;
import dev.capc.policy.Call;
import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Risk;
import dev.capc.policy.Rung;
import dev.capc.policy.Spec;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Sends a shortened text, and for some strategies the passages that match each question.
 *
 * @param strategy one that compresses
 * @param lookupTokens 0 unless the strategy looks up
 * @param document the one text that it shortens; null to shorten any fixed text, with no lookup
 */
public record Compress(
        Strategy strategy,
        double ratio,
        int lookupTokens,
        @Nullable ShortenedDocument document,
        UnaryOperator<Request> anyText)
        implements Policy {
    public static final PolicyKind KIND = new PolicyKind(
            "compress",
            "Send a shortened text",
            Rung.COMPRESSED,
            Risk.ANSWERS,
            List.of("ratio", "lookup", "for"),
            List.of(),
            Compress::of);

    /** What the text is shortened for. */
    private enum For {
        ALL,
        QUESTION
    }

    public Compress(Strategy strategy, double ratio, int lookupTokens, ShortenedDocument document) {
        this(strategy, ratio, lookupTokens, document, UnaryOperator.identity());
    }

    /** @param cuts keeps each text's ranking, so that another ratio is quick */
    public static Compress anyText(double ratio, FixedTextCuts cuts, Progress progress) {
        return new Compress(Strategy.CAPC, ratio, 0, null, cuts.at(ratio, progress));
    }

    private static Policy of(Spec spec, PolicyKind.Saved saved) {
        double ratio = spec.number("ratio", 1, 1e6);
        int lookup = (int) spec.number("lookup", 0, 1e6, 0);
        Strategy strategy = spec.choice("for", For.ALL) == For.QUESTION
                ? Strategy.QUERY_AWARE
                : spec.settings().containsKey("lookup") ? Strategy.CAPC_LOOKUP : Strategy.CAPC;
        Optional<ShortenedDocument.Saved> document = saved.as(ShortenedDocument.Saved.class);
        if (document.isEmpty() && strategy.searches()) {
            throw new InputException(
                    "The policy compress can look passages up only in the document of a plan; `capc analyze LOG` makes one");
        }
        return document.map(known -> new Compress(strategy, ratio, lookup, new ShortenedDocument(known)))
                .orElseGet(() -> anyText(ratio, new FixedTextCuts(), Progress.NONE));
    }

    @Override
    public PolicyKind kind() {
        return KIND;
    }

    @Override
    public Spec spec() {
        Spec spec = Spec.of(KIND).with("ratio", ratio);
        return strategy.looksUp()
                ? spec.with("lookup", lookupTokens)
                : strategy.searches() ? spec.with("for", For.QUESTION) : spec;
    }

    @Override
    public @Nullable Record learned() {
        return document == null ? null : document.saved();
    }

    @Override
    public Call apply(Call call) {
        return call.edit(document == null ? anyText : document::apply);
    }

    @Override
    public List<Call> apply(List<Call> calls) {
        UnaryOperator<Request> shorten = document == null ? anyText : document.forReplay();
        return calls.stream().map(call -> call.edit(shorten)).toList();
    }
}
