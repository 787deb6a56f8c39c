package dev.capc.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CacheSimulator;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Request;
import dev.capc.cost.Arrivals;
import dev.capc.cost.Bill;
import dev.capc.cost.HitModel;
import dev.capc.cost.LoggedArrivals;
import dev.capc.cost.RunArrivals;
import dev.capc.cost.Scenario;
import dev.capc.cost.SteadyArrivals;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompts;
import dev.capc.document.PromptExport;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.TokenEstimator;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import dev.capc.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is exported, sent to the cache simulator at drawn times, costs what was forecast. */
class ExportedCostTest {
    private static final int CALLS = 6000;
    private static final int ANSWER_TOKENS = 130;
    private static final double RATIO = 2.5;
    private static final double DAY = 86_400;
    private static final DocumentSetup SAMPLE = Samples.handbook();
    private static final PreparedPrompts SUBJECTS = new PreparedPrompts();

    /** The seconds at which each cache, starting cold, is called. */
    private record Drawn(Arrivals arrivals, double callsPerDay, List<double[]> caches) {}

    @ParameterizedTest
    @CsvSource({
        "ANTHROPIC, claude-sonnet-4-6, 5m", "ANTHROPIC, claude-sonnet-4-6, 1h", "BEDROCK, claude-sonnet-4-6, 5m",
        "OPENAI, gpt-5.6-terra, 30m", "OPENAI, gpt-4o, 5m", "GEMINI, gemini-3.6-flash, 5m"
    })
    @Tag("slow")
    void everyStrategyUnderEveryPattern(RequestFormat format, String id, String ttl) {
        SoftAssertions softly = new SoftAssertions();
        Scenario usual = scenario(id).withTtl(ttl);
        for (Strategy strategy : Strategy.values()) {
            List<RequestLayout> requests = exported(usual, strategy, format).stream()
                    .map(body -> layout(body, usual.model()))
                    .toList();
            // A provider that caches unasked cannot be sent an uncached request.
            Strategy billedAs =
                    strategy == Strategy.VANILLA && usual.model().cache().placement() == CacheRules.Placement.ANY_PREFIX
                            ? Strategy.CACHE_ONLY
                            : strategy;
            for (Drawn drawn : List.of(steady(200, 24), steady(300, 8), runs(), logged())) {
                Scenario scenario = usual.withTraffic(
                        usual.traffic().withArrivals(drawn.arrivals).withCallsPerDay(drawn.callsPerDay));
                softly.assertThat(replay(requests, drawn.caches, scenario.model()))
                        .as("%s, %s", strategy, drawn.arrivals.describe())
                        .isCloseTo(forecast(scenario, billedAs), withinPercentage(3));
            }
        }
        softly.assertAll();
    }

    @ParameterizedTest
    @CsvSource({
        "ANTHROPIC, claude-sonnet-4-6",
        "BEDROCK, claude-sonnet-4-6",
        "OPENAI, gpt-5.6-terra",
        "OPENAI, gpt-4o",
        "GEMINI, gemini-3.6-flash"
    })
    void queryAwareIsCachedThroughATasksRounds(RequestFormat format, String id) {
        int rounds = 4;
        Scenario usual = scenario(id);
        Scenario scenario = usual.withTraffic(usual.traffic().withRounds(rounds));
        List<JsonNode> bodies = exported(scenario, Strategy.QUERY_AWARE, format);
        double dollars = 0;
        for (JsonNode body : bodies) {
            RequestLayout first = layout(body, scenario.model());
            CacheSimulator cache = new CacheSimulator(scenario.model());
            for (int round = 0; round < rounds; round++) {
                Usage turns = Usage.plain(round * (scenario.traffic().queryTokens() + ANSWER_TOKENS), ANSWER_TOKENS);
                dollars += Bill.dollars(
                        scenario.model(),
                        first.send(cache, 20 * round, 20 * round).plus(turns));
            }
        }

        assertThat(dollars / rounds / bodies.size())
                .isCloseTo(forecast(scenario, Strategy.QUERY_AWARE), withinPercentage(3));
    }

    private static Scenario scenario(String id) {
        Model model = Catalogue.builtIn().require(id);
        double question = SAMPLE.questions().stream()
                .mapToInt(asked -> model.tokenizer().count(asked.question()))
                .average()
                .orElseThrow();
        return Scenario.of(model)
                .withHitModel(new HitModel.Documented())
                .withTraffic(Traffic.DEFAULT.withSizes((int) Math.round(question), ANSWER_TOKENS));
    }

    private static PreparedDocument document(Scenario scenario) {
        return (PreparedDocument) SUBJECTS.prepare(SAMPLE, scenario.model(), Progress.NONE);
    }

    private static double forecast(Scenario scenario, Strategy strategy) {
        return RatioPoint.of(document(scenario), scenario, RATIO).get(strategy).costPerCall();
    }

    /** A request for each question: from the kit where there is one, and otherwise as "compress" writes it. */
    private static List<JsonNode> exported(Scenario scenario, Strategy strategy, RequestFormat format) {
        Function<String, JsonNode> request = strategy.searches()
                ? new Kit(document(scenario), scenario, strategy, RATIO, format)::request
                : new PromptExport(document(scenario).prompt(), scenario, strategy, RATIO, null).template(format)::ask;
        return SAMPLE.questions().stream().map(Question::question).map(request).toList();
    }

    private static RequestLayout layout(JsonNode body, Model model) {
        Request request = Dialects.parse(body);
        return RequestLayout.of(request, TokenEstimator.perBlock(request, model), model);
    }

    private static double replay(List<RequestLayout> requests, List<double[]> caches, Model model) {
        double dollars = 0;
        int calls = 0;
        for (double[] seconds : caches) {
            CacheSimulator cache = new CacheSimulator(model);
            for (double second : seconds) {
                dollars += Bill.dollars(
                        model,
                        requests.get(calls++ % requests.size())
                                .send(cache, second, second)
                                .plus(Usage.plain(0, ANSWER_TOKENS)));
            }
        }
        return dollars / calls;
    }

    /** Gaps are the exponential law's quantiles in a random order, which spares the test most of the sampling error. */
    private static Drawn steady(int perDay, int hours) {
        double window = hours * 3600.0;
        List<Double> gaps = new ArrayList<>(IntStream.range(0, CALLS)
                .mapToObj(i -> -window / perDay * Math.log((i + 0.5) / CALLS))
                .toList());
        Collections.shuffle(gaps, new Random(1));
        double[] active = gaps.stream().mapToDouble(gap -> gap).toArray();
        Arrays.parallelPrefix(active, Double::sum);
        return new Drawn(
                new SteadyArrivals(hours, 1, 0),
                perDay,
                List.of(Arrays.stream(active)
                        .map(second -> Math.floor(second / window) * DAY + second % window)
                        .toArray()));
    }

    private static Drawn runs() {
        return new Drawn(
                new RunArrivals(5, 40, false),
                5000,
                Collections.nCopies(SAMPLE.questions().size(), new double[] {0, 40, 80, 120, 160}));
    }

    private static Drawn logged() {
        List<double[]> bursts = List.of(IntStream.range(0, 600)
                .mapToDouble(i -> i / 6 * 2500 + i % 6 * 30)
                .toArray());
        return new Drawn(LoggedArrivals.of("log", bursts), 200, bursts);
    }
}
