package dev.capc.analysis;

import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.pricing.Model;
import dev.capc.text.Progress;
import dev.capc.text.token.TokenScale;
import dev.capc.text.token.Tokenizer;
import java.util.Map;

/** A prompt made ready for analysis: after this, any ratio and any scenario is quick. */
public sealed interface Subject permits Subject.TokenCount, PreparedDocument {
    DocumentSetup setup();

    TokenScale tokenizer(Model model);

    PromptSizes sizes(Scenario scenario, double ratio);

    /** The share of answers that each strategy keeps; empty when there is nothing to measure it on. */
    Map<Strategy, Double> quality(Scenario scenario, double ratio);

    QualityBasis qualityBasis();

    /** How the token count came about: "exact", "estimated" or "given". */
    String tokenBasis(Model model);

    static Subject of(DocumentSetup setup, Model model) {
        return new SubjectCache().prepare(setup, model, Progress.NONE);
    }

    record TokenCount(DocumentSetup setup) implements Subject {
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
