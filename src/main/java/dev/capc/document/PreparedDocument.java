package dev.capc.document;

import dev.capc.compress.Compressor;
import dev.capc.compress.Ranking;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.pricing.Model;
import dev.capc.quality.ChatSample;
import dev.capc.quality.Question;
import dev.capc.support.NumberFormats;
import dev.capc.text.segment.Document;
import dev.capc.text.token.TokenScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A ranked document, with its questions located. */
public record PreparedDocument(DocumentSetup setup, RankedPrompt prompt, QualityMeter meter) implements PreparedPrompt {
    public Compressor compressor() {
        return prompt.compressor();
    }

    public Document document() {
        return compressor().indexed().document();
    }

    @Override
    public TokenScale tokenizer(Model model) {
        return prompt.scale(model);
    }

    public Ranking.Selection selection(Model model, double ratio) {
        return compressor().ranking().within(compressor().budget(ratio, tokenizer(model)));
    }

    @Override
    public double prefixTokens(Model model, double ratio) {
        return tokenizer(model).scale(selection(model, ratio).tokens());
    }

    @Override
    public PromptSizes sizes(Scenario scenario, double ratio) {
        TokenScale tokenizer = tokenizer(scenario.model());
        int full = tokenizer.scale(compressor().indexed().tokens());
        int compressed = tokenizer.scale(selection(scenario.model(), ratio).tokens());
        int most = tokenizer.scale(selection(scenario.model(), 1).tokens());
        // Without the user's questions, each call is taken to fill its budget from what has not been dropped.
        double perQuery = Math.min(most, Math.max(full / ratio, compressed));
        double lookup = Math.max(0, Math.min(scenario.lookupTokens(), most - compressed));
        double carried = 0;
        if (!setup.questions().isEmpty()) {
            perQuery = mean(reading(Strategy.QUERY_AWARE, scenario, ratio).tokens(), tokenizer);
            QualityMeter.Reading lookedUp = reading(Strategy.CAPC_LOOKUP, scenario, ratio);
            lookup = mean(lookedUp.tokens(), scenario.model().tokenizer());
            carried = meter.hasFollowUps()
                    ? mean(lookedUp.carried(), scenario.model().tokenizer())
                    : 0;
        }
        return new PromptSizes(
                full,
                compressed,
                perQuery,
                lookup,
                prompt.toolTokens(scenario.model()),
                scenario.today().fixedPlaceholders() ? 0 : prompt.varyingTokens(scenario.model()),
                meter.turns().sizes(scenario.model().tokenizer(), carried));
    }

    private static double mean(int[] tokens, TokenScale scale) {
        return Arrays.stream(tokens).map(scale::scale).average().orElse(0);
    }

    @Override
    public Map<Strategy, Double> quality(Scenario scenario, double ratio) {
        Map<Strategy, Double> quality = new EnumMap<>(Strategy.class);
        for (Strategy strategy : Strategy.values()) {
            Arrays.stream(scores(strategy, scenario, ratio)).average().ifPresent(mean -> quality.put(strategy, mean));
        }
        return quality;
    }

    /** What each scored question counts for as evidence: 1, or less where they are turns of the same chats. */
    public double worthOfAQuestion(Strategy strategy, Scenario scenario, double ratio) {
        if (!meter.hasFollowUps()) {
            return 1;
        }
        double[] full = reading(Strategy.VANILLA, scenario, ratio).scores();
        double[] scores = reading(strategy, scenario, ratio).scores();
        return ChatSample.worthOfATurn(IntStream.range(0, meter.scored().size())
                .filter(i -> full[i] > 0)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> meter.scored().get(i).given().opening(),
                        Collectors.mapping(i -> scores[i] / full[i], Collectors.toList())))
                .values());
    }

    /** What was left out of the user's questions, and why they may support no advice. */
    public List<String> questionNotes() {
        List<String> notes = new ArrayList<>();
        ReplyCount replies = meter.replies();
        if (replies.unplaced() > meter.scored().size()) {
            notes.add(
                    "These replies are a mismatch: over half match no passage of this text, so they cannot show that compression is safe.");
        } else if (questionsMismatch()) {
            notes.add(
                    "These questions are a mismatch: the full text does not answer most of them, so they cannot show that compression is safe.");
        }
        if (replies.replies() > 0) {
            notes.add("Evidence was found from replies for " + NumberFormats.count(replies.placed()) + " of "
                    + NumberFormats.count(replies.replies(), "question")
                    + (replies.unplaced() == 0 ? "." : "; the rest match no passage, and are left out."));
        }
        if (meter.bare() > 0) {
            notes.add("Nothing is scored on " + NumberFormats.count(meter.bare(), "question")
                    + " with no answer or reply."
                    + (meter.scored().isEmpty()
                            ? " Measure can get your model's replies from the whole text, to use as evidence."
                            : ""));
        }
        return notes;
    }

    /** What the ranking learned from past questions, and how that bears on the scores. */
    public List<String> learningNotes() {
        return compressor()
                .learning()
                .map(learning -> learning.notes(
                        meter.scored().stream().map(LabelledQuestion::given).toList()))
                .orElse(List.of());
    }

    /** The user's questions that lose some of what the full document gives them. */
    public List<LostQuestion> lost(Strategy strategy, Scenario scenario, double ratio) {
        double[] full = scores(Strategy.VANILLA, scenario, ratio);
        double[] scores = scores(strategy, scenario, ratio);
        return IntStream.range(0, meter.scored().size())
                .filter(i -> scores[i] < full[i])
                .mapToObj(i -> new LostQuestion(meter.scored().get(i).labelled(), scores[i], meter.firstSegment(i)))
                .toList();
    }

    /** @param segment where its answer first stands */
    public record LostQuestion(Question question, double score, int segment) {}

    /** One score for each question or probe, from 0 to 1. Those of {@link Strategy#VANILLA} are the full text's. */
    public double[] scores(Strategy strategy, Scenario scenario, double ratio) {
        return reading(strategy, scenario, ratio).scores().clone();
    }

    private QualityMeter.Reading reading(Strategy strategy, Scenario scenario, double ratio) {
        return meter.read(strategy, compressor().budget(ratio, tokenizer(scenario.model())), scenario.lookupBudget());
    }

    @Override
    public QualityBasis qualityBasis() {
        if (meter.scored().isEmpty()) {
            return meter.size() > 0 ? QualityBasis.PROBES : QualityBasis.NONE;
        }
        return meter.replies().placed() > 0 ? QualityBasis.REPLIES : QualityBasis.QUESTIONS;
    }

    @Override
    public String tokenBasis(Model model) {
        return tokenizer(model).basis();
    }
}
