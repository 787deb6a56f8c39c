package dev.capc.document.analysis;

import dev.capc.advice.Evidence;
import dev.capc.cost.Forecast;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Zone;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.QualityBasis;
import dev.capc.document.QualityMeter;
import dev.capc.policy.Rung;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Searches strategy, ratio, lookup size and lifetime together, for compression that is worth its risk. */
public final class CompressionSearch {

    private static final List<Integer> LOOKUP_SIZES = List.of(200, Scenario.USUAL_LOOKUP_TOKENS, 1000, 2000);

    /** A candidate that would take more questions than this to settle is offered only if there is no other. */
    private static final int FEW_ENOUGH_QUESTIONS = 100;

    private final PreparedPrompt subject;
    private final double floor;
    private final List<Choice> cheapestFirst = new ArrayList<>();

    /** @param baseline dollars a month without compression; NaN when that cannot be sent */
    CompressionSearch(PreparedPrompt subject, Scenario scenario, List<Double> ratios, double baseline) {
        this.subject = subject;
        floor = scenario.qualityFloor();
        for (Strategy strategy : Strategy.values()) {
            for (Scenario sized : strategy.compresses() ? lookupSizes(strategy, scenario) : List.<Scenario>of()) {
                List<Forecast> lifetimes =
                        sized.underEachLifetime().stream().map(Forecast::new).toList();
                List<Choice> rising = ratios.stream()
                        .flatMap(ratio -> option(strategy, ratio, lifetimes).stream())
                        .toList();
                offered(rising)
                        .filter(choice -> !(choice.costPerMonth() > baseline * (1 - Rung.COMPRESSED.leastSaving())))
                        .forEach(cheapestFirst::add);
            }
        }
        cheapestFirst.sort(Comparator.comparingDouble(Choice::costPerMonth));
    }

    /**
     * Of many options, the cheapest that passes is the luckiest. So r rises only until it first fails, and stops one step
     * sooner unless the evidence is clear. Those that fail stay, as candidates.
     */
    private Stream<Choice> offered(List<Choice> rising) {
        int passing = (int) rising.stream()
                .takeWhile(choice -> evidence(choice).supports(floor))
                .count();
        int clearly = (int) rising.stream()
                .takeWhile(choice -> evidence(choice).clearlySupports(floor))
                .count();
        int safe = rising.size() == 1 ? passing : Math.max(clearly, passing - 1);
        return IntStream.range(0, rising.size())
                .filter(i -> i < safe || !evidence(rising.get(i)).supports(floor))
                .mapToObj(rising::get);
    }

    private static List<Scenario> lookupSizes(Strategy strategy, Scenario scenario) {
        return !strategy.looksUp() || scenario.fixed().lookupTokens()
                ? List.of(scenario)
                : LOOKUP_SIZES.stream()
                        .map(size -> scenario.withLookupTokens(size).withFixed(scenario.fixed()))
                        .toList();
    }

    private Optional<Choice> option(Strategy strategy, double ratio, List<Forecast> lifetimes) {
        Scenario scenario = lifetimes.get(0).scenario();
        if (!isSound(subject, scenario, strategy, ratio)) {
            return Optional.empty();
        }
        PromptSizes sizes = subject.sizes(scenario, ratio);
        Map<Strategy, Double> quality = subject.quality(scenario, ratio);
        Evidence evidence = evidence(strategy, scenario, ratio, quality);
        return lifetimes.stream()
                .map(forecast -> new Choice(
                        Outcome.of(forecast, strategy, ratio, sizes, quality.get(strategy)),
                        forecast.scenario(),
                        false,
                        evidence))
                .filter(choice -> !Double.isNaN(choice.costPerMonth()))
                .reduce(DocumentWorkload::shorterUnlessDearer);
    }

    /** With nothing to score on, the share kept is taken to lie midway between the floor and all. */
    private Evidence evidence(Strategy strategy, Scenario scenario, double ratio, Map<Strategy, Double> quality) {
        Double kept = quality.get(strategy);
        Double full = quality.get(Strategy.VANILLA);
        if (!(subject instanceof PreparedDocument document)
                || kept == null
                || full == null
                || full == 0
                || subject.questionsMismatch()) {
            return new Evidence((1 + floor) / 2, 0);
        }
        QualityMeter meter = document.meter();
        Evidence.Labels labels = meter.replies().placed() > 0
                ? Evidence.Labels.FOUND_FROM_REPLIES
                : meter.hasOnlyBareQuestions() ? Evidence.Labels.MISSING : Evidence.Labels.GIVEN;
        return new Evidence(
                Math.min(1, kept / full),
                subject.answeredQuestions(),
                document.worthOfAQuestion(strategy, scenario, ratio),
                labels,
                meter.scored().stream().anyMatch(asked -> asked.given().isFollowUp()));
    }

    /** Whether a strategy at a ratio keeps every instruction, and does not gamble on the cache. */
    public static boolean isSound(PreparedPrompt subject, Scenario scenario, Strategy strategy, double ratio) {
        PromptSizes sizes = subject.sizes(scenario, ratio);
        int bound = Zone.maxSafeRatio(scenario, sizes.full());
        if (ratio <= 1
                || sizes.compressed() == 0
                || (bound < 1 && scenario.model().caches())) {
            return false;
        }
        double smallest =
                sizes.compressed() * (1 - subject.tokenizer(scenario.model()).margin());
        boolean unscored = subject.qualityBasis() == QualityBasis.NONE || subject.questionsMismatch();
        boolean withinBound = strategy.caches()
                ? ratio <= bound && Zone.of(scenario, smallest) == Zone.SAFE
                : !unscored || ratio <= bound;
        return withinBound && !subject.dropsInstructions(scenario.model(), ratio);
    }

    /** What the user's own questions support, or else a candidate. */
    Optional<Choice> best() {
        return supported().or(this::candidate);
    }

    private Optional<Choice> supported() {
        return cheapestFirst.stream()
                .filter(choice -> evidence(choice).supports(floor))
                .findFirst();
    }

    /** The cheapest that a modest number of questions could settle, or else the one that is nearest to being settled. */
    private Optional<Choice> candidate() {
        ToIntFunction<Choice> needed = choice -> Math.max(
                FEW_ENOUGH_QUESTIONS, evidence(choice).moreNeeded(floor).orElse(Integer.MAX_VALUE));
        return cheapestFirst.stream()
                .filter(choice -> evidence(choice).kept() >= floor - 1e-12)
                .min(Comparator.comparingInt(needed));
    }

    private static Evidence evidence(Choice choice) {
        return Objects.requireNonNull(choice.evidence());
    }
}
