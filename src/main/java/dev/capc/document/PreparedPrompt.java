package dev.capc.document;

import dev.capc.compress.structured.StructuredPrompt;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.pricing.Model;
import dev.capc.pricing.Surcharges;
import dev.capc.support.Progress;
import dev.capc.text.token.TokenScale;
import dev.capc.text.token.Tokenizer;
import java.util.Map;
import java.util.Set;

/** A prompt made ready for analysis: after this, any ratio and any scenario is quick. */
public sealed interface PreparedPrompt permits PreparedPrompt.TokenCount, PreparedDocument {
    DocumentSetup setup();

    TokenScale tokenizer(Model model);

    PromptSizes sizes(Scenario scenario, double ratio);

    /** The compressed size alone, which needs no search. */
    default double prefixTokens(Model model, double ratio) {
        return setup().tokens() / ratio;
    }

    /** The tier-preserving bound, judged by the compressed text's real size. */
    default int maxSafeRatio(Scenario scenario) {
        return Zone.maxSafeRatio(scenario, sizes(scenario, 1).full(), ratio -> prefixTokens(scenario.model(), ratio));
    }

    /** The share of answers that each strategy keeps; empty when there is nothing to measure it on. */
    Map<Strategy, Double> quality(Scenario scenario, double ratio);

    QualityBasis qualityBasis();

    /** How the token count came about: "exact", "estimated" or "given". */
    String tokenBasis(Model model);

    /** How many of the user's own questions the full text answers; 0 when they are about something else. */
    default int answeredQuestions() {
        return this instanceof PreparedDocument document && qualityBasis().isUsersOwn() && !questionsMismatch()
                ? document.meter().size() - (int) document.meter().unanswerable()
                : 0;
    }

    /** Whether the full text answers no more than half of the user's questions, or most of their replies rest on none of it. */
    default boolean questionsMismatch() {
        return this instanceof PreparedDocument document
                && ((qualityBasis().isUsersOwn()
                                && 2 * document.meter().unanswerable()
                                        >= document.meter().size())
                        || document.meter().replies().unplaced()
                                > document.meter().scored().size());
    }

    default Set<String> billingOptions() {
        return this instanceof PreparedDocument document
                ? document.prompt().structure().map(StructuredPrompt::billing).orElse(Set.of())
                : Set.of();
    }

    /** The scenario at the prices of the tier and region that a request sets for itself. */
    default Scenario asBilled(Scenario scenario) {
        return billingOptions().isEmpty()
                ? scenario
                : scenario.withModel(Surcharges.applyOnce(scenario.model(), billingOptions()));
    }

    default double tidiedTokens(Model model) {
        return this instanceof PreparedDocument document ? document.prompt().tidiedTokens(model) : setup().tokens();
    }

    default boolean dropsInstructions(Model model, double ratio) {
        return this instanceof PreparedDocument document
                && !document.prompt()
                        .droppedInstructions(document.selection(model, ratio))
                        .isEmpty();
    }

    static PreparedPrompt of(DocumentSetup setup, Model model) {
        return new PreparedPrompts().prepare(setup, model, Progress.NONE);
    }

    record TokenCount(DocumentSetup setup) implements PreparedPrompt {
        @Override
        public Tokenizer tokenizer(Model model) {
            return new Tokenizer(model.tokenizer().encoding(), 1, true);
        }

        @Override
        public PromptSizes sizes(Scenario scenario, double ratio) {
            return PromptSizes.ideal(setup.tokens(), ratio, scenario.lookupTokens());
        }

        @Override
        public Map<Strategy, Double> quality(Scenario scenario, double ratio) {
            return Map.of();
        }

        @Override
        public QualityBasis qualityBasis() {
            return QualityBasis.NONE;
        }

        @Override
        public String tokenBasis(Model model) {
            return "given";
        }
    }
}
